"""A table while it is being read: its text is still in lines, so that pages can be joined."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ingest.blocks import Block, Cell, Position, Row, Table
from ingest.notation.text import squeeze
from ingest.readers.pdf.neighbours import Lines, Neighbours, parted
from ingest.readers.pdf.rules import REACH
from ingest.readers.pdf.wrapping import SetLine, follows_heading, paragraph, runs_on


@dataclass(slots=True, eq=False)
class Slot:
    """A cell, measured from the table's left. One that spans rows stands in each of them. An open edge has no rule."""

    left: float
    right: float
    items: list[Item]
    shade: str | None
    open_top: bool
    open_bottom: bool

    @property
    def text(self) -> str:
        return "".join(squeeze(item.line.text) if isinstance(item, SetLine) else item.text for item in self.items)


@dataclass(slots=True)
class Band:
    """A row."""

    slots: list[Slot]
    position: Position
    after_break: bool = False

    @property
    def texts(self) -> list[str]:
        return [slot.text for slot in self.slots]


@dataclass(slots=True)
class Grid:
    """A table. `sides` holds the column rules of a 新旧対照表, and is None for any other."""

    bands: list[Band]
    columns: list[float]
    top: float
    sides: list[float] | None

    @property
    def text(self) -> str:
        return "".join(text for band in self.bands for text in band.texts)


Item = SetLine | Grid


def blocks_of(items: Iterable[Item]) -> tuple[Block, ...]:
    return _blocks(_grouped(items))


def _grouped(items: Iterable[Item]) -> list[Lines | Grid]:
    """The lines gathered into paragraphs, as far as they tell by themselves."""
    groups: list[Lines | Grid] = []
    for item in items:
        if isinstance(item, Grid):
            groups.append(item)
        elif groups and isinstance(lines := groups[-1], list) and runs_on(lines, item):
            lines.append(item)
        else:
            groups.append([item])
    return _parted(groups, follows_heading)


def _parted(groups: list[Lines | Grid], begins: Callable[[Lines, Lines], bool]) -> list[Lines | Grid]:
    return [part for group in groups for part in ([group] if isinstance(group, Grid) else parted(group, begins))]


def _blocks(groups: list[Lines | Grid]) -> tuple[Block, ...]:
    return tuple(_table(group) if isinstance(group, Grid) else paragraph(group) for group in groups)


def _row_blocks(slots: list[Slot], comparison: bool) -> dict[Slot, tuple[Block, ...]]:
    """What the cells of a row hold, once each has been read beside the others."""
    groups = {slot: _grouped(slot.items) for slot in slots}
    texts = {slot: [group for group in groups[slot] if isinstance(group, list)] for slot in slots}
    for slot in slots:
        if any(len(lines) > 1 for lines in texts[slot]):
            neighbours = Neighbours([texts[other] for other in slots if other is not slot], comparison)
            groups[slot] = _parted(groups[slot], neighbours.show_break)
    return {slot: _blocks(groups[slot]) for slot in slots}


def _table(grid: Grid) -> Table:
    rows = []
    seen: set[Slot] = set()
    for band in grid.bands:
        cells = [Cell()] * (len(grid.columns) - 1)
        blocks = _row_blocks([slot for slot in band.slots if slot not in seen], bool(grid.sides))
        for slot in band.slots:
            first, end = (_nearest(grid.columns, x) for x in (slot.left, slot.right))
            first = min(first, len(cells) - 1)
            if slot in seen:
                cells[first:end] = [Cell(merged="above", shade=slot.shade)] * (end - first)
                continue
            cells[first] = Cell(cells[first].blocks + blocks[slot], shade=slot.shade)
            cells[first + 1 : end] = [Cell(merged="left", shade=slot.shade)] * (end - first - 1)
        seen.update(band.slots)
        rows.append(Row(tuple(cells), band.position, band.after_break))
    return Table(tuple(rows))


def _nearest(columns: list[float], x: float) -> int:
    index = min(bisect_left(columns, x), len(columns) - 1)
    return index - 1 if index and x - columns[index - 1] < columns[index] - x else index


def same_place(a: float, b: float) -> bool:
    return abs(a - b) <= REACH
