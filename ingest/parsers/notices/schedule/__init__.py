"""When a notice takes effect, and how long the old rules stay usable.

A word that is not understood may be an exception or a second date. So the grammar must take a sentence whole, and any
other sentence of the schedule goes to a person, unless it is known to be harmless.
"""

import re
from collections.abc import Iterable, Iterator, Set
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from functools import reduce
from typing import TypeVar

from ingest.blocks import NOWHERE, Position, Problem
from ingest.errors import NotationError
from ingest.messages import Message
from ingest.notation.appendix_names import appendices_named
from ingest.notation.dates import DAY, numeral, parse_date
from ingest.notation.relative_dates import eve
from ingest.parsers.notices.schedule.clauses import WHOLE, Day, Mark, Origin, Period, Scope, Subject
from ingest.parsers.notices.schedule.terms import Term, preamble_of, terms_in, unreadable
from ingest.parsers.notices.sentences import Sentence
from ingest.provisions import Provision
from ingest.statements import STANDARDS

K = TypeVar("K", bound=date | int)
_ANY = frozenset(range(1, 13))  # every appendix
_EVES = [Day(origin, (eve,)) for origin in (Origin.EFFECT, Origin.GENERAL_EFFECT, Origin.OWN_EFFECT)]


@dataclass(slots=True)
class Schedule:
    """The days that a cover or an overview states: the general ones, and `provisions` for an appendix or a row.

    `counted_from` is set where a length names its own start. With no general day, `effective` is the first day of any
    appendix, and `effect_scope` holds the appendices that have one. `grace_scope` holds 別表第十二 where the
    general grace period is worded for its standards alone (置き換える前のJIS).
    `grace_limited` says that a grace period comes with words which narrow it to no known scope, such as a product.
    Nothing is then known of the general period, so `until` and `months` stay empty.
    `interlocked` says that another day rests on a day of effect, and would not follow if that day moved.
    """

    amended: date | None = None
    effective: date | None = None
    until: date | None = None
    months: int | None = None
    counted_from: date | None = None
    effect_scope: set[int] = field(default_factory=set)
    grace_scope: set[int] = field(default_factory=set)
    grace_limited: bool = False
    position: Position | None = None
    problems: list[Problem] = field(default_factory=list)
    provisions: list[Provision] = field(default_factory=list)
    interlocked: bool = False

    @property
    def all_provisions(self) -> tuple[Provision, ...]:
        """The general provision, and then the narrower ones."""
        dates = self.effective, self.until, self.months, self.counted_from
        return Provision(None, None, *dates, self.position or NOWHERE), *self.provisions

    def beyond_scope(self, appendices: Set[int] = _ANY, graced: Set[int] = _ANY) -> Iterator[str]:
        """Its faults where it speaks of a part only, and must not be stretched over the whole notice.

        `graced` are the appendices that need its grace period. Away from the comparisons, any may.
        """
        if self.effect_scope and appendices - self.effect_scope:
            yield Message("Its day of effect is stated for one appendix only.")
        is_stretched = graced is not _ANY and self.grace_scope and graced - self.grace_scope
        if is_stretched or (graced and self.grace_limited):
            yield Message(
                "Its grace period is stated for a part of it only; correct transition_until before accepting."
            )


def read_schedule(
    sentences: Iterable[Sentence], *, promulgated: date | None, written: date | None, enacted: bool = False
) -> Schedule:
    """Reads the days in these sentences. `written`, the month of the document, gives a year to a bare 8月31日.

    `enacted` says that they are a notice's own words, and not an overview's account of it.
    """
    terms, problems = terms_in(sentences, enacted=enacted)
    reader = _Reader(promulgated, written, Schedule(problems=problems))
    # Each step counts from the days of the one before.
    reader.read_promulgation([term for term in terms if Mark.AMENDED in term.clause])
    reader.read_days([term for term in terms if Mark.EFFECT in term.clause])
    reader.read_graces([term for term in terms if Mark.GRACE in term.clause])
    return reader.finish()


class _Unknown(Exception):
    """A day rests on another that is not known."""


