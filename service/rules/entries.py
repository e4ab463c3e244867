"""What the ledger holds: one entry for each thing that was read or decided, never changed afterwards."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

from ingest.statements import Kind, Statement

Action = Literal["read", "date", "accept", "reject", "retract", "correct"]


@dataclass(frozen=True, slots=True)
class Correction:
    """`row` is an edition's id or a product, or None for the notice's or table's own fields."""

    row: str | None
    field: str
    value: str
    replacing: str | None = None


@dataclass(frozen=True, slots=True)
class Details:
    """`read` names the file and its statements' digest, `date` gives a day, `correct` a correction."""

    name: str | None = None
    kind: Kind | None = None
    format: str | None = None
    digest: str | None = None
    bundled: bool = False
    day: date | None = None
    correction: Correction | None = None


@dataclass(frozen=True, slots=True)
class Entry:
    id: int
    recorded_at: datetime
    action: Action
    sha256: str
    actor: str
    reason: str | None = None
    details: Details = Details()
    statements: tuple[Statement, ...] = ()
