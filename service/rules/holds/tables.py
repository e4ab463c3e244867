"""Signs that a full table is cut short, or is not the table of the day given for it."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby

from ingest.statements import STANDARDS
from service.rules.checksum import TableState
from service.rules.coverage import Reported
from service.rules.evidence import Amendment, Snapshot
from service.rules.holds.reasons import Hold

# A full table that drops more than this share of the usable rows, and more than a few, may be cut short.
MOST_DROPPED = 0.2
FEW_ROWS = 5
PAGE_ROWS = 15  # fewer than a printed page holds
_CUT = "The file may be cut short."


def drops_too_many(dropped: int, of: int) -> bool:
    return dropped > max(FEW_ROWS, MOST_DROPPED * of)


def cut_short(table: Snapshot, before: TableState, following: Snapshot | None) -> list[Hold]:
    if not before.complete:
        fullest = len(following.listed) if following else 0
        if fullest - len(table.listed) > max(FEW_ROWS, fullest / 2):
            return [Hold("implausible", f"It has {len(table.listed)} rows where the next has {fullest}. {_CUT}")]
        return []
    rows = [row for row in before.rows.values() if row and not (row.valid_until and row.valid_until < table.day)]
    dropped = [row for row in rows if row.id not in table.listed]
    kept = {row.table for row in rows if row.id in table.listed} | {one.row.table for one in table.listed.values()}
    if lost := sorted({row.table for row in dropped if row.table and row.table not in kept}):
        return [Hold("implausible", f"It would drop every row of {', '.join(f'表{n}' for n in lost)}. {_CUT}")]
    if drops_too_many(len(dropped), len(rows)):
        return [Hold("implausible", f"It would drop {len(dropped)} of {len(rows)} usable rows. {_CUT}")]
    for _, own in groupby(rows, key=lambda row: row.table):
        runs = [(listed, [row.id for row in run]) for listed, run in groupby(own, lambda row: row.id in table.listed)]
        for index, (listed, run) in enumerate(runs, 1):
            if not listed and len(run) > (FEW_ROWS if index == len(runs) else PAGE_ROWS):
                message = f"It would drop all {len(run)} usable rows from {run[0]} to {run[-1]}. Pages may be missing."
                return [Hold("implausible", message, run[0])]
    return []


def predates(table: Snapshot, amendments: Sequence[Amendment]) -> list[Hold]:
    """An old copy would undo the notices that came after it."""
    state = TableState.of(table)
    touched: set[str] = set()
    for amendment in reversed(amendments):
        ids = {change.id for change in amendment.changes}
        # A copy may still print rows that had run out, and a later notice may itself have turned rows back.
        matters = any(c.new or (c.old and (c.old.valid_until or date.max) >= table.day) for c in amendment.changes)
        if matters and not ids & touched and state.shows(amendment, "old"):
            message = f"It shows the rows as they were before {amendment.number} took effect on {amendment.day}."
            return [Hold("implausible", f"{message} It may be an old copy.")]
        touched |= ids
    return []


def anticipates(table: Snapshot, amendment: Amendment) -> list[Hold]:
    """METI publishes the amended table with the notice, ahead of the day on which it stands."""
    promulgated = amendment.notice.promulgated
    if promulgated and promulgated <= table.day and TableState.of(table, [amendment]).shows(amendment, "new"):
        message = f"It already shows {amendment.number}, so it stands at {amendment.day} and not at {table.day}."
        return [Hold("implausible", f"{message} Mend that with: denan review correct DOCUMENT effective DATE.")]
    return []


def repeats(table: Snapshot, previous: Snapshot, reported: Sequence[Reported]) -> list[Hold]:
    """Reports never change an answer, but a table that none of them has touched is not today's."""
    if previous.document is table.document:
        return []
    between = [one for one in reported if one.appendix == STANDARDS and previous.day < one.day <= table.day]
    if between and _facts(previous, previous.day) == _facts(table, previous.day):
        message = f"It is the table of {previous.day} unchanged, yet an amendment is reported for {between[-1].day}."
        return [Hold("implausible", f"{message} It may be an old copy.")]
    return []


def _facts(table: Snapshot, since: date) -> set[tuple[object, ...]]:
    """Without the rows that had run out by then, which a copy may print or leave out."""
    rows = (one.row for one in table.listed.values())
    return {(row.id, row.adopted, row.valid_until) for row in rows if (row.valid_until or date.max) >= since}
