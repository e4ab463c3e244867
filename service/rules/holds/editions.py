"""Walks the notices and tables of 別表第十二 by day, and checks each against what the others give."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby

from ingest.statements import STANDARDS, Consolidated, Notice
from service.rules.checksum import TableState
from service.rules.coverage import Reported
from service.rules.documents import Document
from service.rules.evidence import Amendment, Snapshot, amendments_of, distinct, snapshots_of
from service.rules.holds.reasons import Hold, Holds, hold
from service.rules.holds.tables import anticipates, cut_short, predates, repeats

# The notices from one table to the next, each with its copies.
Stretch = list[list[Amendment]]


def edition_holds(documents: Sequence[Document], reported: Sequence[Reported]) -> Holds:
    """Stops at a held document that the walk has already relied on."""
    notices = distinct(amendments_of(documents))
    tables = [next(group) for _, group in groupby(snapshots_of(documents, STANDARDS), key=lambda one: one.day)]
    walk = _Walk(notices, reported)
    for table, following in zip(tables, [*tables[1:], None], strict=False):
        if not walk.reaches(table, following):
            return walk.holds
    walk.passes(walk.stretch(date.max), None)
    return walk.holds


@dataclass
class _Walk:
    """`state` is the last table reached, `previous`, with the notices passed since."""

    notices: Stretch
    reported: Sequence[Reported]
    holds: Holds = field(default_factory=dict)
    state: TableState = field(default_factory=TableState)
    previous: Snapshot | None = None

    def stretch(self, until: date) -> Stretch:
        since = self.previous.day if self.previous else date.min
        return [copies for copies in self.notices if since < copies[0].day <= until]

    def reaches(self, table: Snapshot, following: Snapshot | None) -> bool:
        stretch = self.stretch(table.day)
        if self.previous:
            # A table in one file with its notice is checked by that notice's new column instead.
            others = [copies[0] for copies in stretch if all(one.document is not table.document for one in copies)]
            stale = predates(table, others) or repeats(table, self.previous, self.reported)
            if hold(self.holds, table.document, stale):
                return False
        if not self.passes(stretch, table) or hold(self.holds, table.document, cut_short(table, self.state, following)):
            return False
        same_day = [one for one, *_ in stretch if one.day == table.day and one.document.sha256 not in self.holds]
        self.state, self.previous = TableState.of(table, same_day), table
        return True

    def passes(self, stretch: Stretch, table: Snapshot | None) -> bool:
        """Applies each notice whose columns agree, and holds the others. `table` ends the stretch."""
        backwards = _run_backwards([copies[0] for copies in stretch], table) if table else {}
        for copies in stretch:
            notice = copies[0]
            found = _column_holds(notice, self.state, backwards.get(notice.number), table)
            if not found or any(copy.document.vouched for copy in copies):
                self.state.move(notice, "new")
                continue
            if self.previous and hold(self.holds, self.previous.document, anticipates(self.previous, notice)):
                return False
            if any(copy.changes for copy in copies[1:]):  # only this copy may be misread, so the next has its turn
                hold(self.holds, notice.document, found)
                return False
            for copy in copies:
                hold(self.holds, copy.document, found)
            if any(_has_other_parts(copy.document) for copy in copies):
                return False
        return True


def _has_other_parts(document: Document) -> bool:
    return len(document.each(Notice)) + len(document.each(Consolidated)) > 1


def _run_backwards(amendments: list[Amendment], table: Snapshot) -> dict[str, dict[str, str]]:
    """By notice, how its new column differs from the next table with the later notices undone."""
    state = TableState.of(table, [one for one in amendments if one.day == table.day])
    found = {}
    for amendment in reversed(amendments):
        found[amendment.number] = state.disagreements(amendment, "new")
        if not found[amendment.number]:
            state.move(amendment, "old")
    return found


def _column_holds(
    amendment: Amendment, state: TableState, later: dict[str, str] | None, table: Snapshot | None
) -> list[Hold]:
    if later and table and amendment.day == table.day:
        return [
            Hold("new_column", f"The new column disagrees with the table of that day: {edition} {text}.", edition)
            for edition, text in later.items()
        ]
    if later == {}:  # the next table bears it out, so any disagreement comes from a notice that we lack
        return []
    return [
        Hold("old_column", f"The old column disagrees with the ledger: {edition} {text}.", edition)
        for edition, text in state.disagreements(amendment, "old").items()
    ]
