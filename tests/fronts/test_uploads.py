import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from ingest.errors import FileTooLarge, InputError
from service.settings import Settings
from service.usecases.isolation import extract_isolated, read_isolated
from tests.support import madeup
from tests.support.corpus import corpus_file
from tests.support.madeup import notice, row, vacuum_notice
from tests.support.server import wait_for


@pytest.mark.parametrize("route", ["documents", "extractions", "reviews/x/accept"])
@pytest.mark.parametrize("headers", [{}, {"Authorization": "Bearer denan_wrong"}])
def test_writing_needs_a_token(client, tracker, route, headers):
    response = client.post(f"/v1/{route}", files={"file": vacuum_notice(tracker)}, headers=headers)
    assert (response.status_code, response.headers["content-type"]) == (401, "application/problem+json")
    assert tracker.ledger.timeline().version == 2


def test_a_running_server_takes_a_notice(serve, denan, tracker, tmp_path):
    headers = {"Authorization": f"Bearer {denan('token', 'create').out.strip()}"}
    (path := tmp_path / "notice.txt").write_bytes(vacuum_notice(tracker))
    http = serve().http
    assert (
        http.post("/v1/extractions", content=path.read_bytes(), headers=headers).json()
        == denan("extract", path, "--json").json
    )
    sent = [
        http.post("/v1/documents", files={"file": path.read_bytes()}, data=data, headers=headers)
        for data in ({"dry_run": "true"}, {}, {})
    ]
    assert [(one.status_code, one.json()["documents"][0]["outcome"]) for one in sent] == [
        (200, "recorded"),
        (201, "recorded"),
        (200, "unchanged"),
    ]
    assert len(http.get("/v1/applies?on=2026-06-01&q=J60335-2-2").json()["editions"]) == 3


def test_a_held_document_is_202_until_it_has_a_day(client, auth):
    files = {"file": notice("2026-06-01", [(row("J60001(2026)"), None)], dated=False)}
    assert [
        client.post(f"/v1/documents{query}", files=files, headers=auth).status_code
        for query in ("", "?effective=R8.6.1")
    ] == [202, 201]


def test_every_standard_column_that_a_form_names_is_read(client, auth):
    files = {"file": b"sku,first,second\nA,J60335-2-2(H20),J60335-1(H27)\n"}
    named = {"standard_column": ["first", "second"]}
    for place in ("data", "params"):
        lines = client.post("/v1/checks", files=files, headers=auth, **{place: named}).json()["lines"]
        assert [line["cited"] for line in lines] == ["J60335-2-2(H20)", "J60335-1(H27)"]


def test_refusals_are_problem_documents(client, auth):
    empty = client.post("/v1/documents", files={"file": ("a.pdf", b"")}, headers=auth)
    large = client.post("/v1/documents", content=b"x", headers=auth | {"Content-Length": str(1 << 30)})
    assert [(one.status_code, one.json()["type"]) for one in (empty, large)] == [
        (422, "urn:denan:problem:unreadable-file"),
        (413, "urn:denan:problem:file-too-large"),
    ]
    assert empty.json()["detail"].startswith("a.pdf: ")
    assert client.get("/v1/diff?from=2022-08-30").json()["detail"] == "to: Field required"


def endless(_):
    threading.Event().wait()


def test_the_reader_is_stopped_at_its_time_limit():
    with pytest.raises(FileTooLarge, match="DENAN_READ_SECONDS"):
        read_isolated(endless, b"", Settings(read_seconds=1))


@pytest.mark.slow
@pytest.mark.cold
def test_the_reader_is_stopped_at_its_memory_limit():
    heavy = madeup.table([row(f"J{60000 + n // 999}-{n % 999}(H20)") for n in range(100_000)])
    with pytest.raises(InputError, match="DENAN_READ_MEGABYTES"):
        extract_isolated(heavy, Settings(read_megabytes=80))


def test_the_server_answers_while_it_reads(serve, auth):
    content = corpus_file("pdf/h14*").read_bytes()
    server = serve()

    def readers():
        return [
            pid
            for path in Path(f"/proc/{server.process.pid}/task").glob("*/children")
            for pid in path.read_text().split()
        ]

    with ThreadPoolExecutor(1) as pool:
        reading = pool.submit(server.http.post, "/v1/extractions", content=content, headers=auth, timeout=400)
        reader = wait_for(readers)
        assert {server.http.get("/v1/applies?q=J60335-1").status_code for _ in range(5)} == {200}
        assert readers() == reader
    assert reading.result().json()["pages"] == 769
