"""The clauses of a 別表, and what a notice does to them."""

from dataclasses import dataclass
from typing import Literal

from ingest.blocks import NOWHERE, Position, Span

ClauseKind = Literal["appendix", "chapter", "clause", "item", "caption", "table", "figure", "note", "text"]
ChangeKind = Literal["added", "removed", "changed", "renumbered"]
ClausePath = tuple[str, ...]
Cells = tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class CellSpan:
    """An underlined range of one cell's text. Rows and columns count from 0."""

    row: int
    column: int
    span: Span


@dataclass(frozen=True, slots=True)
class Clause:
    """One node of the tree, without its children.

    `path` is unique in its document, such as ("別表第十", "第2章", "1.1.1", "(1)"). A label that comes
    again under one parent gets "#2", "#3". `text` is all that follows the label, a line to a paragraph.
    `heading` repeats its first line where that is a title. A table has `cells` and no text.
    `within` holds the heading of each clause on the path above it, or "" for one that has none.
    """

    path: ClausePath
    parent: ClausePath | None
    kind: ClauseKind
    label: str
    heading: str | None = None
    text: str = ""
    cells: Cells = ()
    position: Position = NOWHERE
    underlined: tuple[Span, ...] = ()
    underlined_cells: tuple[CellSpan, ...] = ()
    within: tuple[str, ...] = ()

    @property
    def marked(self) -> list[str]:
        """The underlined runs."""
        return [self.text[start:end] for start, end in self.underlined] + [
            self.cells[mark.row][mark.column][slice(*mark.span)] for mark in self.underlined_cells
        ]


@dataclass(frozen=True, slots=True)
class ClauseChange:
    """A clause with new words is "changed" even under a new number; "renumbered" keeps its words.

    `uncertain` marks a weak pairing, or text whose column had to be inferred. `not_underlined` marks a
    difference without an underline, at a place where the source does carry underlines.
    """

    kind: ChangeKind
    old: Clause | None
    new: Clause | None
    uncertain: bool = False
    not_underlined: bool = False

    @property
    def old_path(self) -> ClausePath | None:
        return self.old.path if self.old else None

    @property
    def new_path(self) -> ClausePath | None:
        return self.new.path if self.new else None

    @property
    def path(self) -> ClausePath:
        """Where the clause stands now, or stood last."""
        return self.new_path or self.old_path or ()
