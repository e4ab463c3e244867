"""Use service.language.citations."""

from service.language.citations import cite

__all__ = ["cite"]
