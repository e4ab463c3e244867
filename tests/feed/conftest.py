import pytest

from service.usecases.feed.reading import changes
from tests.support.clock import Clock
from tests.support.receiver import ALLOW, Receiver


@pytest.fixture
def clock():
    return Clock("2026-01-10")


@pytest.fixture
def timed(make_tracker, clock):
    """With the bundled facts, and a clock that the test moves."""
    return make_tracker(clock)


@pytest.fixture
def news(timed):
    """Each call gives the events since the last."""
    cursor = None

    def read():
        nonlocal cursor
        page = changes(timed, cursor)
        cursor = page.cursor
        return page.events

    return read


@pytest.fixture
def make_receiver(monkeypatch):
    made = []
    for name, value in ALLOW.items():
        monkeypatch.setenv(name, value)

    def make(tls=None):
        made.append(Receiver(tls))
        return made[-1]

    yield make
    for one in made:
        one.stop()


@pytest.fixture
def receiver(make_receiver):
    return make_receiver()
