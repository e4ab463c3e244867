"""Turns every error into a problem document."""

import logging
from collections.abc import Mapping
from http import HTTPMethod, HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.routing import Match
from starlette.types import Scope

from ingest.errors import FileTooLarge, InputError
from ingest.messages import Message
from service.api.exchange import exchange_of
from service.errors import StorageError
from service.models.common import ProblemDetails
from service.models.problems import problem, problem_of, title_of

log = logging.getLogger("denan.http")
MEDIA_TYPE = "application/problem+json"
MOST_FAULTS = 10
_NO_STORAGE = Message(
    "The database or the disk cannot be used just now. Try again shortly; the server's log has the cause."
)


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """Describes refusals, for a route's `responses`. `openapi.complete` adds those of any body or token."""
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/ProblemDetails"}}}
    return {status: {"description": title_of(status), "content": content} for status in (*statuses, 422, 503)}


class ProblemResponse(Response):
    """A problem document that keeps its `details`, whose message a page shows in its own language."""

    def __init__(self, details: ProblemDetails, headers: Mapping[str, str] | None) -> None:
        super().__init__(details.model_dump_json(), details.status, headers, MEDIA_TYPE)
        self.details = details


def respond(details: ProblemDetails, headers: Mapping[str, str] | None = None) -> Response:
    return ProblemResponse(details, headers)


def unavailable(scope: Scope, error: StorageError) -> Response:
    """Answers 503. The cause names a host, a user or a path, so only the log and an admin get it."""
    log.error("%s", error)
    token = exchange_of(scope).token
    shown = error if token and token.scope == "admin" else StorageError(_NO_STORAGE)
    return respond(problem_of(shown), {"Retry-After": "5"})


def refusal(error: HTTPException) -> Response:
    if error.status_code == HTTPStatus.NOT_MODIFIED:
        return Response(status_code=error.status_code, headers=error.headers)
    if error.status_code == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
        return respond(problem_of(FileTooLarge(error.detail)))
    detail = Message("The JSON is nested too deeply.") if isinstance(error.__cause__, RecursionError) else error.detail
    return respond(problem(error.status_code, detail), error.headers)


def install(app: FastAPI) -> None:
    @app.exception_handler(InputError)
    async def refused(_: Request, error: InputError) -> Response:
        return respond(problem_of(error))

    @app.exception_handler(StorageError)
    async def no_storage(request: Request, error: StorageError) -> Response:
        return unavailable(request.scope, error)

    @app.exception_handler(HTTPException)
    async def http_error(request: Request, error: HTTPException) -> Response:
        response = refusal(error)
        if error.status_code == HTTPStatus.METHOD_NOT_ALLOWED:
            response.headers["Allow"] = ", ".join(_allowed(app, request.scope))
        return response

    @app.exception_handler(RequestValidationError)
    async def invalid(_: Request, error: RequestValidationError) -> Response:
        first = error.errors()[:MOST_FAULTS]
        faults = (f"{'.'.join(map(str, fault['loc'][1:] or fault['loc']))[:100]}: {fault['msg']}" for fault in first)
        return respond(problem(422, "; ".join(faults)))

    @app.exception_handler(ClientDisconnect)
    async def gone(_: Request, error: ClientDisconnect) -> Response:
        return respond(problem(400, Message("The connection closed before the whole request had arrived.")))

    @app.exception_handler(Exception)
    async def crashed(_: Request, error: Exception) -> Response:
        return respond(
            problem(500, Message("The server failed. Its log has the cause, under this answer's X-Request-ID."))
        )


def _allowed(app: FastAPI, scope: Scope) -> list[str]:
    """Every method that this path takes. The router names only those of its first route."""
    asked = {"type": "http", "path": scope["path"], "root_path": scope.get("root_path", ""), "headers": []}
    return [
        method
        for method in HTTPMethod
        for routed in ["GET" if method == "HEAD" else method]
        if any(route.matches(asked | {"method": routed})[0] == Match.FULL for route in app.routes)
    ]
