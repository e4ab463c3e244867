"""A week: Monday to Sunday in Japan."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from ingest.notation.dates import midnight

WEEK = timedelta(days=7)


@dataclass(frozen=True, slots=True)
class Week:
    monday: date

    @classmethod
    def of(cls, day: date) -> "Week":
        return cls(day - timedelta(days=day.weekday()))

    @property
    def sunday(self) -> date:
        return self.monday + timedelta(days=6)

    @property
    def start(self) -> datetime:
        return midnight(self.monday)

    @property
    def end(self) -> datetime:
        """The first moment of the next week."""
        return self.start + WEEK
