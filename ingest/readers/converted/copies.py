"""Converters repeat a nested table: as cells after its own cell, and again as rows after its own row.

A copy goes only if it equals the whole nested table, cell for cell and underline for underline.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ingest.blocks import Cell, Row, Table, paragraphs

_Content = tuple[str, str]


def without_copies(rows: Sequence[Row]) -> Iterator[Row]:
    index = 0
    while index < len(rows):
        row = rows[index]
        index += 1
        tables = [table for cell in row.cells for table in _nested(cell)]
        for table in tables:
            following = rows[index : index + len(table.rows)]
            if [_filled(copy.cells) for copy in following] == [_filled(inner.cells) for inner in table.rows]:
                index += len(table.rows)
        yield replace(row, cells=tuple(_own_cells(row.cells))) if tables else row


def _own_cells(cells: Sequence[Cell]) -> Iterator[Cell]:
    index = 0
    while index < len(cells):
        cell = cells[index]
        index += 1
        yield cell
        for table in _nested(cell):
            index = _after_copy(cells, index, table)


def _after_copy(cells: Sequence[Cell], start: int, table: Table) -> int:
    """Where the table's flattened copy ends; `start` if there is none. Spans make blanks come and go."""
    flat = [cell for row in table.rows for cell in row.cells]
    index = start
    for wanted in _filled(flat):
        while index < len(cells) and not cells[index].blocks:
            index += 1
        if index == len(cells) or _content(cells[index]) != wanted:
            return start
        index += 1
    for cell in reversed(flat):
        if cell.blocks or index == len(cells) or cells[index].blocks:
            break
        index += cell.merged != "above"
    return index


def _nested(cell: Cell) -> list[Table]:
    return [block for block in cell.blocks if isinstance(block, Table)]


def _filled(cells: Sequence[Cell]) -> list[_Content]:
    return [_content(cell) for cell in cells if cell.blocks]


def _content(cell: Cell) -> _Content:
    marked = "".join(run for paragraph in paragraphs(cell.blocks) for run in paragraph.marked)
    return "".join(cell.text.split()), "".join(marked.split())
