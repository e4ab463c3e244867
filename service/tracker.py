"""What every front needs: the settings, the migrated database, the ledger and the clock."""

from collections.abc import Sequence
from datetime import UTC, date, datetime
from functools import partial

from sqlmodel import Session

from ingest.notation.dates import day_in_japan, parse_date
from service.ledger.bundled import load_bundled, reported_amendments
from service.ledger.database import Database
from service.ledger.schema import migrate
from service.ledger.store import Clock, Ledger
from service.rules.entries import Entry
from service.rules.timeline import Timeline
from service.settings import Settings, load


def _now() -> datetime:
    return datetime.now(UTC)


def _tell_feed(clock: Clock, session: Session, before: Timeline, after: Timeline, added: Sequence[Entry]) -> None:
    """The first loading of the bundled facts is not news. The import waits until here, which keeps the start quick."""
    if before.version or not all(entry.details.bundled for entry in added):
        from service.usecases.feed.writing import record_append

        record_append(session, before, after, added, clock())


class Tracker:
    def __init__(self, settings: Settings | None = None, clock: Clock = _now) -> None:
        self.settings = settings or load(Settings)
        self.clock = clock
        self.database = Database(self.settings)
        migrate(self.database)
        self.ledger = Ledger(self.database, reported_amendments(), clock)
        self.ledger.listeners.append(partial(_tell_feed, clock))
        if self.settings.bundled:
            load_bundled(self.ledger)

    def today(self) -> date:
        return day_in_japan(self.clock())

    def day(self, text: str | None) -> date:
        """A day as typed; today in Japan if none is."""
        return self.today() if (text or "").strip().lower() in ("", "today", "今日") else parse_date(text or "")

    def close(self) -> None:
        self.database.close()
