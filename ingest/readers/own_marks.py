"""The marks on what we add to a user's workbook, by which a list that comes back is read as the user's own.

They are text in cells, so they last through any program and any format that the list is saved in.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from ingest.readers.merges import Record

SHEET_MARK, COLUMN_MARK = "[denan-tracker]", "[denan]"
MARKED_ROWS = 60  # a header stands no lower
# A table numbers heads that are alike. In a list without a header, the first line's value follows the head.
_HEAD = re.compile(rf".{{1,30}} {re.escape(COLUMN_MARK)}(?: \([0-9]+\))?(?:: .*)?", re.DOTALL)


def is_own_sheet(first_row: Iterable[str]) -> bool:
    return any(cell.endswith(SHEET_MARK) for cell in first_row)


def own_columns(records: Iterable[Record]) -> tuple[int, list[int]]:
    """The line of our heads, and their columns from 0. There are none in a list that we never wrote to."""
    for line, cells in islice(records, MARKED_ROWS):
        if columns := [column for column, cell in enumerate(cells) if COLUMN_MARK in cell and _HEAD.fullmatch(cell)]:
            return line, columns
    return 0, []


def users_own(records: Iterator[Record]) -> Iterator[Record]:
    """A sheet's rows with our columns emptied, and none of a sheet that is ours."""
    top = [*islice(records, MARKED_ROWS)]
    if top and is_own_sheet(top[0][1]):
        return iter(())
    head, columns = own_columns(top)
    return _emptied(chain(top, records), head, columns) if columns else chain(top, records)


def _emptied(records: Iterator[Record], head: int, columns: list[int]) -> Iterator[Record]:
    for line, cells in records:
        if line >= head:
            for column in reversed(columns):
                if column == len(cells) - 1:
                    cells.pop()
                elif column < len(cells):
                    cells[column] = ""
        if any(cells):
            yield line, cells
