"""A document as it stands now: its latest reading, with what people added, mended and decided."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Literal, TypeVar

from ingest.blocks import Box, Position, Problem
from ingest.later_papers import Erratum, Repeal
from ingest.notation.dates import parse_date
from ingest.overviews import OverviewApart
from ingest.statements import Consolidated, Kind, Notice, Statement, Unaccounted
from ingest.statutes import Statute
from service.rules.additions import added_rows, with_row
from service.rules.corrections import corrected
from service.rules.entries import Details, Entry, ends_confirmations, is_confirmation

S = TypeVar("S")
Decision = Literal["accept", "reject", "retract"]
_DECISIONS: dict[str, Decision] = {"accept": "accept", "reject": "reject", "retract": "retract"}


@dataclass(frozen=True, slots=True)
class Provenance:
    """Where a fact is printed."""

    notice: str | None
    sha256: str
    page: int | None = None
    line: int | None = None
    box: Box | None = None
    given: bool = False

    @classmethod
    def at(cls, position: Position, sha256: str, notice: str | None) -> "Provenance":
        return cls(notice, sha256, position.page, position.line, position.box, position.given)


def crediting(sources: tuple[Provenance, ...], setter: Provenance | None) -> tuple[Provenance, ...]:
    """The sources of something with a last day. Where they would credit another notice, the one that set it leads."""
    if setter is None or not sources or sources[0].notice in (None, setter.notice):
        return sources
    return tuple(dict.fromkeys([setter, *sources]))


@dataclass(frozen=True)
class Document:
    """A recorded file. `given` are the days that people gave: a notice's day of effect, or those a table stood at."""

    sha256: str
    name: str
    kind: Kind
    format: str | None
    bundled: bool
    statements: tuple[Statement, ...]
    given: tuple[date, ...]
    decision: Decision | None
    entries: tuple[Entry, ...]
    # The rest follows from the other documents.
    belongs_to: tuple[str, ...] = ()  # the notices that it was joined to, dated by, or acts on
    borrowed: tuple[tuple[int, Provenance], ...] = ()  # where others state the schedule of its notice, by part
    graced: tuple[tuple[int, Provenance], ...] = ()  # those of them that set a last day
    dated: tuple[tuple[int, date], ...] = ()  # the day that the notices give its table, by appendix
    waits: tuple[str, ...] = ()  # for which file or decision, in words

    def each(self, kind: type[S], part: int | None = None) -> list[S]:
        return [
            statement
            for statement in self._by_kind.get(kind, ())
            if isinstance(statement, kind) and (part is None or getattr(statement, "part", None) == part)
        ]

    @cached_property
    def _by_kind(self) -> dict[type, list[Statement]]:
        groups: dict[type, list[Statement]] = {}
        for statement in self.statements:
            groups.setdefault(type(statement), []).append(statement)
        return groups

    @property
    def reading(self) -> Details:
        return next(entry.details for entry in reversed(self.entries) if entry.action == "read")

    @property
    def rank(self) -> tuple[bool, str]:
        """Orders copies of one text without regard to which arrived first."""
        return not self.bundled, self.sha256

    @property
    def vouched(self) -> bool:
        """Accepted by a person, or shipped with the product: no other document can put it in doubt."""
        return self.bundled or self.decision == "accept"

    @property
    def set_aside(self) -> bool:
        return self.decision in ("reject", "retract")

    @property
    def states_law(self) -> bool:
        return Statute in self._by_kind or Notice in self._by_kind or Consolidated in self._by_kind

    @property
    def unaccounted(self) -> list[Unaccounted]:
        """Its words on the 解釈 or on a known notice whose effect is not recorded."""
        return [finding for finding in self.each(Unaccounted) if finding.problem in self.faults]

    @property
    def bears_on_law(self) -> bool:
        return self.states_law or self.lends or bool(self.unaccounted)

    @property
    def faults(self) -> list[Problem]:
        return [problem for problem in self.each(Problem) if problem.touches_facts]

    @property
    def lends(self) -> bool:
        """Whether it holds an overview that is apart from its notice."""
        return OverviewApart in self._by_kind

    @property
    def unclear_repeals(self) -> list[str]:
        """The standing notices that it repeals in part, or on no known day or terms, if it does nothing else."""
        if self.states_law or self.lends or self.each(Erratum):
            return []
        named = {number for repeal in self.each(Repeal) if repeal.day is None for number in repeal.notices}
        return [number for number in self.belongs_to if number in named]

    @property
    def is_sound(self) -> bool:
        """Whether others may rely on it: it was read without a fault, or a person has accepted it."""
        return self.decision == "accept" or not self.faults

    @property
    def corrected_fields(self) -> set[str]:
        """The fields of its notice that a person has set."""
        corrections = (entry.details.correction for entry in self.entries)
        return {correction.field for correction in corrections if correction and correction.row is None}

    def came_with(self, other: "Document") -> bool:
        """Whether the two were first recorded in one ingest."""
        return self.entries[0].recorded_at == other.entries[0].recorded_at

    def effective(self, notice: Notice) -> date | None:
        return notice.effective or (self.given[-1] if self.given else None)

    def transition_until(self, notice: Notice) -> date | None:
        return notice.last_day_of_grace(self.effective(notice))

    def notice_beside(self, table: Consolidated) -> Notice | None:
        return None if table.part is None else next(iter(self.each(Notice, table.part)), None)

    def stands_at(self, table: Consolidated) -> list[date]:
        """The first and the last day on which this table is known to have stood."""
        notice = self.notice_beside(table)
        own = table.stands_at or (self.effective(notice) if notice else dict(self.dated).get(table.appendix))
        days = {*self.given, own} if own else {*self.given}
        return sorted({min(days), max(days)}) if days else []

    @property
    def table_days(self) -> list[date]:
        return sorted({day for table in self.each(Consolidated) for day in self.stands_at(table)})

    def source(self, position: Position, notice: str | None = None) -> Provenance:
        return Provenance.at(position, self.sha256, notice)


