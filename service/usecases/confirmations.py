"""Moves coverage forward when the current table was seen unchanged, and back when that proves premature."""

from collections.abc import Collection, Sequence
from datetime import date

from ingest.statements import Notice
from service.ledger.store import Draft, Ledger
from service.models.watch import Confirmation
from service.rules.confirmations import (
    OVERTAKEN,
    SEEN,
    WATCHER,
    current_table,
    is_confirmation,
    obstacle,
    overtaken_on,
    vouched_days,
)
from service.rules.documents import Document
from service.rules.entries import Correction, Details
from service.rules.timeline import Timeline


def confirm(ledger: Ledger, seen: Collection[str], today: date, doubt: str | None) -> list[Confirmation]:
    """`seen` are the hashes of accepted files found unchanged on the web. Any `doubt` confirms nothing."""
    obstacles: dict[int, str | None] = {}

    def decide(timeline: Timeline) -> list[Draft]:
        due = {}
        for appendix in timeline.appendices:
            if (table := current_table(timeline, appendix, seen)) is None:
                obstacles[appendix] = "The ledger holds no accepted full table."
                continue
            obstacles[appendix] = doubt or obstacle(timeline, table, seen, today)
            if obstacles[appendix] is None and table.table_days[-1] < today:
                due[table.sha256] = _dated(table, today, SEEN)
        return list(due.values())

    before, after = ledger.append(decide)
    return [
        Confirmation(
            appendix=appendix,
            moved=after.spans_of(appendix) != before.spans_of(appendix),
            verified_through=max((span.last for span in after.spans_of(appendix)), default=None),
            obstacle=found,
        )
        for appendix, found in obstacles.items()
    ]


def with_withdrawals(ledger: Ledger, timeline: Timeline, drafts: Sequence[Draft] = ()) -> list[Draft]:
    """The drafts, and those that take back the confirmations which they overtake.

    Left standing, a confirmed old table would hold the new notice, or undo it.
    """
    if not any(map(is_confirmation, timeline.entries)):
        return list(drafts)
    after = ledger.preview(drafts, timeline.entries)[1] if drafts else timeline
    tables = after.documents.values()
    return [*drafts, *(one for table in tables if (day := overtaken_on(after, table)) for one in _cut(table, day))]


def _cut(table: Document, day: date) -> list[Draft]:
    reason = f"{OVERTAKEN} {day} has come, so this one is not known to stand from that day."
    first, *later = vouched_days(table)
    # Not from `given`, of which an earlier withdrawal has left only the last.
    seen = (entry.details.day for entry in table.entries if is_confirmation(entry))
    kept = [one for one in seen if one and max([first, *later]) < one < day]
    reset = Details(correction=Correction(None, "effective", str(first)))
    return [
        Draft("correct", table.sha256, WATCHER, reason, reset),
        *(_dated(table, one, reason) for one in later),
        *([_dated(table, max(kept), SEEN)] if kept else []),
        # The reset has undated any notice in the same file, which now takes the last day given.
        *([_dated(table, first, reason)] if table.each(Notice) else []),
    ]


def _dated(table: Document, day: date, reason: str) -> Draft:
    return Draft("date", table.sha256, WATCHER, reason, Details(day=day))
