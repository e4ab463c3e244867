"""The clauses of an appendix, and their redlines."""

from datetime import date
from typing import Literal

from pydantic import Field

from ingest.clauses import ChangeKind, ClauseKind
from service.models.common import Between, Model, Source
from service.rules.editions import EndBasis

NOTE = "Set where clauses may have changed that the ledger cannot show, so that an empty list is not `none changed`"


class Segment(Model):
    """Joined, the `old` parts give the old text as printed, and the `new` parts the new."""

    kind: Literal["equal", "insert", "delete"]
    old: str
    new: str


class ClauseText(Model):
    id: str = Field(examples=["別表第十 第2章 1.1.1"])
    path: list[str] = Field(examples=[["別表第十", "第2章", "1.1.1"]])
    within: list[str] = Field(description="The heading of each clause on the path above it; empty for none")
    kind: ClauseKind
    label: str = Field(description="Its own number or mark, such as 1.1.1 or (注)")
    heading: str | None = Field(description="The first line of `text`, where that is a title")
    text: str
    cells: list[list[str]] = Field(description="A table's rows")
    marked: list[str] = Field(description="The runs that the ministry underlined")


class CellChange(Model):
    old: list[int] = Field(description="Row and column in the old table, from 0")
    new: list[int] = Field(description="Row and column in the new table")
    row: str = Field(description="The first words of its row")
    segments: list[Segment]


class TableLine(Model):
    """A row or a column that only one side has."""

    index: int = Field(description="In the table that has it, from 0")
    cells: list[str]


class TableChange(Model):
    cells: list[CellChange]
    added_rows: list[TableLine]
    removed_rows: list[TableLine]
    added_columns: list[TableLine]
    removed_columns: list[TableLine]


class ClauseChange(Model):
    """A clause with new words is `changed` even under a new number; `renumbered` keeps its words."""

    id: str = Field(examples=["別表第十 第2章 1.1.1"], description="Where it stands now, or stood last")
    action: ChangeKind
    old: ClauseText | None
    new: ClauseText | None
    segments: list[Segment]
    table: TableChange | None = Field(description="Set where both sides are tables")
    not_underlined: bool = Field(description="A difference is not underlined in this file, though others near it are")
    uncertain: bool = Field(description="The pairing is weak, or the difference may come from a conversion")
    implied: bool = Field(description="The notice does not print it: it moved or went along with another clause")
    on: date | None = Field(description="Its day of effect; null where that is unknown or only `between` is known")
    between: Between | None
    notices: list[str] = Field(description="The numbers of the notices that made it")
    old_until: date | None = Field(description="The last day of the notice's general grace period")
    old_until_basis: EndBasis | None = Field(description="`stated` in the notice, or `computed` from a stated length")
    sources: list[Source]


class ClauseHistory(ClauseText):
    """The clause as last printed, with every change."""

    listed: bool = Field(description="False once it is removed")
    former_ids: list[str] = Field(description="Its earlier numbers, oldest first")
    versions: list[ClauseChange]
    sources: list[Source]
