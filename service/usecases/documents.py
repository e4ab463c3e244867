"""A recorded document as response models, and what an entry does to the answers."""

from datetime import date

from ingest.blocks import Problem
from ingest.statements import Consolidated, Notice
from service.models.documents import DocumentSummary, Effect, Hold
from service.models.notices import RowChange
from service.models.products import ProductChange
from service.rules.documents import Document
from service.rules.timeline import Timeline
from service.usecases.extract import problems
from service.usecases.notices import notice_dates, row_change
from service.usecases.products import product_change


def summary(timeline: Timeline, document: Document) -> DocumentSummary:
    return DocumentSummary(
        sha256=document.sha256,
        name=document.name,
        kind=document.kind,
        state=timeline.state_of(document),
        notices=[notice_dates(notice, document.effective(notice)) for notice in document.each(Notice)],
        stands_at=sorted({day for table in document.each(Consolidated) for day in document.stands_at(table)}),
        holds=[Hold.model_validate(hold) for hold in timeline.holds.get(document.sha256, ())],
        problems=problems(document.each(Problem)),
    )


def effect(before: Timeline, after: Timeline, sha256: str) -> Effect:
    def others(first: Timeline, second: Timeline) -> list[str]:
        accepted = {document.sha256 for document in second.accepted}
        return [held for held in first.holds if held in accepted and held != sha256]

    return Effect(
        changes=latest_changes(before, after),
        products=latest_product_changes(before, after),
        verified_through=after.spans[-1].last if after.spans else None,
        released=others(before, after),
        newly_held=others(after, before),
    )


def latest_changes(before: Timeline, after: Timeline) -> list[RowChange]:
    """How the table, as it finally stands, differs between two states of the ledger."""
    found = []
    for edition in after.editions | before.editions:
        old, new = (t.editions[edition].on(date.max).shown if edition in t.editions else None for t in (before, after))
        rows = [version.row if version and version.listed else None for version in (old, new)]
        if rows[0] != rows[1] and ((change := row_change(edition, old, new)).action != "change" or change.fields):
            found.append(change)
    return found


def latest_product_changes(before: Timeline, after: Timeline) -> list[ProductChange]:
    found = []
    for key, product in (before.products | after.products).items():
        old, new = (t.products[key].versions[-1].rules if key in t.products else () for t in (before, after))
        if old != new:
            causes = after.products[key].versions[-1:] if key in after.products else []
            found.append(product_change(product.row, old, new, causes))
    return found