def documents_of(entries: Iterable[Entry]) -> list[Document]:
    """The documents that the entries make, in the order first recorded."""
    grouped: dict[str, list[Entry]] = {}
    for entry in entries:
        grouped.setdefault(entry.sha256, []).append(entry)
    return [_document(its_entries) for its_entries in grouped.values()]


def _document(entries: list[Entry]) -> Document:
    readings = [entry for entry in entries if entry.action == "read"]
    statements = readings[-1].statements
    given: list[date] = []
    withdrawn_at = max((entry.id for entry in entries if ends_confirmations(entry)), default=0)
    decision = None
    added = added_rows(entries)
    for entry in entries:
        if entry.id in added:
            statements = with_row(statements, added[entry.id])
        decision = _DECISIONS.get(entry.action, decision)
        if entry.details.day and not (is_confirmation(entry) and entry.id < withdrawn_at):
            given.append(entry.details.day)
        if not (correction := entry.details.correction):
            continue
        if correction.row is None and correction.field == "effective":
            given = [parse_date(correction.value)]
            statements = tuple(map(_undated, statements))
        else:
            statements = corrected(statements, correction)
    details = readings[-1].details
    return Document(
        sha256=entries[0].sha256,
        name=readings[0].details.name or entries[0].sha256[:12],
        kind=details.kind or "other",
        format=details.format,
        bundled=any(reading.details.bundled for reading in readings),
        statements=statements,
        given=tuple(given),
        decision=decision,
        entries=tuple(entries),
    )


def _undated(statement: Statement) -> Statement:
    if isinstance(statement, Notice):
        return replace(statement, effective=None)
    return replace(statement, stands_at=None) if isinstance(statement, Consolidated) else statement
