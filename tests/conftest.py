import gc
import json
import os
import sqlite3
import sys
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import pytest
from fastapi.testclient import TestClient
from hypothesis import HealthCheck, settings
from sqlalchemy import Pool, event

from service.cli.main import COLLECT_AFTER, main
from service.ledger.database import Database
from service.ledger.schema import migrate
from service.ledger.tokens import create_token
from service.settings import Settings
from service.tracker import Tracker
from service.web.app import create_app
from tests.support import postgres
from tests.support.head_start import HeadStart
from tests.support.server import Server
from tests.support.site import Site

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Where this is set, every process that a test starts compiles the whole product again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
gc.set_threshold(COLLECT_AFTER)
os.environ["DENAN_LANG"] = "en"  # whatever the developer's locale
# No test talks to a public host, and loading the public authorities takes 40 ms for each client. This folder has none.
os.environ["SSL_CERT_DIR"] = str(Path(__file__).parent)
os.environ.pop("SSL_CERT_FILE", None)


@event.listens_for(Pool, "connect")
def _without_waiting_for_the_disk(connection, _):
    """As the PostgreSQL of the tests does. Only a power cut could tell."""
    if isinstance(connection, sqlite3.Connection):
        with suppress(sqlite3.Error):  # a damaged file is the product's to report
            connection.execute("PRAGMA synchronous = OFF")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A browser takes seconds for each page."""
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    """Modules and collected tests are never garbage, yet searching them is a fifth of the run."""
    gc.freeze()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test sees the user's own ledger or settings."""
    for name in [name for name in os.environ if name.startswith("DENAN_") and name != "DENAN_LANG"]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("DENAN_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def setenv(monkeypatch):
    def put(values):
        for name, value in values.items():
            monkeypatch.setenv(name, value)

    return put


@pytest.fixture
def site(home, monkeypatch, setenv):
    """Whatever watches must ask for this, so that it cannot fall back on a default address."""
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    with Site() as started:
        setenv(started.env())
        yield started


@pytest.fixture(scope="session")
def cluster():
    if (folder := postgres.binaries()) is None:
        pytest.skip("PostgreSQL's server programs are not installed")
    started = postgres.Cluster(folder)
    yield started
    started.remove()


@pytest.fixture(scope="session")
def migrated(cluster):
    """The name of a PostgreSQL database that has the newest schema and no rows, for tests to copy."""
    with closing(Database(Settings(database_url=(url := cluster.new_database())))) as database:
        migrate(database)
    return url.rpartition("/")[2]


@pytest.fixture(params=["sqlite", "postgres"])
def any_database(request, monkeypatch):
    """Runs the test on both. Name it before `tracker`, or use it through `usefixtures`."""
    if request.param == "postgres":
        template = "template0" if request.node.get_closest_marker("cold") else request.getfixturevalue("migrated")
        monkeypatch.setenv("DENAN_DATABASE_URL", request.getfixturevalue("cluster").new_database(template=template))
    return request.param


@pytest.fixture(scope="session")
def head_start(tmp_path_factory):
    return HeadStart(lambda: tmp_path_factory.mktemp("first-start"))


@pytest.fixture(autouse=True)
def started_ahead(request, head_start, home):
    gc.set_threshold(COLLECT_AFTER)  # `denan serve` sets its own
    with pytest.MonkeyPatch.context() as patch:
        if not request.node.get_closest_marker("cold"):
            head_start.give(patch, home)
        yield


@pytest.fixture
def make_tracker():
    made = []

    def make(clock=None, **changed):
        made.append(Tracker(Settings(**changed), *([clock] if clock else [])))
        return made[-1]

    yield make
    for one in made:
        one.close()


@pytest.fixture
def tracker(make_tracker):
    """With the bundled facts."""
    return make_tracker()


@pytest.fixture
def empty(make_tracker, monkeypatch):
    monkeypatch.setenv("DENAN_BUNDLED", "0")
    return make_tracker()


@pytest.fixture
def client(tracker):
    return TestClient(create_app(tracker))


@pytest.fixture
def auth(tracker):
    """Headers with an admin token named `tester`."""
    return {"Authorization": f"Bearer {create_token(tracker.database, 'tester', 'admin', tracker.clock())[1]}"}


@pytest.fixture
def serve():
    """Starts `denan serve` on this test's ledger: serve(env, arguments)."""
    started = []

    def start(env=None, arguments=(), *, wait=True, **options):
        started.append(Server(env, arguments, **options))
        return started[-1].ready() if wait else started[-1]

    yield start
    for server in started:
        server.stop()


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def denan(capsys):
    """Runs the command in this process, and closes its databases as the end of its own would."""
    opened, open_database = [], Database.__init__

    def note(database, *arguments, **options):
        open_database(database, *arguments, **options)
        opened.append(database)

    def run(*arguments):
        capsys.readouterr()
        with mock.patch.object(Database, "__init__", note), pytest.raises(SystemExit) as ended:
            main([str(argument) for argument in arguments])
        while opened:
            opened.pop().close()
        return Run(ended.value.code or 0, *capsys.readouterr())

    return run
