"""Long answers, written to a temporary file and sent from there."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import IO, Annotated, Any
from urllib.parse import quote

from fastapi import Header, Query, Response
from fastapi.responses import StreamingResponse

from ingest.limits import MB
from service.api.uploads import BINARY
from service.errors import StorageError
from service.language import Language
from service.writers.spreadsheets import MEDIA_TYPES, Format, Sheet, write_sheet

InLanguage = Annotated[Language, Query(description="The language of a file. JSON is always English")]
SHEET_CONTENT: dict[str, Any] = {kind.partition(";")[0]: {"schema": BINARY} for kind in MEDIA_TYPES.values()}
FILE_APART = "file-status=203"
Prefer = Annotated[
    str, Header(description="Have any `format` but JSON answered with 203. Generated clients send it; else all are 200")
]


def as_preferred(response: Response, prefer: str) -> Response:
    """An answer that may be JSON or a file. A file gets status 203 where the caller asks for that.

    A generated client chooses how to read an answer by its status alone, so it would read a workbook as JSON.
    """
    if response.media_type != "application/json" and FILE_APART in prefer:
        response.status_code = 203
        response.headers["Preference-Applied"] = FILE_APART
    return response


def spooled(write: Callable[[IO[bytes]], None], media_type: str) -> StreamingResponse:
    """Sends what `write` writes. A slow client holds a temporary file, and none of the memory that made it."""
    with ExitStack() as on_failure:
        file = on_failure.enter_context(SpooledTemporaryFile(MB))
        try:
            write(file)
            file.flush()
        except OSError as error:
            raise StorageError(
                "The answer cannot be written to the temporary folder: {why}.", why=error.strerror
            ) from error
        on_failure.pop_all()
    return StreamingResponse(_chunks(file), headers={"Content-Length": str(file.tell())}, media_type=media_type)


def download(sheet: Sheet, form: Format, name: str, language: Language = "en") -> StreamingResponse:
    return attachment(partial(write_sheet, sheet, form, language=language), form, name)


def attachment(write: Callable[[IO[bytes]], None], form: Format, name: str) -> StreamingResponse:
    response = spooled(write, MEDIA_TYPES[form])
    plain = (filename := f"{name}.{form}") == quote(filename)
    named = f'filename="{filename}"' if plain else f"filename*=UTF-8''{quote(filename)}"
    response.headers["Content-Disposition"] = f"attachment; {named}"
    return response


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        yield from iter(partial(file.read, MB // 4), b"")
