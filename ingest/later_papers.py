"""What a later paper does to an earlier notice. Each names it by `notices`: the numbers that it cites."""

from dataclasses import dataclass
from datetime import date

from ingest.blocks import NOWHERE, Position
from ingest.provisions import Provision


@dataclass(frozen=True, slots=True)
class Rescheduling:
    """A comparison of an earlier 附則. `old` and `new` are schedules; `promulgated` is the day that heads it."""

    part: int
    notices: tuple[str, ...]
    old: tuple[Provision, ...]
    new: tuple[Provision, ...]
    promulgated: date | None = None
    position: Position = NOWHERE
    interlocked: bool = False  # as for a notice, of the new column


@dataclass(frozen=True, slots=True)
class Erratum:
    """Words that were printed `wrong`, in the row of an edition or product where `place` names one."""

    notices: tuple[str, ...]
    wrong: str
    right: str
    place: str = ""
    position: Position = NOWHERE


@dataclass(frozen=True, slots=True)
class Repeal:
    """The repeal of notices. It has a `day` from which it holds only if its words plainly repeal them whole."""

    notices: tuple[str, ...]
    day: date | None = None
    position: Position = NOWHERE


LaterPaper = Rescheduling | Erratum | Repeal
