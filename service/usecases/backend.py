"""What a use case works with: the settings, the migrated database, the ledger and the clock."""

from datetime import date

from ingest.notation.dates import day_in_japan, parse_date
from service.ledger.bundled import reported_amendments
from service.ledger.database import Database
from service.ledger.schema import migrate
from service.ledger.store import Clock, Ledger
from service.settings import Settings


class Backend:
    """The base of `Tracker`, which is the one to make."""

    def __init__(self, settings: Settings, clock: Clock) -> None:
        self.settings, self.clock = settings, clock
        self.database = Database(settings)
        migrate(self.database)
        self.ledger = Ledger(self.database, reported_amendments(), clock)

    def today(self) -> date:
        return day_in_japan(self.clock())

    def day(self, text: str | None) -> date:
        """A day as typed; today in Japan if none is."""
        return self.today() if (text or "").strip().lower() in ("", "today", "今日") else parse_date(text or "")

    def close(self) -> None:
        self.database.close()
