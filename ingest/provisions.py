"""A provision of an amendment's schedule (附則): from when a part of it applies, and how long the old rules last."""

from dataclasses import dataclass
from datetime import date

from ingest.blocks import NOWHERE, Position
from ingest.notation.dates import last_day


@dataclass(frozen=True, slots=True)
class Provision:
    """Its scope is the whole amendment, an `appendix`, or a `row` by its id. What it leaves None, a wider one gives.

    A grace period has a last day or a length, and none at all has the length 0.
    """

    appendix: int | None = None
    row: str | None = None
    effective: date | None = None
    until: date | None = None
    months: int | None = None
    counted_from: date | None = None  # where the length is not counted from the day of effect
    position: Position = NOWHERE

    @property
    def states_grace(self) -> bool:
        return self.until is not None or self.months is not None

    def covers(self, appendix: int | None, row: str | None) -> bool:
        return self.appendix in (None, appendix) and self.row in (None, row)

    def last_day_of_grace(self, effective: date | None) -> date | None:
        if self.until is None and self.months and effective:
            return last_day(self.counted_from or effective, self.months)
        return self.until