@dataclass(slots=True)
class _Reader:
    promulgated: date | None
    written: date | None
    schedule: Schedule
    days: dict[Scope, Provision] = field(default_factory=dict)
    graces: dict[Scope, Provision] = field(default_factory=dict)

    def read_promulgation(self, terms: list[Term]) -> None:
        for term in terms:
            with self._reading(term, needed=False):
                self.schedule.amended = self._effect_day(term)
        self.promulgated = self.promulgated or self.schedule.amended

    def read_days(self, terms: list[Term]) -> None:
        stated: dict[Scope, dict[date, Provision]] = {}
        general = len({term.clause.each(Day)[0] for term in terms if WHOLE in term.scopes})
        for term in sorted(terms, key=lambda term: term.scopes != (WHOLE,)):
            # A general day that is not known yet can be given later, if no other day would stand in for it.
            with self._reading(term, needed=term.scopes != (WHOLE,) or general > 1):
                day = self._effect_day(term)
                for scope in term.scopes:
                    provision = Provision(*scope, day, position=term.sentence.position)
                    stated.setdefault(scope, {}).setdefault(day, provision)
                    self.days.setdefault(scope, provision)
                self.schedule.effect_scope.update(appendices_named(preamble_of(term.sentence.text)))
        self.days = dict(self._agreed(stated, Message("days of effect")))
        for term in terms:
            excepted = {scope for subject in term.clause.each(Subject) for scope in subject.excepted}
            if excepted - self.days.keys():
                self.schedule.problems.append(unreadable(term.sentence))
        if terms and not any(WHOLE in term.scopes for term in terms) and not self.schedule.problems:
            self._start_with_first_appendix(terms[0])

    def read_graces(self, terms: list[Term]) -> None:
        stated: dict[Scope, dict[date | int, Provision]] = {}
        graceless: dict[Scope, Term] = {}
        for term in terms:
            with self._reading(term, needed=True):
                for scope in term.scopes:
                    if graces := dict(self._graces(term, scope)):
                        stated.setdefault(scope, {}).update(graces)
                    elif scope != WHOLE:
                        graceless[scope] = term
                if term.scopes == (WHOLE,) and re.search("JIS|整合規格", term.sentence.text):
                    self.schedule.grace_scope = {STANDARDS}
                if Mark.NARROWED in term.clause:
                    self.schedule.grace_limited = True
                    note = Message(
                        "A grace period is stated for a part of the notice only, and is not its general transition."
                    )
                    self.schedule.problems.append(Problem(note, term.sentence.position))
        self.graces = dict(self._agreed(stated, Message("grace periods")))
        # Words that end a part's old rules at once may be meant as an exception to a wider grace period.
        for scope, term in graceless.items():
            if scope not in stated and any(wider.includes(scope) for wider in stated):
                self.schedule.problems.append(unreadable(term.sentence))

    def finish(self) -> Schedule:
        schedule = self.schedule
        day, grace = self.days.pop(WHOLE, None), self.graces.pop(WHOLE, None)
        if grace and not schedule.grace_limited:
            schedule.until, schedule.months, schedule.counted_from = grace.until, grace.months, grace.counted_from
            schedule.position = grace.position
        if day:
            schedule.effective, schedule.position = day.effective, day.position
        for scope, provision in (self.days | self.graces).items():
            own = self.days.get(scope)
            schedule.provisions.append(replace(provision, effective=own.effective if own else None))
        return schedule

    @contextmanager
    def _reading(self, term: Term, *, needed: bool) -> Iterator[None]:
        try:
            yield
        except NotationError as error:
            self.schedule.problems.append(Problem(str(error), term.sentence.position, touches_facts=True))
        except _Unknown:
            self.schedule.problems += [unreadable(term.sentence)] if needed else []

    def _agreed(self, stated: dict[Scope, dict[K, Provision]], what: str) -> Iterator[tuple[Scope, Provision]]:
        """The provision of each scope, unless it has several."""
        for scope, provisions in stated.items():
            *others, last = provisions.values()
            if not others:
                yield scope, last
                continue
            values = [
                Message("{count} months", count=value) if isinstance(value, int) else value for value in provisions
            ]
            self.schedule.problems.append(
                Problem.fault(
                    "The notice states several {what} ({stated}); a person must say which holds.",
                    last.position,
                    what=what,
                    stated=values,
                )
            )

    def _start_with_first_appendix(self, term: Term) -> None:
        appendices = {scope.appendix: day for scope, day in self.days.items() if scope.appendix and not scope.row}
        if not appendices:
            self.schedule.problems.append(unreadable(term.sentence))
            return
        first = min(appendices.values(), key=lambda day: day.effective or date.max)
        later = {scope: day for scope, day in self.days.items() if scope.row or day.effective != first.effective}
        self.days = {WHOLE: first} | later
        self.schedule.effect_scope = set(appendices)

    def _effect_day(self, term: Term) -> date:
        (day,) = term.clause.each(Day)
        if Mark.PLANNED in term.clause or day.origin is Origin.OWN_EFFECT:
            raise _Unknown
        return self._date(day, WHOLE)

    def _graces(self, term: Term, scope: Scope) -> Iterator[tuple[date | int, Provision]]:
        """Each period of a clause, with its last day, or else its months, by which to tell two apart."""
        effective, periods = self._effective(scope), term.clause.each(Period)
        for period in sorted(periods, key=lambda period: period.last is not None):
            # What was made before the day of effect is judged by the old rules anyway.
            if len(periods) == 1 and period.last in _EVES:
                continue
            grace = replace(self._grace(period, scope), position=term.sentence.position)
            end = grace.last_day_of_grace(effective) or grace.months or 0
            if len(periods) > 1 or not effective or end != eve(effective):
                yield end, grace

    def _grace(self, period: Period, scope: Scope) -> Provision:
        effective, length = self._effective(scope), period.length
        first = None if period.first is None or self._is_own(period.first, scope) else self._date(period.first, scope)
        start = effective or self.promulgated
        if first and start and first > start + (DAY if length else 0 * DAY):
            raise _Unknown  # what holds on the days between
        if period.last:
            return Provision(*scope, until=self._date(period.last, scope))
        assert length is not None
        if not length.days:
            return Provision(*scope, months=length.months, counted_from=first)
        return Provision(*scope, until=length.last_day(first or self._date(Day(Origin.OWN_EFFECT), scope)))

    def _is_own(self, day: Day, scope: Scope) -> bool:
        """Whether it is simply the day on which the scope takes effect, which a person may still give or correct."""
        if day == Day(Origin.GENERAL_EFFECT):
            return self.days.keys() <= {WHOLE}
        is_general = self._effective(scope) == self._effective(WHOLE)
        return day == Day(Origin.OWN_EFFECT) or (day == Day(Origin.EFFECT) and is_general)

    def _effective(self, scope: Scope) -> date | None:
        wider = [other for other in self.days if other.includes(scope)]
        narrowest = max(wider, key=lambda other: (len(other.row or ""), other.appendix or 0), default=None)
        return self.days[narrowest].effective if narrowest else None

    def _date(self, day: Day, scope: Scope) -> date:
        own, general = self._effective(scope), self._effective(WHOLE)
        known = {
            Origin.PROMULGATION: self.promulgated,
            Origin.GENERAL_EFFECT: general,
            Origin.OWN_EFFECT: own,
            Origin.EFFECT: own if own == general else None,
        }
        origin = known.get(day.origin) if isinstance(day.origin, Origin) else day.origin
        if isinstance(origin, str):
            origin = _dated(origin, self.written)
        if origin is None:
            raise _Unknown
        self.schedule.interlocked |= origin in (general, own) and day.origin is not Origin.PROMULGATION
        return reduce(lambda reached, shift: shift(reached), day.shifts, origin)


def _dated(printed: str, written: date | None) -> date | None:
    """A listed day with its year. In December, 1月10日 lies ahead. In July, 6月1日 is likely past, and gets none."""
    if written is None:
        return None
    months_back = written.month - numeral(printed.partition("月")[0])
    return None if 0 < months_back < 6 else parse_date(f"{written.year + (months_back > 0)}年{printed}")
