"""Use service.usecases.answer_spreadsheets."""

from service.usecases.answer_spreadsheets import Row, applies_sheet, diff_sheet

__all__ = ["Row", "applies_sheet", "diff_sheet"]
