"""Dates a full table that prints no day: by the notices that explain it exactly, or by the one that it comes with."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import Any, NamedTuple

from ingest.appendices import every_appendix
from ingest.notation.file_names import day_in_name
from ingest.statements import Consolidated, Notice
from service.rules.checksum import KnownRows
from service.rules.coverage import Reported, still_missing
from service.rules.documents import Document
from service.rules.enactments import Enactment, enactments_of, terms_of
from service.rules.entries import is_confirmation
from service.rules.evidence import Amendment, Snapshot, amendments_of, distinct, snapshots_of
from service.rules.holds.own import UNDATED, own_holds
from service.rules.joining.desk import Desk, appendices_in
from service.rules.lives import End, ends_of, is_gone, shown_ended


class Dating(NamedTuple):
    day: date
    number: str | None


def date_tables(desk: Desk, reported: Sequence[Reported]) -> None:
    """Gives each undated table the day that the notices show it to stand at.

    A file may hold one appendix's notice and another's table. If that table stays undated, its notice dates none.
    """
    trial = _dated(desk.documents, reported, ())
    if stuck := {document.sha256 for document, _ in _undated(trial) if document.each(Notice)}:
        trial = _dated(desk.documents, reported, stuck)
    for document in trial.documents:
        if document.dated:
            desk.change(document, dated=document.dated, belongs_to=document.belongs_to)


def _dated(documents: Sequence[Document], reported: Sequence[Reported], stuck: Collection[str]) -> Desk:
    """Dates the tables in rounds, since a table that is dated explains the next. The surer way is tried first."""
    desk = Desk(documents)
    while undated := _undated(desk):
        live = (document for document in desk.documents if not (document.set_aside or document.sha256 in stuck))
        sound = [document for document in live if own_holds(document) in ([], [UNDATED])]
        amendments = amendments_of(sound)
        notices, ends, missing = distinct(amendments), ends_of(sound), still_missing(reported, amendments)
        tried = [_Undated(document, table, sound, notices, ends, missing) for document, table in undated]
        found = [(table, dating) for table in tried if (dating := table.explained())]
        if not (found := found or [(table, dating) for table in tried if (dating := table.accompanied())]):
            break
        for table, (day, number) in found:
            desk.add(table.document, "dated", (table.table.appendix, day))
            desk.add(table.document, "belongs_to", *filter(None, [number]))
    return desk


def _undated(desk: Desk) -> list[tuple[Document, Consolidated]]:
    return [(document, table) for document, table in desk.each(Consolidated) if _is_undated(document, table)]


def _is_undated(document: Document, table: Consolidated) -> bool:
    """The watcher's confirmations say only that it still stands, and not since when."""
    if table.stands_at or document.notice_beside(table) or table.appendix in dict(document.dated):
        return False
    return all(is_confirmation(entry) for entry in document.entries if entry.details.day) and (
        "effective" not in document.corrected_fields
    )


