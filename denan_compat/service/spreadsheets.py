"""Use service.writers.spreadsheets."""

from service.writers.spreadsheets import MEDIA_TYPES, Format, Sheet, Value, write_sheet

__all__ = ["MEDIA_TYPES", "Format", "Sheet", "Value", "write_sheet"]
