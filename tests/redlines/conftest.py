import pytest
from fastapi.testclient import TestClient

from service.settings import Settings
from service.tracker import Tracker
from service.web.app import create_app
from tests.support.corpus import corpus_file
from tests.support.madeup import record


@pytest.fixture(scope="session")
def originals(tmp_path_factory):
    """A client on the bundled facts, with the two real notices ingested."""
    tracker = Tracker(Settings(home=tmp_path_factory.mktemp("home"), database_url=None, bundled=True))
    for pattern in ("text/2022-08-31*", "text/2015-10-08*"):
        assert record(tracker, corpus_file(pattern).read_bytes()).state == "accepted"
    yield TestClient(create_app(tracker))
    tracker.close()
