import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.faults import child
from tests.support.madeup import notice, record, row, vacuum_notice
from tests.support.server import wait_for

pytestmark = [pytest.mark.slow, pytest.mark.cold]

ROWS = 20
ON = "/v1/applies?on=2026-12-01"


def test_processes_that_start_at_once_migrate_and_load_the_facts_once(any_database, serve, counts, denan):
    servers = [serve(wait=False) for _ in range(2)]
    waiting = [child.start("token", "list") for _ in range(6)]
    assert [ended.output for ended in (wait() for wait in waiting) if ended.status] == []
    assert [server.ready().http.get("/healthz").json()["ledger_version"] for server in servers] == [2, 2]
    assert (counts()[0], denan("verify").status) == (2, 0)


def test_an_ingest_through_one_server_is_answered_by_the_other(any_database, serve, tracker, auth):
    first, second = serve(wait=False), serve()

    def editions(server):
        return len(server.http.get(f"{ON}&q=J60335-2-2").json()["editions"])

    assert [editions(server) for server in (first.ready(), second, second)] == [2, 2, 2]
    assert first.http.post("/v1/documents", content=vacuum_notice(tracker), headers=auth).status_code == 201
    assert editions(first) == 3
    if any_database == "postgres":
        wait_for(lambda: editions(second) == 3)
    assert editions(second) == 3


def test_what_a_process_holds_in_memory_expires_within_a_second(cluster, make_tracker, monkeypatch):
    url = cluster.new_database()
    writer, reader = make_tracker(database_url=url), make_tracker(database_url=url)
    monkeypatch.setattr("service.ledger.database.time.monotonic", lambda: now)
    now = 100.0
    known = reader.ledger.state()
    record(writer, vacuum_notice(writer))
    assert reader.ledger.recent() is known
    now = 101.0
    assert (reader.ledger.recent(), reader.ledger.state().timeline.version) == (None, 3)


@pytest.mark.parametrize("distinct", [1, 8])
def test_eight_ingests_at_once_while_queries_run(any_database, distinct, empty, auth, serve, denan, tmp_path):
    """Half come through the server, and half from processes of their own."""
    paths = [tmp_path / f"{n % distinct}.txt" for n in range(8)]
    for n, path in enumerate(paths[:distinct]):
        added = [(row(f"J6100{n}-{part}(2026)", jis_year=2026), None) for part in range(1, ROWS + 1)]
        path.write_bytes(notice(f"2026-06-0{n + 1}", added))
    http, sizes = serve().http, set()

    def post(path):
        return http.post("/v1/documents", content=path.read_bytes(), headers=auth).raise_for_status().json()

    def command(path):
        ended = child.run("ingest", path, "--json")
        assert ended.status == 0, ended.output
        return json.loads(ended.output)

    with ThreadPoolExecutor(8) as pool:
        running = [pool.submit(post if n % 2 else command, path) for n, path in enumerate(paths)]
        while not all(one.done() for one in running):
            sizes.add(len(http.get(ON).raise_for_status().json()["editions"]))
            http.get(f"{ON}&q=J61000-1").raise_for_status()
    outcomes = sorted(one.result()["documents"][0]["outcome"] for one in running)
    assert outcomes == ["recorded"] * distinct + ["unchanged"] * (8 - distinct)
    assert {size % ROWS for size in sizes} == {0}
    assert (len(http.get(ON).json()["editions"]), len(empty.ledger.entries())) == (distinct * ROWS, distinct)
    assert denan("verify").status == 0
