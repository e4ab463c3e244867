import json
from copy import deepcopy

import pytest

from tests.api.contract import COMMITTED, breaks

OLD = json.loads(COMMITTED.read_text(encoding="utf-8"))
APPLIES = ("paths", "/v1/applies", "get")
SCHEMAS = ("components", "schemas")
EDITION = (*SCHEMAS, "Edition", "properties")
GONE = object()


def changed(path, value, document=OLD):
    place = document = deepcopy(document)
    for key in path[:-1]:
        place = place[key]
    if value is GONE:
        del place[path[-1]]
    else:
        place[path[-1]] = value
    return document


def with_parameter(required):
    added = {"in": "query", "name": "plant", "required": required, "schema": {"type": "string"}}
    return [*OLD["paths"]["/v1/applies"]["get"]["parameters"], added]


def test_no_client_of_the_committed_description_is_broken(client):
    assert breaks(OLD, client.get("/openapi.json").json()) == []


def test_operation_ids_are_unique(client):
    paths = client.get("/openapi.json").json()["paths"]
    ids = [operation["operationId"] for methods in paths.values() for operation in methods.values()]
    assert sorted(ids) == sorted(set(ids))


@pytest.mark.parametrize(
    ("path", "value", "report"),
    [
        (APPLIES, GONE, "GET /v1/applies: route removed"),
        ((*APPLIES, "operationId"), "applies", "operation id changed"),
        ((*APPLIES, "security"), [{"token": []}], "now needs a token"),
        ((*APPLIES, "parameters", 0), GONE, "on: parameter removed"),
        ((*APPLIES, "parameters", 0, "required"), True, "on: now required"),
        ((*APPLIES, "parameters", 0, "schema"), {"type": "integer"}, "on: type changed"),
        ((*APPLIES, "parameters"), with_parameter(True), "plant: now required"),
        ((*EDITION, "valid_until"), GONE, "200.editions[].valid_until: key removed"),
        ((*EDITION, "id"), {"type": "integer"}, "editions[].id: type changed"),
        ((*EDITION, "id"), {"anyOf": [{"type": "string"}, {"type": "null"}]}, "editions[].id: type changed"),
        ((*SCHEMAS, "Applies", "properties", "on", "format"), "date-time", "200.on: type changed"),
        ((*SCHEMAS, "Applies", "required"), [], "200.coverage: key may now be absent"),
        ((*SCHEMAS, "Mend", "properties", "replacing"), GONE, "body.replacing: key removed"),
        ((*SCHEMAS, "Mend", "required"), ["row"], "body.row: now required"),
        ((*SCHEMAS, "Mend", "properties", "value", "maxLength"), 9, "body.value: maxLength tightened"),
        (
            ("paths", "/v1/documents", "post", "requestBody", "content", "multipart/form-data"),
            GONE,
            "form-data removed",
        ),
    ],
)
def test_a_breaking_change_is_named(path, value, report):
    assert [one for one in breaks(OLD, changed(path, value)) if one.endswith(report)]


def test_an_enum_input_may_gain_a_value_and_not_lose_one():
    few, more = (changed((*SCHEMAS, "Mend", "properties", "field", "enum"), one) for one in (["a"], ["a", "b"]))
    assert breaks(few, more) == []
    assert breaks(more, few) == ["POST /v1/reviews/{document}/correct body.field: value no longer taken"]


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("paths", "/v1/new"), OLD["paths"]["/v1/applies"]),
        ((*APPLIES, "parameters"), with_parameter(False)),
        ((*EDITION, "new"), {"type": "string"}),
        ((*EDITION, "title"), {"type": "string"}),
        ((*SCHEMAS, "Mend", "properties", "new"), {"type": "string"}),
        ((*SCHEMAS, "Mend", "required"), []),
    ],
)
def test_an_addition_passes(path, value):
    assert breaks(OLD, changed(path, value)) == []
