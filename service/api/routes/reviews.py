"""Held documents, and decisions on any document."""

import re
from typing import Annotated

from fastapi import APIRouter, Path, Query
from pydantic import BaseModel, ConfigDict, Field, field_validator

from service.api.access import Reader, TheTracker, Writer
from service.api.errors import problems
from service.models.documents import Review, Reviews
from service.rules.corrections import DOCUMENT_FIELDS, PRODUCT_FIELDS, ROW_FIELDS
from service.rules.entries import Correction
from service.usecases import review
from service.usecases.typed import given_day

router = APIRouter(prefix="/v1/reviews", tags=["reviews"], responses=problems(400, 404, 409))
Key = Annotated[
    str,
    Path(description="The document's hash, the start of it, or its notice's number", examples=["20220816保局第1号"]),
]


class Reason(BaseModel):
    model_config = ConfigDict(extra="forbid")

    reason: str = Field(min_length=1, examples=["Checked against the printed notice."])

    @field_validator("*")
    @classmethod
    def _storable(cls, value: str | None) -> str | None:
        """JSON can spell both. PostgreSQL stores neither, and a ledger must be able to move there."""
        if value and re.search(r"[\x00\ud800-\udfff]", value):
            raise ValueError("holds a NUL or half a surrogate pair")
        return value


class Acceptance(Reason):
    effective: str | None = Field(None, description="Needed where the document states no day")


class Mend(Reason):
    row: str | None = Field(None, examples=["J62841-2-8(2022)"], description="Null for the document's own fields")
    field: str = Field(
        examples=["title"],
        description=f"Of a row: {', '.join(ROW_FIELDS + PRODUCT_FIELDS)}. Else: {', '.join(DOCUMENT_FIELDS)}.",
    )
    value: str = Field(examples=["シャー"])
    replacing: str | None = Field(None, examples=["シャワー"], description="The part to replace; null for the whole")


@router.get("", summary="The documents held for review")
def list_reviews(tracker: TheTracker, _: Reader, everything: Annotated[bool, Query(alias="all")] = False) -> Reviews:
    return review.list_reviews(tracker.ledger.timeline(), everything=everything)


@router.get("/{document}", summary="Why a document is held, and what accepting it would change")
def get_review(tracker: TheTracker, _: Reader, document: Key, effective: str | None = None) -> Review:
    return review.show(tracker.ledger, document, tracker.today(), given_day(tracker, effective or None))


@router.post("/{document}/accept", summary="Accept a document despite what holds it")
def accept_document(tracker: TheTracker, actor: Writer, document: Key, body: Acceptance) -> Review:
    day = given_day(tracker, body.effective or None)
    return review.decide(tracker.ledger, document, "accept", actor, body.reason, day)


@router.post("/{document}/reject", summary="Reject a held document")
def reject_document(tracker: TheTracker, actor: Writer, document: Key, body: Reason) -> Review:
    return review.decide(tracker.ledger, document, "reject", actor, body.reason)


@router.post("/{document}/retract", summary="Take an accepted document out of the answers")
def retract_document(tracker: TheTracker, actor: Writer, document: Key, body: Reason) -> Review:
    return review.decide(tracker.ledger, document, "retract", actor, body.reason)


@router.post("/{document}/correct", summary="Correct one value")
def correct_document(tracker: TheTracker, actor: Writer, document: Key, body: Mend) -> Review:
    correction = Correction(body.row, body.field, body.value, body.replacing)
    return review.correct(tracker.ledger, document, correction, actor, body.reason)