class _Undated:
    """An undated table beside what the sound documents say of its appendix."""

    def __init__(
        self,
        document: Document,
        table: Consolidated,
        sound: Sequence[Document],
        notices: Sequence[list[Amendment]],
        ends: Sequence[End],
        missing: Sequence[Reported],
    ) -> None:
        self.document, self.table, self.appendix = document, table, every_appendix()[table.appendix]
        self.printed = Snapshot(date.min, table, document)
        self.tables = snapshots_of([other for other in sound if other.sha256 != document.sha256], table.appendix)
        amending = (copy for copies in notices if table.appendix in appendices_in(copies) for copy in copies)
        self.enactments = enactments_of(amending, self.appendix)
        self.ends = [end for end in ends if end.appendix == table.appendix]
        self.missing = [report for report in missing if report.amends(table.appendix)]

    def explained(self) -> Dating | None:
        """The day from which the ledger gives just these rows. It stays the same across a notice that comes with it."""
        best = None
        if not (self.printed.listed or shown_ended(self.printed)):
            return None  # prose is not compared
        for dating, known, same_day in self._states():
            if not self._equals(known, same_day, dating.day):
                continue
            if best is None or any(e.changes or self._comes_with(e.copies) for e in same_day):
                best = dating
        return best

    def accompanied(self) -> Dating | None:
        """The day of the last notice that it shows and comes with, unless something in it is known to be later."""
        for enactment in reversed(self.enactments):
            known = KnownRows.of(self.printed, [enactment])
            day = max(enactment.day, terms_of(enactment.copies, self.appendix.number).day)
            if (enactment.changes and not known.shows(enactment, "new")) or not self._shows_ends(day):
                continue
            # Where the ledger has no table, nothing speaks against a notice that it shows.
            if self._comes_with(enactment.copies) or self._marks(enactment) or (enactment.changes and not self.tables):
                return None if self._is_later(day) else Dating(day, enactment.number)
            if enactment.changes:
                return None
        return None

    def _states(self) -> Iterator[tuple[Dating, KnownRows[Any], list[Enactment[Any]]]]:
        """The appendix on each day of a table or a notice, from the first table on, with that day's notices."""
        by_day = {day: list(group) for day, group in groupby(self.enactments, lambda enactment: enactment.day)}
        tables = {table.day: table for table in reversed(self.tables)}
        known = KnownRows(self.appendix) if not self.printed.listed else None  # an ended appendix needs no earlier one
        for day in sorted(by_day.keys() | tables.keys() | {end.start for end in self.ends}):
            same_day = by_day.get(day, [])
            if day in tables:
                known = KnownRows.of(tables[day], same_day)
            elif known:
                for enactment in same_day:
                    known.move(enactment, "new")
            if known:
                yield Dating(day, same_day[-1].number if same_day else None), known, same_day

    def _equals(self, known: KnownRows[Any], same_day: list[Enactment[Any]], day: date) -> bool:
        rows, appendix = KnownRows.of(self.printed, same_day).rows, self.appendix
        if not self._shows_ends(day):
            return False
        for key in rows.keys() | known.rows.keys():
            row, other = rows.get(key), known.rows.get(key)
            other = None if other and not row and is_gone(other, appendix.number, day, self.ends) else other
            if row and other:
                if appendix.differences(row, other) or appendix.is_reworded(row, other):
                    return False
            # A copy without shading still prints a removed row that has run out.
            elif other or (row and not appendix.has_run_out(row, day)):
                return False
        return True

    def _shows_ends(self, day: date) -> bool:
        """Whether it prints as ended just what has ended by that day."""
        shown = {end.chapter for end in shown_ended(self.printed)}
        ended = {end.chapter for end in self.ends if end.start <= day}
        return shown == ended or (None in shown and None in ended)

    def _comes_with(self, copies: Sequence[Amendment]) -> bool:
        named = day_in_name(self.document.name)
        return any(
            self.document.came_with(copy.document) or (named and named in (copy.day, copy.notice.promulgated))
            for copy in copies
        )

    def _marks(self, enactment: Enactment[Any]) -> bool:
        """Whether its shading, or the removed rows that it still prints, are those of this notice."""
        listed, own = self.printed.listed, dict(enactment.keyed)
        marked = {key for key, listing in listed.items() if listing.mark}
        removed = {key for key, change in own.items() if change.new is None}
        return marked <= own.keys() if marked else bool(removed) and removed <= listed.keys()

    def _is_later(self, day: date) -> bool:
        """Whether it lists a younger row, or the only notices reported missing since the last table came later."""
        rows = [listing.row for listing in self.printed.listed.values()]
        later = [report for report in self.missing if report.day > day]
        if any(self.appendix.first_year(row) > day.year or any(row.id in r.adds for r in later) for row in rows):
            return True
        if not (rows or shown_ended(self.printed)):  # prose shows nothing by which to tell
            return bool(later)
        since = max((table.day for table in self.tables if table.day < day), default=None)
        return bool(since and later) and not any(since < report.day <= day for report in self.missing if since)
