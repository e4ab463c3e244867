"""A row of an appendix that is one plain table, and what documents say of such rows."""

from dataclasses import dataclass
from typing import ClassVar

from ingest.blocks import NOWHERE, Position
from ingest.change import Change


@dataclass(frozen=True, slots=True)
class PlainRow:
    """A row as printed: `id` is its first cell, and `cells` are the others."""

    id: str
    cells: tuple[str, ...]
    position: Position = NOWHERE


@dataclass(frozen=True, slots=True)
class ListedRow:
    appendix: int
    row: PlainRow
    mark: ClassVar[None] = None


@dataclass(frozen=True, slots=True)
class AmendedRow(Change[PlainRow]):
    appendix: int
    part: int
    old: PlainRow | None = None
    new: PlainRow | None = None
