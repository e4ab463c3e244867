"""What follows from seeing a full table unchanged at its source, and when that stops being true."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from ingest.messages import Message
from ingest.statements import Consolidated, Notice, appendix_name
from service.rules.checksum import KnownRows
from service.rules.documents import Document, documents_of
from service.rules.enactments import Enactment, enactments_of
from service.rules.entries import OVERTAKEN, SEEN, WATCHER, Details, Draft, Entry, is_confirmation
from service.rules.evidence import Amendment, Snapshot, amendments_of, snapshots_of
from service.rules.timeline import Timeline


def is_withdrawal(entry: Entry) -> bool:
    return entry.actor == WATCHER and entry.action != "read" and (entry.reason or "").startswith(OVERTAKEN)


def vouched_days(document: Document) -> list[date]:
    """The days that it stands at by its own words, the notices or a person's word."""
    (unconfirmed,) = documents_of(entry for entry in document.entries if not is_confirmation(entry))
    return replace(document, given=unconfirmed.given).table_days


def current_table(timeline: Timeline, appendix: int, seen: Collection[str]) -> Document | None:
    """The accepted table that stands latest; of several copies, one that was seen."""
    tables = snapshots_of(timeline.accepted, appendix)
    return max(tables, key=lambda table: (table.day, table.document.sha256 in seen)).document if tables else None


def obstacle(timeline: Timeline, document: Document, seen: Collection[str], today: date) -> str | None:
    """Why this table cannot be said to stand today. A day holds for all the appendices in one document."""
    if timeline.holds:
        return Message("A document is held for review.")
    if document.sha256 not in seen:
        return Message("The latest accepted table, {name}, was not seen unchanged on a web page.", name=document.name)
    if (last := document.table_days[-1]) > today:
        return Message("The latest accepted table stands at {last}, which is still to come.", last=last)
    # A day given to a document also dates its undated notices.
    if any(notice.effective != document.table_days[0] for notice in document.each(Notice)):
        return Message(
            "{name} also holds a notice dated by hand or of another day, which a confirmation could move.",
            name=document.name,
        )
    for table in document.each(Consolidated):
        latest = current_table(timeline, table.appendix, [document.sha256])
        if latest is not document:
            return Message(
                "{name} also holds a {appendix} that is no longer the latest.",
                name=document.name,
                appendix=appendix_name(table.appendix),
            )
    if late := [notice for notice in _not_shown(document, timeline.amendments) if notice.day <= today]:
        return Message(
            "{number} took effect on {day}, and the table is not known to show it.",
            number=late[0].number,
            day=late[0].day,
        )
    if early := _shown_ahead(document, timeline.amendments, today):
        return Message(
            "It already shows {number}, which takes effect only on {day}.", number=early[0].number, day=early[0].day
        )
    # An old copy that is still linked would stay unchanged for ever.
    appendices = {table.appendix for table in document.each(Consolidated)}
    since = max(vouched_days(document), default=date.min)
    if reported := [
        report for report in timeline.missing if report.appendix in appendices and since < report.day <= today
    ]:
        return Message(
            "METI is reported to have amended it on {day}, so this table of {since} may be an old copy.",
            day=reported[0].day,
            since=since,
        )
    return None


def overtaken_on(timeline: Timeline, document: Document) -> date | None:
    """The first confirmed day that a notice or a newer table has since put in doubt.

    A notice may be posted on or after its day of effect, when the old table was already seen on that day. And the
    notice that dated the table may be put off or taken out.
    """
    if not any(map(is_confirmation, document.entries)) or not document.table_days:
        return None
    if not (vouched := vouched_days(document)) or document.table_days[0] < vouched[0]:
        return document.table_days[0]
    live = [other for other in timeline.documents.values() if not other.set_aside and other is not document]
    days = [amendment.day for amendment in _not_shown(document, amendments_of(live))]
    for table in document.each(Consolidated):
        days += [other.day for other in snapshots_of(live, table.appendix) if other.day > vouched[-1]]
    return min((day for day in days if day <= document.table_days[-1]), default=None)


def _not_shown(document: Document, amendments: Iterable[Amendment]) -> list[Amendment]:
    """The notices since the table's own day that amend it, and whose rows it does not have."""
    since, tables = max(vouched_days(document), default=date.min), _known_rows(document)

    def lacks(table: KnownRows[Any], amendment: Amendment) -> bool:
        amends = table.appendix.number in amendment.notice.appendices
        return amends and not all(table.shows(enacted, "new") for enacted in enactments_of([amendment], table.appendix))

    later = (amendment for amendment in amendments if amendment.day > since)
    return [amendment for amendment in later if any(lacks(table, amendment) for table in tables)]


def _shown_ahead(document: Document, amendments: Iterable[Amendment], today: date) -> list[Enactment[Any]]:
    """The notices still to take effect whose rows the table has already."""
    tables = _known_rows(document)
    return [
        enacted
        for amendment in amendments
        for table in tables
        for enacted in enactments_of([amendment], table.appendix)
        if enacted.day > today and table.shows(enacted, "new")
    ]


def _known_rows(document: Document) -> list[KnownRows[Any]]:
    return [KnownRows.of(Snapshot(date.min, table, document)) for table in document.each(Consolidated)]


def with_withdrawals(timeline: Timeline, drafts: Sequence[Draft] = ()) -> list[Draft]:
    """The drafts, and those that take back the confirmations which they overtake.

    Left standing, a confirmed old table would hold the new notice, or undo it.
    """
    if not any(map(is_confirmation, timeline.entries)):
        return list(drafts)
    after = timeline.with_drafts(drafts)
    tables = after.documents.values()
    return [*drafts, *(draft for table in tables if (day := overtaken_on(after, table)) for draft in _cut(table, day))]


def _cut(table: Document, day: date) -> list[Draft]:
    reason = f"{OVERTAKEN} {day} has come, so this one is not known to stand from that day."
    since = max(vouched_days(table), default=date.max)
    # Not from `given`, of which an earlier withdrawal has left only the last.
    seen = (entry.details.day for entry in table.entries if is_confirmation(entry))
    kept = [seen_on for seen_on in seen if seen_on and since < seen_on < day]
    return [Draft("date", table.sha256, WATCHER, reason), *([dating(table, max(kept), SEEN)] if kept else [])]


def dating(table: Document, day: date, reason: str) -> Draft:
    """The watcher's word that a table stands at a day."""
    return Draft("date", table.sha256, WATCHER, reason, Details(day=day))
