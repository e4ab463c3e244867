from contextlib import closing

import pytest
from sqlalchemy import inspect, text

from service.ledger.database import Database
from service.settings import Settings
from tests.support import madeup, postgres
from tests.support.madeup import row


@pytest.fixture
def counts():
    """counts(): the numbers of entries, statements and originals, read through a new connection; None with no schema."""

    def count():
        with closing(Database(Settings())) as database, database.reading() as session:
            connection = session.connection()
            if not inspect(connection).get_table_names():
                return None
            tables = ("entries", "statements", "originals")
            return tuple(connection.scalar(text(f"SELECT count(*) FROM {table}")) for table in tables)

    return count


@pytest.fixture
def table_file(tmp_path, monkeypatch):
    """A made-up table of 200 rows, for a ledger that starts empty."""
    monkeypatch.setenv("DENAN_BUNDLED", "0")
    (path := tmp_path / "table.txt").write_bytes(madeup.table([row(f"J{60001 + n}(H20)") for n in range(200)]))
    return path


@pytest.fixture
def own_cluster(cluster, monkeypatch):
    """A PostgreSQL that this test may stop. Its log segments are 1 MB, so that it can run under a file-size limit."""
    own = postgres.Cluster(cluster.bin, "--wal-segsize=1")
    monkeypatch.setenv("DENAN_DATABASE_URL", own.new_database())
    yield own
    own.remove()
