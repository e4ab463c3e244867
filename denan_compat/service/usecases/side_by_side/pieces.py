"""Use service.language.citations."""

from service.language.citations import cause, files_note

__all__ = ["cause", "files_note"]
