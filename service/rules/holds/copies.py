"""Two copies of one notice, or two tables of one day, must say the same. Of two that differ, the earlier stands."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ingest.statements import NOISE, STANDARDS
from service.rules.checksum import TableState, differing
from service.rules.documents import Document
from service.rules.evidence import Amendment, Snapshot, amendments_of, distinct, snapshots_of
from service.rules.holds.reasons import Hold, Holds, hold


def copy_holds(documents: Sequence[Document]) -> Holds:
    """For documents in the order recorded."""
    standing = {d.sha256: (d.decision != "accept", not d.bundled, index) for index, d in enumerate(documents)}
    amendments = amendments_of(documents)
    holds: Holds = {}
    for copies in distinct(amendments):
        # Each against all that stand before it, since a copy may hold one appendix only.
        standers: list[Amendment] = []
        for copy in sorted(copies, key=lambda one: standing[one.document.sha256]):
            found = next(filter(None, (_notice_conflicts(copy, earlier) for earlier in standers)), [])
            if not hold(holds, copy.document, found):
                standers.append(copy)
    for appendix in (STANDARDS, NOISE):
        for day, group in groupby(snapshots_of(documents, appendix), key=lambda snapshot: snapshot.day):
            same_day = [one for one in amendments if one.day == day]
            first, *others = sorted(group, key=lambda one: standing[one.document.sha256])
            for table in others:
                found = (
                    _row_conflicts(table, first, same_day) if appendix == STANDARDS else _rule_conflicts(table, first)
                )
                hold(holds, table.document, found)
    return holds


def _notice_conflicts(copy: Amendment, first: Amendment) -> list[Hold]:
    start = f"{copy.number} is already recorded"
    if copy.day != first.day:
        return [Hold("other_copy", f"{start} as taking effect on {first.day}, not {copy.day}.")]
    ends = {copy.transition_until, first.transition_until}
    if None not in ends and len(ends) > 1:
        return [Hold("other_copy", f"{start} with grace until {first.transition_until}, not {copy.transition_until}.")]
    rows = [*_other_editions(copy, first), *_other_products(copy, first)]
    return [Hold("other_copy", f"{start}, and says something else of {row}.", row) for row in rows]


def _other_editions(copy: Amendment, first: Amendment) -> Iterator[str]:
    if not (copy.changes and first.changes):
        return
    ours, theirs = ({c.id: (c.action, c.new or c.old) for c in one.changes} for one in (copy, first))
    for edition in sorted(ours.keys() | theirs.keys()):
        (action, row), (other_action, other) = ours.get(edition, (None, None)), theirs.get(edition, (None, None))
        if action != other_action or (row and other and differing(row.completed_from(other), other)):
            yield edition


def _other_products(copy: Amendment, first: Amendment) -> list[str]:
    if not (copy.products and first.products):
        return []
    ids = {change.row.key: change.row.id for one in (copy, first) for change in one.products}
    ours, theirs = ({(c.row.key, c.action, c.row.rules) for c in one.products} for one in (copy, first))
    return sorted({ids[key] for key, _, _ in ours ^ theirs})


def _row_conflicts(table: Snapshot, first: Snapshot, same_day: list[Amendment]) -> list[Hold]:
    rows, known = (TableState.of(one, same_day).rows for one in (table, first))
    found = []
    for edition in sorted(rows.keys() | known.keys()):
        row, other = rows.get(edition), known.get(edition)
        for text in differing(row, other) if row and other else ["is extra" if row else "is missing"]:
            found.append(
                Hold("other_copy", f"Another table stands at {table.day}. In this one {edition} {text}.", edition)
            )
    return found


def _rule_conflicts(table: Snapshot, first: Snapshot) -> list[Hold]:
    if table.rules == first.rules:
        return []
    return [Hold("other_copy", f"Another 別表第十 stands at {table.day}, and lists other products or rules.")]
