"""The two kinds of dated evidence: a notice taking effect, and an appendix seen in full."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from ingest.appendices import declared, every_appendix
from ingest.appendix import Appendix, R
from ingest.blocks import Position
from ingest.change import Change
from ingest.ends import AppendixEnd
from ingest.products import ListedProduct, ProductChange, ProductKey, ProductRow
from ingest.statements import STANDARDS, Consolidated, EditionChange, Notice, Unchanged
from service.rules.documents import Document, Provenance
from service.rules.editions import EndBasis

# The day, notices before tables, the notice's number, and the document's rank among copies.
Order = tuple[date, int, tuple[str, int], tuple[bool, str]]


class Paper:
    """What one file holds of a notice. The files of one number are its copies."""

    def __init__(self, document: Document, notice: Notice) -> None:
        self.document, self.notice = document, notice

    @property
    def number(self) -> str:
        return self.notice.number or ""

    @property
    def effective(self) -> date | None:
        return self.document.effective(self.notice)

    @property
    def transition_until(self) -> date | None:
        return self.document.transition_until(self.notice)

    @property
    def serial(self) -> tuple[str, int]:
        """Sorts notices by their numbers, 第9号 before 第10号."""
        series, _, serial = self.number.rstrip("号").rpartition("第")
        return (series, int(serial)) if serial.isdecimal() else (self.number, 0)

    def changes_in(self, appendix: Appendix[R]) -> list[Change[R]]:
        return list(filter(appendix.owns, self.document.each(appendix.change, self.notice.part)))

    @cached_property
    def changes(self) -> list[EditionChange]:
        return self.document.each(EditionChange, self.notice.part)

    @cached_property
    def context(self) -> list[Unchanged]:
        return self.document.each(Unchanged, self.notice.part)

    @cached_property
    def products(self) -> list[ProductChange]:
        return self.document.each(ProductChange, self.notice.part)

    @property
    def ends(self) -> list[AppendixEnd]:
        return self.document.each(AppendixEnd, self.notice.part)

    def source(self, position: Position) -> Provenance:
        return self.document.source(position, self.notice.number)

    @property
    def borrowed(self) -> list[Provenance]:
        """Where other files state its schedule: its cover and overview, and then the papers that changed it."""
        return [source for part, source in self.document.borrowed if part == self.notice.part]


@dataclass(frozen=True)
class Amendment(Paper):
    """A paper on its general day of effect."""

    day: date
    notice: Notice
    document: Document

    @property
    def order(self) -> Order:
        """Notices of one day go by their numbers; the day's tables come after them."""
        return self.day, 0, self.serial, self.document.rank


@dataclass(frozen=True)
class Snapshot:
    """A full table, on one day that it stands at."""

    day: date
    table: Consolidated
    document: Document

    @property
    def order(self) -> Order:
        return self.day, 1, ("", 0), self.document.rank

    @property
    def appendix(self) -> Appendix[Any]:
        return every_appendix()[self.table.appendix]

    @cached_property
    def listed(self) -> dict[Any, Any]:
        """The statement of each row that it prints, by the row's key."""
        appendix = self.appendix
        listings = filter(appendix.owns, self.document.each(appendix.listing))
        return {appendix.key(listing.row): listing for listing in listings}

    @cached_property
    def products(self) -> dict[ProductKey, ProductRow]:
        return {listing.row.key: listing.row for listing in self.document.each(ListedProduct)}

    @cached_property
    def rules(self) -> dict[ProductKey, tuple[str, ...]]:
        return {key: row.rules for key, row in self.products.items()}

    @cached_property
    def _notice(self) -> Notice | None:
        return self.document.notice_beside(self.table)

    def source(self, position: Position) -> Provenance:
        return self.document.source(position, self._notice.number if self._notice else None)


def amendments_of(documents: Iterable[Document]) -> list[Amendment]:
    amendments = [
        Amendment(day, notice, document)
        for document in documents
        for notice in document.each(Notice)
        if notice.alone != "cover" and (day := document.effective(notice))
    ]
    return sorted(amendments, key=lambda amendment: amendment.order)


def snapshots_of(documents: Iterable[Document], appendix: int) -> list[Snapshot]:
    snapshots = [
        Snapshot(day, table, document)
        for document in documents
        for table in document.each(Consolidated)
        if table.appendix == appendix
        for day in document.stands_at(table)
    ]
    return sorted(snapshots, key=lambda snapshot: snapshot.order)


def distinct(amendments: Iterable[Amendment]) -> list[list[Amendment]]:
    """Each notice once, with all its copies. The one that changes most editions comes first."""
    copies: dict[str, list[Amendment]] = {}
    for amendment in amendments:
        copies.setdefault(amendment.number, []).append(amendment)
    return [fullest_first(group, declared()[STANDARDS]) for group in copies.values()]


def fullest_first(copies: list[Amendment], appendix: Appendix[Any]) -> list[Amendment]:
    """Sorts copies by how many rows of an appendix each changes; of equals, an accepted one comes first."""
    return sorted(
        copies,
        key=lambda copy: (-len(copy.changes_in(appendix)), copy.document.decision != "accept", copy.document.rank),
    )


def fullest_in_dates(copies: list[Amendment]) -> Amendment:
    """The copy that states the grace period, as perhaps only one came with its overview."""
    return next((copy for copy in copies if copy.transition_until), copies[0])


def graced(copies: list[Amendment]) -> tuple[date | None, EndBasis]:
    """A notice's general grace period."""
    copy = fullest_in_dates(copies)
    return copy.transition_until, "stated" if copy.notice.transition_until else "computed"
