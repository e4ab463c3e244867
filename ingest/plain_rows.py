"""A row of an appendix that is one plain table, and what documents say of such rows."""

from dataclasses import dataclass
from typing import ClassVar

from ingest.blocks import NOWHERE, Position
from ingest.change import Action, action_of, either


@dataclass(frozen=True, slots=True)
class PlainRow:
    """`id` is its first cell, and `cells` are the others."""

    id: str
    cells: tuple[str, ...]
    position: Position = NOWHERE


@dataclass(frozen=True, slots=True)
class ListedRow:
    appendix: int
    row: PlainRow
    mark: ClassVar[None] = None


@dataclass(frozen=True, slots=True)
class AmendedRow:
    appendix: int
    part: int
    old: PlainRow | None = None
    new: PlainRow | None = None

    @property
    def row(self) -> PlainRow:
        return either(self.new, self.old)

    @property
    def action(self) -> Action:
        return action_of(self.old, self.new)
