import subprocess

import pytest
from sqlalchemy import Engine, event

from tests.faults.child import DAY
from tests.support.madeup import vacuum_notice
from tests.support.server import wait_for

pytestmark = [pytest.mark.slow, pytest.mark.cold]

APPLIES = "/v1/applies?on=2026-06-01&q=J60335-2-2"


def test_postgresql_restarts_under_a_running_server(own_cluster, tracker, auth, serve, denan):
    content, server = vacuum_notice(tracker), serve()
    http = server.http
    assert http.get(APPLIES).status_code == 200
    own_cluster.stop()
    wait_for(lambda: http.get(APPLIES).status_code == 503)
    refused = [http.get(url) for url in (APPLIES, "/healthz", "/v1/notices")]
    refused.append(http.post("/v1/documents", content=content, headers=auth))
    assert {(one.status_code, one.headers["retry-after"], one.json()["type"]) for one in refused} == {
        (503, "5", "urn:denan:problem:storage-error")
    }
    for detail in ("127.0.0.1", str(own_cluster.port), "denan@", "test_"):
        assert (any(detail in one.text for one in refused), detail in server.log()) == (False, True)
    assert ("denan_database_up 0.0" in http.get("/metrics").text, http.get("/docs").status_code) == (True, 200)
    assert "Connection refused" in denan("applies").err

    own_cluster.start()
    assert http.post("/v1/documents", content=content, headers=auth).status_code == 201
    assert len(http.get(APPLIES).json()["editions"]) == 3
    assert "Traceback" not in server.log()

    own_cluster.stop()
    own_cluster.start()
    assert http.get("/healthz").status_code == 200  # the pool's dead connections are not a caller's concern


@pytest.mark.parametrize("step", ["INSERT INTO statements", "COMMIT"])
def test_postgresql_crashes_in_the_middle_of_an_ingest(own_cluster, table_file, counts, denan, step):
    def crash(_, __=None, statement="COMMIT", *___):
        if statement.startswith(step):
            own_cluster.stop()

    assert denan("notices").status == 0
    moment = "commit" if step == "COMMIT" else "after_cursor_execute"
    event.listen(Engine, moment, crash)
    try:
        run = denan("ingest", table_file, *DAY)
    finally:
        event.remove(Engine, moment, crash)
    own_cluster.start()
    assert (run.status, "cannot be used" in run.err, counts()) == (1, True, (0, 0, 0))
    assert [denan("ingest", table_file, *DAY).status, denan("verify").status] == [0, 0]


def test_a_backup_restored_under_a_running_server_is_what_it_answers_from(
    cluster, make_tracker, serve, denan, tmp_path, monkeypatch
):
    monkeypatch.setenv("DENAN_DATABASE_URL", url := cluster.new_database())
    http, tracker, dump = serve().http, make_tracker(), tmp_path / "denan.dump"
    subprocess.run([cluster.bin / "pg_dump", "--format=custom", f"--file={dump}", url], check=True)
    (path := tmp_path / "notice.txt").write_bytes(vacuum_notice(tracker))
    assert (denan("ingest", path).status, http.get("/healthz").json()["ledger_version"]) == (0, 3)
    restore = ["--clean", "--if-exists", "--single-transaction", f"--dbname={url}", dump]
    subprocess.run([cluster.bin / "pg_restore", *restore], check=True)
    assert http.get("/healthz").json()["ledger_version"] == 2
    assert (len(http.get(APPLIES).json()["editions"]), denan("verify").status) == (2, 0)
