"""An amendment, gathered from all its files and parted by its provisions into what takes effect on each day."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, Generic, NamedTuple

from ingest.appendix import Appendix, R
from ingest.change import Change
from service.rules.editions import EndBasis
from service.rules.evidence import Amendment, distinct, fullest_first, graced


class Terms(NamedTuple):
    """When a change takes effect, and the last day of grace for what it ends."""

    day: date
    grace: date | None
    basis: EndBasis


@dataclass(frozen=True, eq=False)
class Enactment(Generic[R]):
    """What one amendment does to the rows of one appendix on one day. `changes` are read from the first of `copies`."""

    appendix: Appendix[R]
    day: date
    copies: list[Amendment]
    changes: list[Change[R]]

    @property
    def number(self) -> str:
        return self.copies[0].number

    @cached_property
    def keyed(self) -> list[tuple[Any, Change[R]]]:
        return [(self.appendix.key(change.row), change) for change in self.changes]

    @cached_property
    def context(self) -> list[Any]:
        """The rows that its comparison shows as unchanged."""
        first, kind = self.copies[0], self.appendix.context
        return first.document.each(kind, first.notice.part) if kind else []


def terms_of(copies: list[Amendment], appendix: int | None = None, row: str | None = None) -> Terms:
    """The terms for a row, an appendix or the whole, each from the narrowest provision that states it."""
    narrower = [provision for copy in copies for provision in copy.notice.provisions if provision.covers(appendix, row)]
    narrower.sort(key=lambda provision: provision.row is None)
    day = next((provision.effective for provision in narrower if provision.effective), copies[0].day)
    if granting := next((provision for provision in narrower if provision.states_grace), None):
        return Terms(day, granting.last_day_of_grace(day), "stated" if granting.until else "computed")
    return Terms(day, *graced(copies))


def enactments_of(amendments: Iterable[Amendment], appendix: Appendix[R]) -> list[Enactment[R]]:
    """What the amendments do to an appendix, in the order in which it applies."""
    found = []
    for group in distinct(amendments):
        copies = fullest_first(group, appendix)
        by_day: dict[date, list[Change[R]]] = {}
        for change in copies[0].changes_in(appendix):
            by_day.setdefault(terms_of(copies, appendix.number, change.row.id).day, []).append(change)
        # A comparison that changes no row may still show some, which must agree with the ledger.
        found += [Enactment(appendix, day, copies, changes) for day, changes in (by_day or {copies[0].day: []}).items()]
    return sorted(found, key=lambda enactment: (enactment.day, enactment.copies[0].order[2]))
