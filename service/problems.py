"""Each kind of refusal as an RFC 9457 problem document."""

import re
from http import HTTPStatus

from ingest.errors import FileTooLarge, InputError
from service.errors import Conflict, NotFound, StorageError
from service.models.common import ProblemDetails

_STATUS = {NotFound: 404, Conflict: 409, FileTooLarge: 413, StorageError: 503}


def problem_of(error: InputError | StorageError) -> ProblemDetails:
    status = next((status for kind, status in _STATUS.items() if isinstance(error, kind)), 422)
    name = re.sub(r"(?<!^)(?=[A-Z])", "-", type(error).__name__).lower()
    return problem(status, str(error), f"urn:denan:problem:{name}")


def problem(status: int, detail: str, kind: str = "about:blank") -> ProblemDetails:
    printable = detail.encode(errors="replace").decode()
    shown = detail if detail == printable else printable  # the former may be a message
    return ProblemDetails(type=kind, title=HTTPStatus(status).phrase, status=status, detail=shown)
