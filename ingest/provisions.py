"""A provision of an amendment's schedule (附則): from when a part of it applies, and how long the old rules last."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date

from ingest.blocks import NOWHERE, Position
from ingest.notation.dates import last_day
from ingest.notation.editions import number_of


@dataclass(frozen=True, slots=True)
class Provision:
    """Its scope is the whole amendment, an `appendix`, or a `row` by its id or its bare J number.

    What it leaves None, a wider one gives. A grace period has a last day or a length, and none at all has the length 0.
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

    def without_grace(self) -> "Provision":
        """The same, leaving the grace period to a wider one."""
        return replace(self, until=None, months=None, counted_from=None)

    def covers(self, appendix: int | None, row: str | None) -> bool:
        number = number_of(row) if row and row.startswith("J") else row
        return self.appendix in (None, appendix) and self.row in (None, row, number)

    @property
    def breadth(self) -> int:
        """Sorts an edition before its bare number, that before an appendix, and that before the whole."""
        if self.row:
            return 0 if "(" in self.row else 1
        return 2 if self.appendix else 3

    def last_day_of_grace(self, effective: date | None) -> date | None:
        if self.until is None and self.months and effective:
            return last_day(self.counted_from or effective, self.months)
        return self.until


def shared_grace(general: Provision, narrower: Iterable[Provision], appendices: Iterable[int]) -> Provision:
    """The grace period to tell of a notice: the general one, or else the one that all its `appendices` are given."""
    by_appendix = {grace.appendix: grace for grace in reversed([*narrower]) if grace.states_grace and not grace.row}
    graces = [by_appendix.get(appendix, general) for appendix in appendices]
    terms = {(grace.effective, grace.until, grace.months, grace.counted_from) for grace in graces}
    return graces[0] if len(terms) == 1 and not general.states_grace else general
