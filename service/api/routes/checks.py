"""Checking a product list."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic import Field

from service.api.access import Reader, TheTracker
from service.api.downloads import InLanguage, Prefer, as_preferred
from service.api.errors import problems
from service.api.lists import LIST_BODY, REPORT, ListOptions, Shape, read_sent, respond_with, with_form, with_upload
from service.api.uploads import Sent
from service.usecases.check import check_list

router = APIRouter(prefix="/v1", tags=["products"], responses=problems(408))


class CheckOptions(ListOptions):
    on: str | None = Field(None, description="For lines without a date; today by default", examples=["2025-06-01"])
    format: Shape = "json"
    lang: InLanguage = "en"


@router.post("/checks", summary="A product list against the table", openapi_extra=LIST_BODY, responses=REPORT)
async def create_check(
    tracker: TheTracker, _: Reader, request: Request, asked: Annotated[CheckOptions, Query()], prefer: Prefer = ""
) -> Response:
    """Takes a workbook, CSV, TSV or JSON, as the body or as the `file` of a form, and stores nothing."""

    def work(sent: Sent) -> Response:
        options = with_form(asked, sent)
        on = tracker.day(options.on) if options.on else None
        listed = read_sent(sent, options)
        report = check_list(tracker.ledger.timeline(), listed, on, tracker.today())
        return respond_with(report, options.format, "check", options.lang, listed.original)

    return as_preferred(await with_upload(request, work), prefer)
