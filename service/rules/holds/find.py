"""Which documents wait for a person, and why.

Holding is worked out afresh from the whole set of documents. So the order of arrival does not matter, and a held
notice is released as soon as the one before it arrives. Only between two copies of one text that contradict each
other does the earlier one stand.
"""

from collections.abc import Sequence
from datetime import date
from itertools import groupby

from ingest.notation.editions import year_of
from ingest.statements import STANDARDS, Consolidated, Notice
from service.rules.checksum import TableState, differing
from service.rules.coverage import Reported
from service.rules.documents import Document
from service.rules.events import Amendment, Snapshot, amendments_of, distinct, snapshots_of
from service.rules.holds.products import product_holds
from service.rules.holds.reasons import Hold, Holds, hold
from service.rules.holds.tables import anticipates, cut_short, predates, repeats


def find_holds(documents: Sequence[Document], reported: Sequence[Reported] = ()) -> Holds:
    """By hash, for documents in the order recorded. A person's `accept` overrules all but a missing day or number."""
    live = [document for document in documents if document.decision in (None, "accept")]
    holds = {document.sha256: found for document in live if (found := _own_holds(document))}
    # A held document takes its other facts with it, which may change the verdict on the rest.
    while True:
        rest = [document for document in live if document.sha256 not in holds]
        if not (more := _copies(rest) or _sequence(rest, reported) or product_holds(rest)):
            return holds
        holds |= more


def _own_holds(document: Document) -> list[Hold]:
    notices, tables = document.each(Notice), document.each(Consolidated)
    holds = []
    if any(document.effective(notice) is None for notice in notices):
        holds.append(Hold("no_day", "The notice states no day of effect. Give it with --effective DATE."))
    elif any(not document.stands_at(table) for table in tables):
        holds.append(Hold("no_day", "The table states no date. Give the day that it stands at with --effective DATE."))
    if any(notice.number is None for notice in notices):
        holds.append(Hold("no_number", "It has no notice number, so it may be a draft (案), which is not law."))
    if document.decision == "accept" or not document.states_law:
        return holds
    for notice in notices:
        effective, until = document.effective(notice), notice.transition_until
        if effective and notice.promulgated and effective < notice.promulgated:
            holds.append(Hold("implausible", f"It would take effect on {effective}, before it was promulgated."))
        if effective and until and until < effective:
            holds.append(Hold("implausible", f"Its grace period would end on {until}, before it takes effect."))
    for table in tables:
        if table.stands_at and (first := document.stands_at(table)[0]) < table.stands_at:
            holds.append(Hold("implausible", f"It is dated {table.stands_at}, so it cannot stand at {first}."))
    for snapshot in snapshots_of([document], STANDARDS)[:1]:
        if late := [edition for edition in snapshot.listed if year_of(edition) > snapshot.day.year]:
            holds.append(Hold("implausible", f"It lists {late[0]}, so it cannot stand at {snapshot.day}.", late[0]))
    return holds + [Hold("unreadable", problem.message) for problem in document.faults]


def _copies(documents: Sequence[Document]) -> Holds:
    """Two copies of one notice, or two tables of one day, must say the same."""
    standing = {d.sha256: (d.decision != "accept", not d.bundled, index) for index, d in enumerate(documents)}
    amendments = amendments_of(documents)
    holds: Holds = {}
    for copies in distinct(amendments):
        first, *others = sorted(copies, key=lambda one: standing[one.document.sha256])
        for other in others:
            hold(holds, other.document, _notice_conflicts(other, first))
    for day, group in groupby(snapshots_of(documents, STANDARDS), key=lambda snapshot: snapshot.day):
        same_day = [one for one in amendments if one.day == day]
        table, *rest = sorted(group, key=lambda one: standing[one.document.sha256])
        known = TableState.of(table, same_day).rows
        for snapshot in rest:
            rows = TableState.of(snapshot, same_day).rows
            found = [
                Hold("other_copy", f"Another table stands at {day}. In this one {edition} {text}.", edition)
                for edition in sorted(rows.keys() | known.keys())
                for row, other_row in [(rows.get(edition), known.get(edition))]
                for text in (differing(row, other_row) if row and other_row else ["is extra" if row else "is missing"])
            ]
            hold(holds, snapshot.document, found)
    return holds


def _notice_conflicts(copy: Amendment, first: Amendment) -> list[Hold]:
    start = f"{copy.number} is already recorded"
    if copy.day != first.day:
        return [Hold("other_copy", f"{start} as taking effect on {first.day}, not {copy.day}.")]
    ends = {copy.transition_until, first.transition_until}
    if None not in ends and len(ends) > 1:
        return [Hold("other_copy", f"{start} with grace until {first.transition_until}, not {copy.transition_until}.")]
    if not (copy.changes and first.changes):  # a copy may hold one appendix only
        return []
    ours, theirs = ({c.id: (c.action, c.new or c.old) for c in one.changes} for one in (copy, first))
    found = []
    for edition in sorted(ours.keys() | theirs.keys()):
        (action, row), (other_action, other) = ours.get(edition, (None, None)), theirs.get(edition, (None, None))
        if action != other_action or (row and other and differing(row.completed_from(other), other)):
            found.append(Hold("other_copy", f"{start}, and says something else of {edition}.", edition))
    return found


def _sequence(documents: Sequence[Document], reported: Sequence[Reported]) -> Holds:
    """Walks the notices and tables by day. Stops at a held document that the walk has already leant on."""
    notices = distinct(amendments_of(documents))
    tables = [next(group) for _, group in groupby(snapshots_of(documents, STANDARDS), key=lambda s: s.day)]
    holds: Holds = {}
    state = TableState()
    since = date.min
    for previous, table, following in zip([None, *tables], [*tables, None], [*tables[1:], None, None], strict=False):
        until = table.day if table else date.max
        stretch = [copies for copies in notices if since < copies[0].day <= until]
        # A table in one file with its notice is checked by that notice's new column instead.
        others = [copies[0] for copies in stretch if table and all(c.document is not table.document for c in copies)]
        if (
            table
            and previous
            and hold(holds, table.document, predates(table, others) or repeats(table, previous, reported))
        ):
            return holds
        backwards = _run_backwards([copies[0] for copies in stretch], table) if table else {}
        for copies in stretch:
            found = _column_holds(copies[0], state, backwards.get(copies[0].number), until)
            if not found or any(copy.document.vouched for copy in copies):
                state.move(copies[0], "new")
                continue
            if previous and hold(holds, previous.document, anticipates(previous, copies[0])):
                return holds
            for copy in copies:
                hold(holds, copy.document, found)
            if any(len(c.document.each(Notice)) + len(c.document.each(Consolidated)) > 1 for c in copies):
                return holds
        if table is None:
            break
        same_day = [
            copies[0] for copies in stretch if copies[0].day == until and copies[0].document.sha256 not in holds
        ]
        after = TableState.of(table, same_day)
        if hold(holds, table.document, cut_short(table, state, following)):
            return holds
        state, since = after, until
    return holds


def _run_backwards(amendments: list[Amendment], table: Snapshot) -> dict[str, dict[str, str]]:
    """By notice, how its new column differs from the next table with the later notices undone."""
    state = TableState.of(table, [one for one in amendments if one.day == table.day])
    found = {}
    for amendment in reversed(amendments):
        found[amendment.number] = state.disagreements(amendment, "new")
        if not found[amendment.number]:
            state.move(amendment, "old")
    return found


def _column_holds(amendment: Amendment, state: TableState, later: dict[str, str] | None, until: date) -> list[Hold]:
    if later and amendment.day == until:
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
