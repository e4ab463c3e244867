"""A clause of an appendix through time, and what differs in the clauses between two days."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date

from ingest.clauses import ChangeKind, Clause, ClauseChange, ClausePath
from ingest.redline.misreads import is_abridged, reads_alike
from service.rules.documents import Provenance
from service.rules.editions import Between, EndBasis


@dataclass(frozen=True, slots=True)
class Step:
    """One change of a clause. An `implied` one is not printed: the clause moved or went along with another.

    `order` is its place among the steps of all clauses: by cause, then in reading order.
    """

    change: ClauseChange
    start: date | None = None
    notices: tuple[str, ...] = ()
    between: Between | None = None
    grace: date | None = None
    grace_basis: EndBasis | None = None
    sources: tuple[Provenance, ...] = ()
    implied: bool = False
    order: tuple[int, int] = (0, 0)


@dataclass(frozen=True, slots=True)
class Lineage:
    """One clause under all its numbers. `clause` is its latest print, which `sources` cite."""

    clause: Clause
    listed: bool
    steps: tuple[Step, ...]
    sources: tuple[Provenance, ...]

    @property
    def paths(self) -> list[ClausePath]:
        """Every place that it has had, oldest first."""
        paths = [path for step in self.steps for path in (step.change.old_path, step.change.new_path) if path]
        return list(dict.fromkeys([*paths, self.clause.path]))


def steps_of_notice(lineages: Iterable[Lineage], number: str) -> list[Step]:
    steps = (step for lineage in lineages for step in lineage.steps if number in step.notices and not step.implied)
    return sorted(steps, key=lambda step: step.order)


def steps_between(lineages: Iterable[Lineage], first: date, second: date) -> list[Step]:
    """Each clause's changes taken together, and turned round where the second day is the earlier."""
    early, late = sorted((first, second))
    found: list[Step] = []
    for lineage in lineages:
        found += _net(
            [step for step in lineage.steps if step.start and early < step.start <= late and not step.implied]
        )
    found.sort(key=lambda step: step.order)
    return found if first <= second else [_reversed(step) for step in found]


def kind_of(old: Clause | None, new: Clause | None) -> ChangeKind | None:
    if old is None or new is None:
        return "added" if new else "removed" if old else None
    if not reads_alike(old, new):
        return "changed"
    return "renumbered" if old.label != new.label else None


def _net(steps: list[Step]) -> list[Step]:
    if len(steps) < 2:
        return steps
    old, new = steps[0].change.old, steps[-1].change.new
    if old and new and (is_abridged(old) or is_abridged(new)):  # each leaves out other parts
        return steps
    if (kind := kind_of(old, new)) is None:
        return []
    changes = [step.change for step in steps]
    graced = next((step for step in steps if step.notices), steps[0])
    return [
        replace(
            steps[-1],
            change=ClauseChange(
                kind,
                old,
                new,
                any(change.uncertain for change in changes),
                any(change.not_underlined for change in changes),
            ),
            notices=tuple(number for step in steps for number in step.notices),
            between=next((step.between for step in steps if step.between), None),
            grace=graced.grace,
            grace_basis=graced.grace_basis,
            sources=tuple(dict.fromkeys(source for step in steps for source in step.sources)),
            order=graced.order,
        )
    ]


def _reversed(step: Step) -> Step:
    """The step run backwards. It has no grace period, as that belongs to the older words."""
    change = step.change
    kind: ChangeKind = "added" if change.new is None else "removed" if change.old is None else change.kind
    return replace(step, change=replace(change, kind=kind, old=change.new, new=change.old), grace=None)
