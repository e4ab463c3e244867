"""The answers of `applies` and `diff` as spreadsheets."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from service.api.access import TheTracker
from service.api.caching import versioned
from service.api.downloads import SHEET_CONTENT, InLanguage, download
from service.api.parameters import Everything, FromDay, KnownAt, On, OptionalSubject, ToDay
from service.api.routes.regulation import get_applies, get_diff
from service.usecases.answer_spreadsheets import applies_sheet, diff_sheet
from service.writers.spreadsheets import Format

router = APIRouter(
    prefix="/v1", tags=["regulation"], responses={200: {"content": SHEET_CONTENT}}, default_response_class=Response
)
AsFormat = Annotated[Format, Query(alias="format")]


@router.get("/applies/export", summary="What applies on a day, as a spreadsheet", dependencies=[versioned("on")])
def export_applies(
    tracker: TheTracker,
    on: On = None,
    q: OptionalSubject = None,
    known_at: KnownAt = None,
    everything: Everything = False,
    form: AsFormat = "csv",
    lang: InLanguage = "en",
) -> Response:
    """Takes the parameters of `/v1/applies`."""
    answer = get_applies(tracker, on, q, known_at, everything)
    return download(applies_sheet(answer), form, f"applies-{answer.on}", lang)


@router.get(
    "/diff/export", summary="What differs between two days, as a spreadsheet", dependencies=[versioned("from", "to")]
)
def export_diff(
    tracker: TheTracker, first: FromDay, to: ToDay, form: AsFormat = "csv", lang: InLanguage = "en"
) -> Response:
    answer = get_diff(tracker, first, to)
    return download(diff_sheet(answer), form, f"diff-{answer.from_}-{answer.to}", lang)
