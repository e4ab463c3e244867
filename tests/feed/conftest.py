from datetime import UTC, datetime, timedelta

import pytest

from ingest.notation.dates import JAPAN
from tests.support.receiver import ALLOW, Receiver


class Clock:
    def __init__(self):
        self.set("2026-01-10")

    def __call__(self):
        return self.now

    def set(self, moment):
        """In Japan."""
        self.now = datetime.fromisoformat(moment).replace(tzinfo=JAPAN).astimezone(UTC)

    def move(self, **length):
        self.now += timedelta(**length)


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def timed(make_tracker, clock):
    """With the bundled facts, and a clock that the test moves."""
    return make_tracker(clock)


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
