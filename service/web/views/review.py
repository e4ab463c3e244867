"""A document's changes beside its source, and a person's decision on it."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response

from ingest.blocks import NOWHERE, Position
from ingest.errors import InputError
from ingest.products import ListedProduct, ProductChange
from ingest.statements import AmendedClause, EditionChange, Listed, Unchanged
from service.ledger.store import Draft
from service.models import products
from service.models.documents import Review
from service.models.notices import RowChange
from service.rules.corrections import DOCUMENT_FIELDS, PRODUCT_FIELDS, ROW_FIELDS
from service.rules.documents import Document
from service.rules.editions import listed_version
from service.rules.entries import Correction
from service.usecases import review
from service.usecases.effects import effect
from service.usecases.notices import row_change
from service.usecases.products import product_change
from service.usecases.typed import given_day
from service.web.excerpts import excerpt
from service.web.places import Place, TheDocument
from service.web.templating import paged
from service.web.visit import PostedByWriter, Reading, Visit

router = APIRouter(prefix="/documents/{sha256}")
CHANGES_A_PAGE = 12
Change = RowChange | products.ProductChange


@router.get("")
def review_page(
    visit: Reading, document: TheDocument, place: Place, p: int = 1, start: Annotated[int | None, Query(ge=0)] = None
) -> Response:
    return _page(visit, document, place, p, start)


@router.post("")
def review_decide(
    visit: PostedByWriter, document: TheDocument, do: Literal["accept", "reject", "retract", "correct"]
) -> Response:
    ledger, asked = visit.tracker.ledger, visit.asked
    done: str = do
    try:
        if do == "correct":
            mend = Correction(asked("row") or None, asked("field"), asked("value"), asked("replacing") or None)
            review.correct(ledger, document.sha256, mend, visit.actor, asked("why"))
        else:
            day = given_day(visit.tracker, asked("effective") or None) if do == "accept" else None
            if review.decide(ledger, document.sha256, do, visit.actor, asked("reason"), day).state == "held":
                done = "dated"
    except InputError as error:
        return _page(visit, document, error=error)
    return visit.redirect(visit.url(f"/documents/{document.sha256}", done=done))


def _page(
    visit: Visit,
    document: Document,
    place: Position = NOWHERE,
    page: int = 1,
    start: int | None = None,
    error: InputError | None = None,
) -> Response:
    found, places = _review(visit, document), _places(document)
    effective: list[Change] = [*found.changes, *found.products]
    changes = effective or _stated(document)
    shown = paged(changes, len(changes), page, CHANGES_A_PAGE)
    if place == NOWHERE:
        place = next((places[one.id] for one in shown.items if one.id in places), NOWHERE)

    def source() -> dict[str, Any]:
        return {"excerpt": excerpt(visit.tracker, document, place, start)}

    return visit.show(
        "review",
        source,
        error,
        document=found,
        changes=shown,
        only_stated=bool(changes and not effective),
        others_held=len(visit.tracker.ledger.timeline().holds.keys() - {document.sha256}),
        places=places,
        clauses=len(document.each(AmendedClause)),
        fields={"notice": DOCUMENT_FIELDS, "edition": ROW_FIELDS, "product": PRODUCT_FIELDS},
    )


def _review(visit: Visit, document: Document) -> Review:
    """For an accepted document, the changes are those that the answers owe to it."""
    ledger = visit.tracker.ledger
    found = review.show(ledger, document.sha256, visit.tracker.today())
    if found.state != "accepted":
        return found
    timeline = ledger.timeline()
    owed = effect(timeline.with_drafts([Draft("retract", document.sha256, "")]), timeline, document.sha256)
    return found.model_copy(update={"changes": owed.changes, "products": owed.products})


def _stated(document: Document) -> list[Change]:
    """For a second copy of a notice, or one that later documents have overtaken."""
    found: list[Change] = [
        row_change(one.id, *(listed_version(row) if row else None for row in (one.old, one.new)))
        for one in document.each(EditionChange)
    ]
    for one in document.each(ProductChange):
        found.append(product_change(one.row, one.old.rules if one.old else (), one.new.rules if one.new else (), []))
    return found


def _places(document: Document) -> dict[str, Position]:
    """Where this document prints each row: in its comparison, or else in its table."""
    places = {one.id: one.position for one in document.each(Unchanged)}
    places |= {one.row.id: one.row.position for one in document.each(Listed)}
    places |= {one.row.id: one.row.position for one in document.each(ListedProduct)}
    places |= {one.row.id: one.row.position for one in document.each(ProductChange)}
    return places | {one.id: row.position for one in document.each(EditionChange) if (row := one.new or one.old)}
