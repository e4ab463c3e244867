"""What the routes that take or return a product list share."""

from collections.abc import Callable
from copy import deepcopy
from datetime import date
from typing import IO, Annotated, Any, Literal, TypeVar

import anyio
from fastapi import HTTPException, Query, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field, ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import ImmutableMultiDict

from ingest.lists.columns import Hints
from ingest.lists.days import Order
from ingest.lists.items import ProductList, read_list
from ingest.messages import Message
from service.api.downloads import SHEET_CONTENT, attachment, download, spooled
from service.api.uploads import FILE_BODY, Sent, receive_files
from service.errors import Refused
from service.language import Language
from service.models.checks import Check
from service.usecases.backend import Backend
from service.usecases.check import Report
from service.usecases.check_json import check_json
from service.usecases.reports import check_sheet
from service.usecases.workbook import portfolio_with_file, write_workbook

AT_ONCE = 2
UPLOAD_SECONDS = 300
Shape = Literal["json", "csv", "xlsx"]
AsShape = Annotated[Shape, Query(alias="format")]

REPORT: dict[int | str, dict[str, Any]] = {200: {"model": Check, "content": SHEET_CONTENT}}
LIST_BODY = deepcopy(FILE_BODY)
_ITEMS = {"type": "array", "items": {"type": "object"}, "examples": [[{"sku": "A-1", "standard": "J60335-2-2(H20)"}]]}
LIST_BODY["requestBody"]["content"] |= {
    "text/csv": {"schema": {"type": "string", "examples": ["sku,standard\nA-1,J60335-2-2(H20)\n"]}},
    "application/json": {
        "schema": {"anyOf": [_ITEMS, {"type": "object", "properties": {"on": {"type": "string"}, "items": _ITEMS}}]}
    },
}

# Others wait with their bodies unread and without a thread, so memory is bounded and questions are still answered.
_TURNS = anyio.Semaphore(AT_ONCE)


class ListOptions(BaseModel):
    """Query parameters, which may also be fields of the form."""

    sku_column: str | None = Field(None, description="The item's column: its head, its letter or its number from 1")
    standard_column: list[str] = Field([], description="The standard's column; repeat it for several")
    date_column: str | None = Field(None, description="The column of the date of manufacture or import, or `none`")
    date_order: Order | None = Field(None, description="How to read 01/02/2024")
    sheet: str | None = Field(None, description="The one sheet to read; every visible sheet by default")
    product_column: str | None = Field(None, description="The column of the 電気用品名, or `none`")
    name_column: str | None = Field(None, description="The column of the item's own name, or `none`")
    certificate_column: str | None = Field(None, description="The column of the certificate's number, or `none`")
    expiry_column: str | None = Field(None, description="The column of the certificate's last day, or `none`")
    issued_column: str | None = Field(None, description="The column of the certificate's day of issue, or `none`")
    owner_column: str | None = Field(None, description="The column of who looks after the item, or `none`")
    report_column: str | None = Field(None, description="The column of the test report's number, or `none`")
    encoding: str | None = Field(None, description="Of a text that is not Unicode", examples=["GBK"])

    def hints(self) -> Hints:
        """The options as the reader takes them. An empty field of a form says nothing."""
        given = {name.removesuffix("_column"): getattr(self, name) or None for name in ListOptions.model_fields}
        return Hints(standards=tuple(filter(None, given.pop("standard") or ())), **given)


Options = TypeVar("Options", bound=ListOptions)


async def in_turn(work: Callable[[], Response]) -> Response:
    async with _TURNS:
        return await run_in_threadpool(work)


async def with_upload(request: Request, work: Callable[[Sent], Response]) -> Response:
    async with _TURNS:
        try:
            with anyio.fail_after(UPLOAD_SECONDS):
                sent = await receive_files(request)
        except TimeoutError:
            late = Message("The file did not arrive within {seconds} seconds.", seconds=UPLOAD_SECONDS)
            raise HTTPException(408, late) from None
        return await run_in_threadpool(work, sent)


def with_form(options: Options, sent: Sent) -> Options:
    """Adds the form's options to the query's, which win."""
    form = ImmutableMultiDict(sent.fields)
    fields = {name: text for name, text in form.items() if text} | {"standard_column": form.getlist("standard_column")}
    try:
        return options.model_validate(fields | options.model_dump(exclude_defaults=True, by_alias=True))
    except ValidationError as error:
        raise RequestValidationError(error.errors()) from None


def only_list(sent: Sent) -> tuple[str, bytes]:
    """Takes the one file out of `sent`, so that its bytes can be freed once they are read."""
    if len(sent.files) > 1:
        raise Refused("Send one list at a time.")
    return sent.files.pop()


def read_sent(sent: Sent, options: ListOptions) -> ProductList:
    return read_list(only_list(sent)[1], options.hints())


def respond_with(
    report: Report, shape: Shape, name: str, language: Language = "en", original: bytes | None = None
) -> Response:
    """A workbook gives back the list's `original` file, with the answers in it."""
    name = f"{name}-{report.head.on}"
    if shape == "xlsx":
        return attachment(lambda file: write_workbook(report, original, file, language), shape, name)
    if shape != "json":
        return download(check_sheet(report), shape, name, language)
    return spooled(lambda file: _write(file, report), "application/json")


def respond_with_portfolio(tracker: Backend, name: str, on: date, shape: Shape, language: Language) -> Response:
    report, original = portfolio_with_file(tracker, name, on, wanted=shape == "xlsx")
    return respond_with(report, shape, name, language, original)


def _write(file: IO[bytes], report: Report) -> None:
    for piece in check_json(report):  # `writelines` would hold them all before it spills to disk
        file.write(piece)
