"""Adds to the OpenAPI description what the layers around the routes may answer, and fits it to generators."""

from typing import Any

from service.api.access import ALWAYS_OPEN
from service.api.downloads import FILE_APART
from service.api.errors import problems
from service.api.uploads import BINARY
from service.models.common import ProblemDetails

_ETAG = {"ETag": {"description": "Send it back as `If-None-Match`", "schema": {"type": "string"}}}
_FILE_NAME = {
    "name": "name",
    "in": "query",
    "required": False,
    "description": "The name of a file that is sent as the whole body",
    "schema": {"type": "string"},
}
_ANY_FILE = "application/octet-stream"


def complete(schema: dict[str, Any], *, private: bool) -> dict[str, Any]:
    schema["components"]["schemas"]["ProblemDetails"] = ProblemDetails.model_json_schema()
    for path, operations in schema["paths"].items():
        for operation in operations.values():
            if private and not ALWAYS_OPEN.fullmatch(path):
                operation.setdefault("security", [{"token": []}])
            _describe_files(operation)
            _add_responses(operation)
            _add_file_name(operation)
            _veil_arrays(operation.get("requestBody", {}).get("content", {}))
    for unused in ("HTTPValidationError", "ValidationError"):
        schema["components"]["schemas"].pop(unused, None)
    return schema


def _add_responses(operation: dict[str, Any]) -> None:
    responses = operation["responses"]
    statuses = [*([400, 413] if "requestBody" in operation else []), *([401, 403] if "security" in operation else [])]
    responses |= {str(status): response for status, response in problems(*statuses).items()}
    if any(parameter["name"] == "if-none-match" for parameter in operation.get("parameters", ())):
        responses["200"]["headers"] = _ETAG
        responses["304"] = {"description": "Not Modified", "headers": _ETAG}
    operation["responses"] = dict(sorted(responses.items()))


def _add_file_name(operation: dict[str, Any]) -> None:
    """Describes the `name` that uploads take. openapi-python-client also needs them to have some optional parameter."""
    parameters = operation.get("parameters", [])
    is_upload = _ANY_FILE in operation.get("requestBody", {}).get("content", ())
    if is_upload and all(parameter["name"] != "name" for parameter in parameters):
        operation["parameters"] = [*parameters, _FILE_NAME]


def _describe_files(operation: dict[str, Any]) -> None:
    """Describes an answer's file so that a generated client takes it: as bytes first, and apart from any JSON.

    Such a client reads all answers of one status as the first media type that it knows.
    """
    response = operation["responses"].get("200", {})
    files = {kind: media for kind, media in response.get("content", {}).items() if kind != "application/json"}
    if files and "application/json" in response["content"]:
        (prefer,) = (parameter for parameter in operation["parameters"] if parameter["name"] == "prefer")
        prefer["schema"]["default"] = FILE_APART  # which a generated client then sends unasked
        response = operation["responses"]["203"] = {"description": "Any `format` but JSON, where `Prefer` asks for it"}
    if files:
        is_text = all(kind.startswith("text/") and media.get("schema") != BINARY for kind, media in files.items())
        response["content"] = files if is_text else {_ANY_FILE: {"schema": BINARY}} | files


def _veil_arrays(bodies: dict[str, Any]) -> None:
    """Says "array" through `allOf` where it is one of a body's several forms, which means the same.

    openapi-python-client tells those forms apart with `isinstance`, and `list[...]` there fails every call.
    """
    if len(bodies) > 1:
        for form in bodies.get("application/json", {}).get("schema", {}).get("anyOf", ()):
            if form.get("type") == "array":
                form["allOf"] = [{"type": form.pop("type")}]
