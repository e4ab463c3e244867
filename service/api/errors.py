"""Turns every error into a problem document, and says so in OpenAPI."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from ingest.errors import InputError
from service.errors import StorageError
from service.models.common import ProblemDetails
from service.problems import problem, problem_of

MEDIA_TYPE = "application/problem+json"


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """For a route's `responses`. Any route may also answer 422 or 503."""
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/ProblemDetails"}}}
    return {status: {"description": HTTPStatus(status).phrase, "content": content} for status in (*statuses, 422, 503)}


def respond(details: ProblemDetails, headers: Mapping[str, str] | None = None) -> Response:
    return Response(details.model_dump_json(), details.status, headers, MEDIA_TYPE)


def install(app: FastAPI) -> None:
    @app.exception_handler(InputError)
    async def refused(_: Request, error: InputError) -> Response:
        return respond(problem_of(error))

    @app.exception_handler(StorageError)
    async def unavailable(_: Request, error: StorageError) -> Response:
        return respond(problem_of(error), {"Retry-After": "5"})

    @app.exception_handler(HTTPException)
    async def http_error(_: Request, error: HTTPException) -> Response:
        return respond(problem(error.status_code, error.detail), error.headers)

    @app.exception_handler(RequestValidationError)
    async def invalid(_: Request, error: RequestValidationError) -> Response:
        faults = (f"{'.'.join(map(str, one['loc'][1:] or one['loc']))}: {one['msg']}" for one in error.errors())
        return respond(problem(422, "; ".join(faults)))

    @app.exception_handler(Exception)
    async def crashed(_: Request, error: Exception) -> Response:
        return respond(problem(500, "The server failed. Its log has the cause."))

    generate = app.openapi

    def openapi() -> dict[str, Any]:
        schema = generate()
        schema["components"]["schemas"]["ProblemDetails"] = ProblemDetails.model_json_schema()
        return schema

    app.openapi = openapi  # type: ignore[method-assign]
