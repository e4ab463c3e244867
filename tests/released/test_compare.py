"""The comparison with the release can fail, and says where."""

from copy import deepcopy

import pytest

from tests.released import surface
from tests.released.compare import RECORDINGS, faults, pack, unpack
from tests.released.corrections import CORRECTIONS

COVERAGE = {"state": "after", "held": 0, "warning": "It may be out of date. " * 10}
ANSWERS = {
    "few": {"coverage": dict(COVERAGE), "editions": [{"id": "J1", "until": None}]},
    "many": {"coverage": dict(COVERAGE), "editions": [{"id": f"J{n}", "until": "2025-08-30"} for n in range(400)]},
}


def after(change, corrections=()):
    change(answers := deepcopy(ANSWERS))
    return faults(unpack(pack(ANSWERS)), answers, "asked", corrections)


def test_new_keys_are_no_difference_even_under_a_digest():
    packed = pack(ANSWERS)["answers"]["many"]
    assert (packed["coverage"][0], packed["editions"][7][0]) == ("@", "#")
    assert after(lambda now: [part.update(new=1) for part in (now, now["few"], *now["many"]["editions"])]) == []


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda now: now.pop("few"), "asked/few is gone"),
        (lambda now: now["few"]["editions"][0].pop("until"), "asked/few/editions/0/until is gone"),
        (lambda now: now["few"]["editions"].append({}), "asked/few/editions had 1 items, and now has 2"),
        (lambda now: now["few"].update(editions=None), "asked/few/editions was [{"),
        (lambda now: now["few"]["coverage"].update(held=False), "asked/few/coverage/held was 0, and is now false"),
        (
            lambda now: now["many"]["coverage"].update(state="gap"),
            'asked/many/coverage/state was "after", and is now "gap"',
        ),
        (lambda now: now["many"]["editions"][7].update(until="2025-08-31"), "asked/many/editions/7 has another digest"),
        (lambda now: now["many"]["editions"][7].pop("until"), "asked/many/editions/7 has another digest"),
    ],
)
def test_a_difference_is_named_by_its_path(change, fault):
    (found,) = after(change)
    assert found.startswith(fault)


def test_a_correction_excuses_only_its_path_and_must_be_needed():
    def change(now):
        now["few"]["coverage"].update(state="gap", held=1)

    corrections = [("asked/*/coverage/state", "It was a gap."), ("asked/many", "Nothing."), ("other/few", "Not here.")]
    assert after(change, corrections) == [
        "asked/many is listed as corrected, but does not differ",
        "asked/few/coverage/held was 0, and is now 1",
    ]


def test_each_correction_names_a_recording_and_gives_a_reason():
    names = {path.stem for path in RECORDINGS.glob("*.json")}
    assert [path for path, reason in CORRECTIONS if path.partition("/")[0] not in names or not reason.strip()] == []


def test_an_api_may_grow_but_not_demand_more():
    def described(required, values, kind):
        body = {"content": {"application/json": {"schema": {"$ref": "#/components/schemas/Sent"}}}}
        fields = {name: {"type": kind, "enum": values} for name in ("why", *required)}
        parameters = [{"name": name, "in": "query", "required": True, "schema": {}} for name in required]
        paths = {"/x": {"post": {"parameters": parameters, "requestBody": body, "responses": {}}}}
        schemas = {"Sent": {"properties": fields, "required": required}}
        return surface.openapi({"paths": paths, "components": {"schemas": schemas, "securitySchemes": {}}})

    released = unpack(pack(described([], ["a"], "string")))
    assert faults(released, described([], ["a", "b"], "string"), "api") == []
    assert faults(released, described(["by"], ["b"], "integer"), "api") == [
        "api/POST /x/by in query is newly required",
        'api/schema Sent/properties/why/type was "string", and is now "integer"',
        "api/schema Sent/properties/why/values/a is gone",
        "api/schema Sent/by is newly required",
    ]
