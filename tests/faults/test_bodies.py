import re
import resource
from pathlib import Path

import pytest

from ingest.limits import MAX_FILE_BYTES, MB

JSON = {"Content-Type": "application/json"}
REJECT = "/v1/reviews/20220816保局第1号/retract"


@pytest.fixture
def capped(serve):
    """A server that may take 64 MB more than it has."""
    server = serve()
    status = Path(f"/proc/{server.process.pid}/status")
    for url in ("/openapi.json", "/v1/applies", "/v1/reviews"):
        server.http.get(url)
    limit = int(re.search(r"VmData:\s+(\d+)", status.read_text())[1]) * 1024 + 64 * MB
    resource.prlimit(server.process.pid, resource.RLIMIT_DATA, (limit, limit))
    return server.http


def stream(megabytes):
    return (b" " * MB for _ in range(megabytes))


@pytest.mark.slow
def test_deep_json_is_refused_on_every_route_that_takes_json(capped, auth):
    paths = capped.get("/openapi.json").json()["paths"]
    taking = [
        (method, re.sub(r"{.*?}", "x", path))
        for path in paths
        for method, operation in paths[path].items()
        if "application/json" in operation.get("requestBody", {}).get("content", {})
    ]
    for body in ("[" * 500_000, '{"a":' * 100_000 + "1" + "}" * 100_000, "[" * 500 + "]" * 500):
        statuses = {one: capped.request(*one, content=body, headers=auth | JSON).status_code for one in taking}
        assert {one: status for one, status in statuses.items() if status not in (400, 404, 413, 422)} == {}
    assert (
        capped.post(REJECT, content="[" * 500_000, headers=auth | JSON).json()["detail"]
        == "The JSON is nested too deeply."
    )


@pytest.mark.slow
def test_an_oversized_body_is_refused_without_being_held(capped, auth):
    for content in (b" " * (2 * MB), stream(100)):
        refused = capped.post(REJECT, content=content, headers=auth | JSON).json()
        assert (refused["status"], refused["detail"]) == (413, "The request is larger than 1 MB.")
    assert capped.post("/v1/documents", content=stream(100)).status_code == 401
    assert capped.get("/healthz").json()["ledger_version"] == 2


def test_an_upload_that_declares_no_length_is_cut_off(serve, auth):
    refused = serve().http.post("/v1/documents", content=stream(MAX_FILE_BYTES // MB + 1), headers=auth)
    assert (refused.status_code, refused.json()["type"]) == (413, "urn:denan:problem:file-too-large")


@pytest.mark.parametrize(
    "body", [r'{"reason": "a\u0000"}', r'{"reason": "a", "\ud800": 1}', r'{"reason": "\ud800"}', b"\xff{"]
)
def test_text_that_no_database_stores_is_refused(any_database, client, tracker, auth, body):
    assert client.post(REJECT, content=body, headers=auth | JSON).status_code in (400, 422)
    assert tracker.ledger.timeline().version == 2
