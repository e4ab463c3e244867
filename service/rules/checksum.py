"""A comparison's columns as a checksum: each must agree with the table on numbers, JIS and dates."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from ingest.rows import EditionRow
from service.rules.evidence import Amendment, Snapshot

Column = Literal["old", "new"]


@dataclass(slots=True)
class TableState:
    """別表第十二 at one moment. None is a row known to be absent; unless `complete`, others are unknown."""

    rows: dict[str, EditionRow | None] = field(default_factory=dict)
    complete: bool = False

    @classmethod
    def of(cls, snapshot: Snapshot, same_day: Iterable[Amendment] = ()) -> "TableState":
        """A table issued with a notice still prints the rows that the notice removes, in grey."""
        last = {change.id: change for amendment in same_day for change in amendment.changes}
        rows: dict[str, EditionRow | None] = {
            edition: one.row
            for edition, one in snapshot.listed.items()
            if one.mark != "deleted" and not (edition in last and last[edition].new is None)
        }
        return cls(rows, complete=True)

    def move(self, amendment: Amendment, to: Column) -> None:
        for change in amendment.changes:
            row = change.new if to == "new" else change.old
            self.rows[change.id] = row and row.completed_from(self.rows.get(change.id))

    def shows(self, amendment: Amendment, column: Column) -> bool:
        """Only where the rows prove it: a change of titles or clauses alone leaves both columns agreeing."""
        other: Column = "new" if column == "old" else "old"
        return not self.disagreements(amendment, column) and bool(self.disagreements(amendment, other))

    def disagreements(self, amendment: Amendment, column: Column) -> dict[str, str]:
        """By edition, how the column differs from this state."""
        found = {}
        shown = {one.id: one.row for one in amendment.context}
        absent = set()
        for change in amendment.changes:
            if row := change.old if column == "old" else change.new:
                shown[change.id] = row
            else:
                absent.add(change.id)
        for edition in absent:
            if self.rows.get(edition):
                found[edition] = "is absent there, but the ledger lists it"
        for edition, row in shown.items():
            if known := self.rows.get(edition):
                if row and (differences := differing(row.completed_from(known), known)):
                    found[edition] = "; ".join(differences)
            elif self.complete or edition in self.rows:
                found[edition] = "is listed there, but not in the ledger"
        return dict(sorted(found.items()))


def differing(row: EditionRow, known: EditionRow) -> list[str]:
    """Titles and conditions are left out: a misread character in them must block nothing."""
    return [
        f"has {name} {ours or 'none'} there, but {theirs or 'none'} in the ledger"
        for name, cell, ours, theirs in (
            ("text", "text", row.adopted, known.adopted),
            ("basis", "remarks", row.basis, known.basis),
            ("end date", "remarks", row.valid_until, known.valid_until),
        )
        if ours != theirs and not (cell in known.omitted and theirs is None)
    ]
