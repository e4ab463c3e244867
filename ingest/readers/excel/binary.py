"""The visible sheets of an old Excel file (.xls), as text.

xlrd reads them because calamine gives an error as an empty cell, and no number formats.
"""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from ingest.errors import UnreadableFile
from ingest.limits import Budget
from ingest.messages import Message
from ingest.readers.excel.number_formats import padding_of
from ingest.readers.excel.values import ERROR, as_text
from ingest.readers.merges import Merge, Record
from ingest.readers.office import refusing_damage
from ingest.readers.signatures import LOCKED

_LAST_DAY = 2_958_465  # 9999-12-31


def binary_sheets(data: bytes, budget: Budget) -> Iterator[tuple[str, list[Record], list[Merge]]]:
    """Each sheet's name, the rows that have any text with their numbers, and its merged cells."""
    with refusing_damage(Message("old Excel file (.xls)")):
        book = _opened(data)
        codes = {key: number_format.format_str or "" for key, number_format in book.format_map.items()}
        paddings = [padding_of(codes.get(style.format_key, "")) for style in book.xf_list]
        for index in range(book.nsheets):
            sheet, records, width = book.sheet_by_index(index), [], 0
            if not sheet.visibility:
                for row in range(sheet.nrows):
                    cells = [_text(cell, book.datemode, paddings) for cell in sheet.row(row)]
                    while cells and not cells[-1]:
                        cells.pop()
                    if cells:
                        records.append((row + 1, cells))
                        width = max(width, len(cells))
                budget.spend(len(records) * width)
                merges = [Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells]
                yield sheet.name, records, merges
            book.unload_sheet(index)


def _opened(data: bytes) -> Any:
    try:
        return xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):  # xlrd has one type for all its errors
            raise UnreadableFile(LOCKED) from None
        raise


def _text(cell: Any, date_mode: int, paddings: list[Any]) -> str:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ERROR
    if cell.ctype == xlrd.XL_CELL_DATE and 1 <= cell.value <= _LAST_DAY:
        return as_text(xlrd.xldate_as_datetime(cell.value, date_mode))
    if cell.ctype == xlrd.XL_CELL_NUMBER and (padding := paddings[cell.xf_index]):
        return str(padding.apply(as_text(cell.value)))
    return as_text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)
