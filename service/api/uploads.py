"""Files sent as a multipart form, or as the whole body."""

from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends, Request
from starlette.datastructures import UploadFile
from starlette.types import Message

from ingest.errors import FileTooLarge, UnreadableFile
from ingest.limits import MAX_FILE_BYTES
from service.api.access import Writer

_FORM_OVERHEAD = 1 << 16
_BINARY = {"type": "string", "format": "binary"}
FILE_BODY: dict[str, Any] = {
    "requestBody": {
        "required": True,
        "content": {
            "multipart/form-data": {
                "schema": {"type": "object", "properties": {"file": _BINARY}, "required": ["file"]}
            },
            "application/octet-stream": {"schema": _BINARY},
        },
    }
}


@dataclass(frozen=True, slots=True)
class Sent:
    files: list[tuple[str, bytes]]
    fields: dict[str, str]


async def receive_files(request: Request) -> Sent:
    """Stops reading at the size limit, whatever length the request declares."""
    limit = MAX_FILE_BYTES + _FORM_OVERHEAD
    too_large = FileTooLarge(f"The request is larger than {MAX_FILE_BYTES >> 20} MB.")
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > limit:
        raise too_large
    received = 0

    async def receive() -> Message:
        nonlocal received
        message = await request.receive()
        received += len(message.get("body", b""))
        if received > limit:
            raise too_large
        return message

    limited = Request(request.scope, receive)
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        return Sent([(request.query_params.get("name", "upload"), await limited.body())], {})
    async with limited.form(max_files=50) as form:
        items = form.multi_items()
        files = [(one.filename or "upload", await one.read()) for _, one in items if isinstance(one, UploadFile)]
    if not files:
        raise UnreadableFile("The form holds no file. Send it in a part named `file`, with a file name.")
    return Sent(files, {name: one for name, one in items if isinstance(one, str)})


async def _from_writer(request: Request, _: Writer) -> Sent:
    return await receive_files(request)


# The token is checked before a byte of the body is read.
WriterFiles = Annotated[Sent, Depends(_from_writer)]
