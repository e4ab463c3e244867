import pytest
from fastapi.testclient import TestClient

from service.settings import Settings
from service.tracker import Tracker
from service.web.app import create_app
from tests.support.corpus import corpus_file
from tests.support.madeup import record


@pytest.fixture(scope="package", params=["bundled", "ingested", "both"])
def ask(request, tmp_path_factory):
    """GETs from the bundled facts, from an empty ledger given the real texts, and from both together."""
    tracker = Tracker(
        Settings(home=tmp_path_factory.mktemp("home"), database_url=None, bundled=request.param != "ingested")
    )
    if request.param != "bundled":
        for path in sorted(corpus_file("text").iterdir()):
            assert record(tracker, path.read_bytes(), name=path.name).state == "accepted"
    client = TestClient(create_app(tracker))
    yield lambda route, **query: client.get(f"/v1/{route}", params=query).raise_for_status().json()
    tracker.close()
