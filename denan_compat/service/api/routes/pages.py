"""Use service.web.pages."""

from service.web.pages import router

__all__ = ["router"]
