"""Use service.web.app."""

from service.web.app import DESCRIPTION, create_app

__all__ = ["DESCRIPTION", "create_app"]
