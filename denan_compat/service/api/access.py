"""Use service.web.gate."""

from service.web.gate import Gate

__all__ = ["Gate"]
