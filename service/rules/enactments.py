"""An amendment, gathered from all its files and parted by its provisions into what takes effect on each day."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, Generic, NamedTuple

from ingest.appendix import Appendix, R
from ingest.change import Change
from ingest.notation.dates import DAY
from ingest.notation.editions import number_of
from ingest.provisions import Provision
from service.rules.documents import Provenance
from service.rules.editions import EndBasis
from service.rules.evidence import Amendment, distinct, fullest_first, fullest_in_dates, graced


class Terms(NamedTuple):
    """When a change takes effect, and the last day of grace for what it ends."""

    day: date
    grace: date | None
    basis: EndBasis

    @property
    def end(self) -> tuple[date, EndBasis]:
        """The last day of what the change ends, and how it is known. With no grace, that is the day before."""
        return (self.grace, self.basis) if self.grace else (self.day - DAY, "removal")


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
    """The terms for a row, an appendix or the whole, each from the narrowest provision that states it.

    A length counts from the day of the scope that it was stated for. A grace that ends before the row's day is none.
    """
    dating, granting = provisions_for(copies, appendix, row)
    day = dating.effective if dating and dating.effective else copies[0].day
    if granting:
        start = terms_of(copies, appendix).day if row and not granting.row else day
        terms = Terms(day, granting.last_day_of_grace(start), "stated" if granting.until else "computed")
    else:
        terms = Terms(day, *graced(copies))
    return terms._replace(grace=None) if dating and terms.grace and terms.grace < day else terms


def provisions_for(
    copies: list[Amendment], appendix: int | None, row: str | None
) -> tuple[Provision | None, Provision | None]:
    """The narrowest provision that gives it a day, and that which gives it a grace period. A person's comes first."""
    provisions = [provision for copy in copies for provision in copy.notice.provisions]
    provisions.sort(key=lambda provision: (provision.breadth, not provision.position.given, provision.row != row))
    dating = (provision for provision in provisions if provision.effective and provision.covers(appendix, row))
    granting = (
        provision
        for provision in provisions
        if provision.states_grace and (provision.covers(appendix, row) or _names_successor(provision, copies, row))
    )
    return next(dating, None), next(granting, None)


def grace_source(copies: list[Amendment], appendix: int, row: str | None = None) -> Provenance:
    """Where the grace period of a row or an appendix is stated: in the notice, or in the last paper that set it."""
    granting = provisions_for(copies, appendix, row)[1]
    copy = next((copy for copy in copies if granting in copy.notice.provisions), fullest_in_dates(copies))
    elsewhere = [source for part, source in copy.document.graced if part == copy.notice.part]
    own = copy.source((granting or copy.notice.general).position)
    return elsewhere[-1] if elsewhere and not own.given else own


def _names_successor(provision: Provision, copies: list[Amendment], row: str | None) -> bool:
    """A grace period that is stated for a new edition is that of the editions which it replaces."""
    if not (provision.row and row) or number_of(provision.row) != number_of(row):
        return False
    added = (change.row for copy in copies for change in copy.changes if change.old is None)
    return any(edition.id == provision.row and not edition.valid_until for edition in added)


def enactments_of(amendments: Iterable[Amendment], appendix: Appendix[R]) -> list[Enactment[R]]:
    """What the amendments do to an appendix, in the order in which it applies."""
    enactments = []
    for group in distinct(amendments):
        copies = fullest_first(group, appendix)
        by_day: dict[date, list[Change[R]]] = {}
        for change in copies[0].changes_in(appendix):
            by_day.setdefault(terms_of(copies, appendix.number, change.row.id).day, []).append(change)
        # A comparison that changes no row may still show some, which must agree with the ledger.
        enactments += [
            Enactment(appendix, day, copies, changes) for day, changes in (by_day or {copies[0].day: []}).items()
        ]
    return sorted(enactments, key=lambda enactment: (enactment.day, enactment.copies[0].order[2]))
