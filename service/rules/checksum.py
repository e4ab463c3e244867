"""A comparison's columns as a checksum: each must agree with the appendix as the ledger knows it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, Literal

from ingest.appendix import Appendix, R
from ingest.messages import Message, joined
from service.rules.enactments import Enactment
from service.rules.evidence import Snapshot

Column = Literal["old", "new"]


@dataclass(slots=True)
class KnownRows(Generic[R]):
    """An appendix at one moment, by key. None is a row known to be absent; unless `complete`, others are unknown."""

    appendix: Appendix[R]
    rows: dict[Any, R | None] = field(default_factory=dict)
    complete: bool = False

    @classmethod
    def of(cls, table: Snapshot, same_day: Iterable[Enactment[Any]] = ()) -> "KnownRows[Any]":
        """The rows of a full table, without those that it prints only to show that they are removed."""
        last = dict(pair for enactment in same_day for pair in enactment.keyed)
        removed = {key for key, change in last.items() if change.new is None and table.appendix.prints_removed_rows}
        listings = table.listed.items()
        rows = {key: listing.row for key, listing in listings if listing.mark != "deleted" and key not in removed}
        return cls(table.appendix, rows, complete=True)

    def move(self, enactment: Enactment[R], to: Column) -> None:
        for key, change in enactment.keyed:
            row = change.new if to == "new" else change.old
            self.rows[key] = self.appendix.completed(row, self.rows.get(key)) if row else None

    def shows(self, enactment: Enactment[R], column: Column) -> bool:
        """Whether the rows agree with this column and not with the other, as a change of titles alone never does."""
        other: Column = "new" if column == "old" else "old"
        return not self.disagreements(enactment, column) and bool(self.disagreements(enactment, other))

    def disagreements(self, enactment: Enactment[R], column: Column) -> dict[str, str]:
        """By the row's id, how the column differs from these rows."""
        found: dict[str, str] = {}
        shown = {context.id: (context.id, context.row) for context in enactment.context}
        for key, change in enactment.keyed:
            if row := change.old if column == "old" else change.new:
                shown[key] = row.id, row
            elif self.rows.get(key):
                found[change.row.id] = Message("is absent there, but the ledger lists it")
        for key, (name, row) in shown.items():
            if known := self.rows.get(key):
                if row and (differences := self.appendix.differences(self.appendix.completed(row, known), known)):
                    found[name] = joined(differences, Message("; "))
            elif self.complete or key in self.rows:
                found[name] = Message("is listed there, but not in the ledger")
        return dict(sorted(found.items()))
