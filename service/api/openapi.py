"""Adds to the OpenAPI description what the layers around the routes may answer."""

from typing import Any

from service.api.access import ALWAYS_OPEN
from service.api.errors import problems
from service.models.common import ProblemDetails

_ETAG = {"ETag": {"description": "Send it back as `If-None-Match`", "schema": {"type": "string"}}}


def complete(schema: dict[str, Any], *, private: bool) -> dict[str, Any]:
    schema["components"]["schemas"]["ProblemDetails"] = ProblemDetails.model_json_schema()
    for path, operations in schema["paths"].items():
        for operation in operations.values():
            if private and not ALWAYS_OPEN.fullmatch(path):
                operation.setdefault("security", [{"token": []}])
            _add_responses(operation)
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
