"""The answers of `applies` and `diff` as spreadsheets."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from ingest.notation.dates import parse_instant
from service.api.access import TheTracker
from service.api.caching import versioned
from service.api.downloads import SHEET_CONTENT, download
from service.api.errors import problems
from service.spreadsheets import Format
from service.usecases.applies import applies
from service.usecases.diff import diff
from service.usecases.sheets import applies_sheet, diff_sheet

router = APIRouter(
    prefix="/v1",
    tags=["regulation"],
    responses={200: {"content": SHEET_CONTENT}, **problems()},
    default_response_class=Response,
)
AsFormat = Annotated[Format, Query(alias="format")]


@router.get("/applies/export", summary="What applies on a day, as a spreadsheet", dependencies=[versioned("on")])
def export_applies(
    tracker: TheTracker,
    on: Annotated[str | None, Query(examples=["2025-08-30"])] = None,
    q: str | None = None,
    known_at: str | None = None,
    everything: Annotated[bool, Query(alias="all")] = False,
    form: AsFormat = "csv",
) -> Response:
    """Takes the parameters of `/v1/applies`."""
    moment = parse_instant(known_at) if known_at else None
    answer = applies(tracker.ledger.timeline(moment), tracker.day(on), q, everything=everything, known_at=moment)
    return download(applies_sheet(answer), form, f"applies-{answer.on}")


@router.get(
    "/diff/export", summary="What differs between two days, as a spreadsheet", dependencies=[versioned("from", "to")]
)
def export_diff(
    tracker: TheTracker,
    first: Annotated[str, Query(alias="from", min_length=1, examples=["2022-08-30"])],
    to: Annotated[str, Query(min_length=1, examples=["2022-08-31"])],
    form: AsFormat = "csv",
) -> Response:
    answer = diff(tracker.ledger.timeline(), tracker.day(first), tracker.day(to))
    return download(diff_sheet(answer), form, f"diff-{answer.from_}-{answer.to}")
