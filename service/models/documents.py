"""What a file says, and what became of it in the ledger."""

from datetime import date, datetime
from typing import Literal

from pydantic import Field

from ingest.statements import Kind, Mark
from service.models.behind import Proposal, StandardText
from service.models.clauses import ClauseChange
from service.models.common import Model, Problem
from service.models.notices import NoticeDates, RowChange
from service.models.products import ProductChange
from service.rules.entries import Action
from service.rules.holds.reasons import Cause
from service.rules.timeline import DocumentState


class Placed(Model):
    page: int | None
    line: int | None
    box: list[float] | None


class PrintedRow(Placed):
    id: str = Field(examples=["J60335-2-2(H20)"])
    table: int | None
    valid_until: date | None
    mark: Mark | None
    title: str
    text: str
    remarks: str


class PrintedProduct(Placed):
    name: str = Field(examples=["電気スタンド"])
    detail: str | None
    groups: list[str]
    rules: list[str] = Field(examples=[["J55015"]])
    via_chapter: int | None


class ComparisonRow(Placed):
    new: str
    old: str
    new_marked: list[str]
    old_marked: list[str]
    uncertain: bool


class Comparison(Model):
    title: str | None
    rows: list[ComparisonRow]


class Table(Placed):
    rows: list[list[str]]


class Extraction(Model):
    sha256: str
    format: str = Field(examples=["pdf"])
    pages: int | None
    kind: Kind
    notice: NoticeDates | None
    standards: list[PrintedRow]
    changes: list[RowChange]
    products: list[PrintedProduct]
    product_changes: list[ProductChange]
    proposals: list[Proposal]
    standard_texts: list[StandardText]
    clause_changes: list[ClauseChange]
    comparisons: list[Comparison]
    tables: list[Table]
    problems: list[Problem]


class Hold(Model):
    cause: Cause
    message: str
    row: str | None = Field(description="The edition or product at fault")


class DocumentSummary(Model):
    sha256: str
    name: str
    kind: Kind
    state: DocumentState
    notices: list[NoticeDates]
    stands_at: list[date] = Field(description="The first and last day that its full table is known to stand at")
    holds: list[Hold]
    problems: list[Problem]


class Effect(Model):
    """What an entry does, or would do, to the answers."""

    changes: list[RowChange]
    products: list[ProductChange]
    verified_through: date | None
    released: list[str] = Field(description="Hashes of other documents that are no longer held")
    newly_held: list[str] = Field(description="Hashes of other documents that it contradicts")


class Ingested(DocumentSummary, Effect):
    outcome: Literal["recorded", "reread", "dated", "unchanged"] = Field(
        description="`reread`: known before, and read anew. `dated`: known before, and given a day."
    )


class Ingest(Model):
    dry_run: bool
    documents: list[Ingested]


class LogEntry(Model):
    id: int
    recorded_at: datetime
    action: Action
    actor: str
    reason: str | None
    detail: str | None


class Review(DocumentSummary, Effect):
    """For a held document, the effect is that of accepting it. After a decision, it is that of the decision."""

    log: list[LogEntry]


class Reviews(Model):
    documents: list[DocumentSummary]
