"""Merged cells, which every kind of workbook stores as a value in the first cell and nothing in the others."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

Record = tuple[int, list[str]]  # a row's line or number, and its cells


class Merge(NamedTuple):
    """A merged range, ends included. Rows count from 1 and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int


def carried_down(records: Iterable[Record], merges: Iterable[Merge]) -> Iterator[Record]:
    """The rows, with the text of a cell that is merged over several in each of them."""
    coming = sorted(merges, reverse=True)
    carried: dict[int, tuple[int, str]] = {}
    for number, cells in records:
        while coming and coming[-1].top <= number:
            top, column, bottom, _ = coming.pop()
            if top == number < bottom and column < len(cells):
                carried[column] = bottom, cells[column]
        if carried:
            carried = {column: (bottom, text) for column, (bottom, text) in carried.items() if number <= bottom}
            cells = cells + [""] * (max(carried, default=0) + 1 - len(cells))
            for column, (_, text) in carried.items():
                cells[column] = text
        yield number, cells


def evened(records: list[Record]) -> Iterator[Record]:
    """The rows with equally many cells, so that a remark beside the table is no cell too many."""
    width = max((len(cells) for _, cells in records), default=0)
    return ((number, cells + [""] * (width - len(cells))) for number, cells in records)
