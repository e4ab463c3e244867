"""Use service.rules.checksum.KnownRows, and the `differences` of an appendix in ingest.appendices."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ingest.appendices.standards import APPENDIX
from ingest.rows import EditionRow
from service.rules.checksum import Column, KnownRows
from service.rules.enactments import Enactment
from service.rules.evidence import Amendment, Snapshot

__all__ = ["TableState", "differing"]
differing = APPENDIX.differences


def enactment_of(amendment: Amendment) -> Enactment[EditionRow]:
    return Enactment(APPENDIX, amendment.day, [amendment], amendment.changes_in(APPENDIX))


@dataclass(slots=True)
class TableState:
    rows: dict[str, EditionRow | None] = field(default_factory=dict)
    complete: bool = False

    @property
    def known(self) -> KnownRows[EditionRow]:
        return KnownRows(APPENDIX, self.rows, self.complete)

    @classmethod
    def of(cls, snapshot: Snapshot, same_day: Iterable[Amendment] = ()) -> "TableState":
        return cls(KnownRows.of(snapshot, map(enactment_of, same_day)).rows, complete=True)

    def move(self, amendment: Amendment, to: Column) -> None:
        self.known.move(enactment_of(amendment), to)

    def shows(self, amendment: Amendment, column: Column) -> bool:
        return self.known.shows(enactment_of(amendment), column)

    def disagreements(self, amendment: Amendment, column: Column) -> dict[str, str]:
        return self.known.disagreements(enactment_of(amendment), column)
