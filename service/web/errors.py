"""Outside /v1, a browser gets each problem document as a page."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from fastapi import FastAPI, Request, Response
from starlette.concurrency import run_in_threadpool

from service.api.errors import ProblemResponse
from service.errors import StorageError
from service.web.cookies import signed_in, to_sign_in, wants_page
from service.web.visit import Visit

Handler = Callable[[Request, Any], Any]


def install(app: FastAPI) -> None:
    """Wraps the API's error handlers, so call it after they are installed."""
    for kind, handler in list(app.exception_handlers.items()):
        app.exception_handlers[kind] = partial(_handle, handler)


async def _handle(handler: Handler, request: Request, error: Exception) -> Response:
    response: Response = await handler(request, error)
    visit: Visit | None = getattr(request.state, "visit", None)
    if not isinstance(response, ProblemResponse) or not (visit or wants_page(request)):
        return response
    if response.status_code == 401:
        return to_sign_in(request)
    return await run_in_threadpool(_as_page, request, visit, response)


def _as_page(request: Request, visit: Visit | None, response: ProblemResponse) -> Response:
    if visit is None:
        visit = Visit(request, None)
        with suppress(StorageError):
            visit.token = signed_in(request)
    page = visit.render("error", response.status_code, problem=response.details)
    page.headers.update({name: value for name, value in response.headers.items() if name in ("allow", "retry-after")})
    return page
