"""An open ledger, for a front or a program: with its bundled facts, and its change feed listening."""

from collections.abc import Sequence
from datetime import UTC, datetime
from functools import partial

from sqlmodel import Session

from service.ledger.bundled import load_bundled
from service.ledger.store import Clock
from service.rules.entries import Entry
from service.rules.timeline import Timeline
from service.settings import Settings, load
from service.usecases.backend import Backend


def _now() -> datetime:
    return datetime.now(UTC)


def _tell_feed(clock: Clock, session: Session, before: Timeline, after: Timeline, added: Sequence[Entry]) -> None:
    """Has an append's events written, unless it is the first loading of the bundled facts."""
    if before.version or not all(entry.details.bundled for entry in added):
        from service.usecases.feed.writing import record_append  # only here, to keep the start quick

        record_append(session, before, after, added, clock())


class Tracker(Backend):
    """Opens the ledger that the settings name, or else the DENAN_* variables, and makes it if it is new."""

    def __init__(self, settings: Settings | None = None, clock: Clock = _now) -> None:
        super().__init__(settings or load(Settings), clock)
        self.ledger.listeners.append(partial(_tell_feed, clock))
        if self.settings.bundled:
            load_bundled(self.ledger)
