"""What an overview (概要) says of its notice, and where the notice contradicts it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING, Protocol

from ingest.blocks import NOWHERE, Position, Problem
from ingest.change import Action
from ingest.messages import Message
from ingest.notation.references import Reference
from ingest.provisions import Provision

if TYPE_CHECKING:
    from ingest.statements import EditionChange

_ACTIONS = {"add": Message("add", context="overview"), "remove": Message("remove", context="overview")}


@dataclass(frozen=True, slots=True)
class Adopted:
    id: str
    text: Reference | None
    replaces: tuple[str, ...]
    position: Position


@dataclass(frozen=True, slots=True)
class OverviewApart:
    """An overview whose file does not hold its whole notice. The ledger joins the two.

    `written` is a day in the month that heads it, and `amended` the day of promulgation that it gives. `schedule` has
    the general provision first. It tells the changes of `appendices`, and names those in `mentions`.
    `cited` are the notices that it names, and `assigned` those that a person gave it to.
    `grace_scope` is set where its general grace period is worded for some appendices only.
    """

    schedule: tuple[Provision, ...]
    written: date | None = None
    amended: date | None = None
    appendices: tuple[int, ...] = ()
    mentions: tuple[int, ...] = ()
    counts: dict[Action, tuple[int, Position]] = field(default_factory=dict)
    adopted: tuple[Adopted, ...] = ()
    cited: tuple[str, ...] = ()
    assigned: tuple[str, ...] = ()
    position: Position = NOWHERE
    grace_scope: tuple[int, ...] = ()
    interlocked: bool = False  # as for a notice


class _Claims(Protocol):
    @property
    def counts(self) -> dict[Action, tuple[int, Position]]: ...
    @property
    def adopted(self) -> tuple[Adopted, ...]: ...


def check_overview(overview: _Claims, changes: Sequence["EditionChange"]) -> list[Problem]:
    """Where the changes contradict the overview. It was written apart, so it shows a row that was lost or misread."""
    return [*_wrong_counts(overview, changes), *_wrong_adoptions(overview, changes)]


def _wrong_counts(overview: _Claims, changes: Sequence["EditionChange"]) -> Iterator[Problem]:
    read = Counter(change.action for change in changes)
    for action, (count, position) in sorted(overview.counts.items()):
        if count != read[action]:
            yield Problem.fault(
                "The overview says that the notice will {action} {count} standards, but {found} were read.",
                position,
                action=_ACTIONS[action],
                count=count,
                found=read[action],
            )


def _wrong_adoptions(overview: _Claims, changes: Sequence["EditionChange"]) -> Iterator[Problem]:
    texts = {change.id: change.new.adopted for change in changes if change.new}
    for adopted in overview.adopted:
        row, text, at = adopted.id, adopted.text, adopted.position
        if row not in texts:
            yield Problem.fault("The adoption list names {row}, which the comparison does not add.", at, row=row)
        elif text and (compared := texts[row]) and (text.number, text.year) != (compared.number, compared.year):
            yield Problem.fault(
                "{row} adopts {text} in the overview, but {compared} in the comparison.",
                at,
                row=row,
                text=text,
                compared=compared,
            )
