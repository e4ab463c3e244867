import os
import random
import resource
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import psycopg
import pytest

from ingest.limits import MB
from service.ledger.resources import MIGRATIONS
from tests.faults import child
from tests.faults.child import DAY
from tests.support.corpus import ROOT
from tests.support.madeup import vacuum_notice
from tests.support.server import DENAN

pytestmark = [pytest.mark.slow, pytest.mark.cold]

APPLIES = "/v1/applies?on=2026-06-01&q=J60335-2-2"


def last_line(ended):
    assert (ended.status, "Traceback" in ended.output) == (1, False), ended.output
    return ended.output.splitlines()[-1]


@pytest.mark.parametrize("size", [0, 40_000, 80_000])
def test_a_full_disk_is_named_and_loses_nothing(table_file, counts, denan, size):
    assert child.run("notices").status == 0
    ended = child.run("ingest", table_file, *DAY, fault=partial(child.limit_files, size))
    assert ("Check that its disk has room" in last_line(ended), counts()) == (True, (0, 0, 0))
    assert [denan("ingest", table_file, *DAY).status, denan("verify").status] == [0, 0]


def test_a_server_whose_disk_fills_keeps_answering_and_recovers(tracker, auth, serve):
    server, content = serve({"PYTHONDONTWRITEBYTECODE": "1"}, command=DENAN), vacuum_notice(tracker)
    unlimited = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (1, unlimited[1]))
    stored = server.http.post("/v1/documents", content=content, headers=auth)
    spooled = server.http.post("/v1/documents", files={"file": content * 2000}, headers=auth)
    assert (stored.status_code, "disk has room" in stored.json()["detail"]) == (503, True)
    assert (spooled.status_code, "temporary folder" in spooled.json()["detail"]) == (503, True)
    assert server.http.get("/v1/applies?q=J60335-1").status_code == 200
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, unlimited)
    assert server.http.post("/v1/documents", content=content, headers=auth).status_code == 201


def test_a_postgresql_whose_disk_fills_refuses_loses_nothing_and_recovers(
    own_cluster, tracker, auth, serve, counts, denan, tmp_path
):
    padding = random.Random(0).randbytes(MB).hex("\n", 500).encode()  # more than a megabyte even when compressed
    (path := tmp_path / "notice.txt").write_bytes(padding + b"\n\n" + vacuum_notice(tracker))
    http, before = serve().http, counts()
    own_cluster.stop()
    own_cluster.start(largest_file=MB + 100)  # in the middle of a page: the short write that a full disk gives

    run = denan("ingest", path)
    refused = http.post("/v1/documents", content=path.read_bytes(), headers=auth)
    assert (run.status, refused.status_code, counts()) == (1, 503, before)
    for message in (run.err, refused.json()["detail"]):
        assert ("could not extend file" in message, "Check free disk space" in message) == (True, True)
    assert len(http.get(APPLIES).json()["editions"]) == 2

    own_cluster.stop()
    own_cluster.start()
    assert http.post("/v1/documents", content=path.read_bytes(), headers=auth).status_code == 201
    assert (len(http.get(APPLIES).json()["editions"]), denan("verify").status) == (3, 0)


@pytest.mark.parametrize("arguments", [("applies", "--json"), ("notices",), ("token", "list", "--json")])
def test_an_answer_sent_to_a_full_disk_is_one_line(arguments):
    environment = os.environ | {"PYTHONUNBUFFERED": ""}  # so that a short answer fails only when it is flushed
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*DENAN, *arguments], stdout=full, stderr=subprocess.PIPE, cwd=ROOT, env=environment)
    assert (done.returncode, done.stderr) == (1, b"denan: A read or write failed: No space left on device.\n")


@pytest.mark.parametrize(
    ("inside", "cause"), [(".", "may write to the file and its folder"), ("new", "cannot be made")]
)
def test_a_read_only_home_is_named_and_left_as_it_is(table_file, monkeypatch, inside, cause):
    if os.geteuid() == 0 and not child.open_to_all(MIGRATIONS):
        pytest.skip("only root can read this checkout")
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder)
        (path := home / "table.txt").write_bytes(table_file.read_bytes())
        monkeypatch.setenv("DENAN_HOME", folder)
        assert child.run("notices").status == 0
        before = {one: one.read_bytes() for one in home.iterdir()}
        for one in (*before, home):
            one.chmod(0o555)
        monkeypatch.setenv("DENAN_HOME", str(home / inside))
        ended = child.run("ingest", path, *DAY, fault=partial(child.give_up_root, "ingest", path, *DAY, "--json"))
        assert cause in last_line(ended)
        assert {one: one.read_bytes() for one in home.iterdir()} == before


def test_a_read_only_postgresql_answers_and_refuses_to_record(cluster, table_file, counts, denan, monkeypatch):
    monkeypatch.setenv("DENAN_DATABASE_URL", url := cluster.new_database())
    denan("notices")
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"ALTER DATABASE {connection.info.dbname} SET default_transaction_read_only = on")
    assert "read-only transaction" in last_line(child.run("ingest", table_file, *DAY))
    assert (counts(), denan("applies").status) == ((0, 0, 0), 0)
