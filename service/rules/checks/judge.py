"""Judges a whole list, working each ruling out once however many lines share it."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from functools import lru_cache

from ingest.lists.items import Item
from ingest.messages import Message
from ingest.notation.citations import Citation, looks_like_number, parse_citation
from service.rules.checks.verdicts import NO_EDITION, Case, Ruling
from service.rules.lookup import NumberIndex
from service.rules.timeline import Timeline

MOST_SUGGESTED = 1_000  # distinct citations; looking for near numbers is the slow part
UNREADABLE = Message("This is not the number of a standard. Write it like J60335-2-2(2022) or JIS C 9335-2-2:2021.")
MADE_IN_TIME = Message("Made or imported in time: these goods need no action.")
_REMEMBERED = 20_000

# The days on which a citation's ruling changes; the rulings between them, None until needed; and what gives those.
_Rulings = tuple[list[date], list[Ruling | None], Case | None]


class Judge:
    """Rules on the lines of one list. `numbers` gathers the J numbers that they are about."""

    def __init__(self, timeline: Timeline, today: date) -> None:
        self._timeline, self._today = timeline, today
        self._suggested = 0
        self._plain: dict[str, Ruling] = {}
        self._cases: dict[Citation, _Rulings] = {}
        self.numbers: set[str] = set()

    def rule(self, items: Iterable[Item], on: date) -> list[Ruling]:
        """One ruling an item. This loop is the hot path."""
        opened, found = lru_cache(_REMEMBERED)(self._open), []
        made_by, in_time = min(on, self._today), lru_cache(_REMEMBERED)(_made_in_time)
        for _, _, _, cited, day, problem in items:
            if problem:
                found.append(self._unknown(problem))
                continue
            turns, rulings, case = opened(cited)
            period = bisect_right(turns, day or on)
            if (ruling := rulings[period]) is None:
                assert case
                ruling = rulings[period] = self._suggesting(case.on(day or on), cited)
            found.append(in_time(ruling) if day and ruling.verdict == "expiring" and day <= made_by else ruling)
        return found

    def _open(self, cited: str) -> _Rulings:
        if (citation := parse_citation(cited)) is None:
            return [], [self._suggesting(self._unknown(UNREADABLE), cited)], None
        if known := self._cases.get(citation):
            return known
        case = Case(self._timeline, citation, self._today)
        if not case.fits and not case.reports:  # a list may hold any number of these, so they are not kept
            return [], [self._suggesting(self._unknown(NO_EDITION), cited)], None
        self.numbers |= case.numbers
        opened: _Rulings = case.turns, [None] * (len(case.turns) + 1), case
        if len(self._cases) < _REMEMBERED:
            self._cases[citation] = opened
        return opened

    def _unknown(self, why: str) -> Ruling:
        if why not in self._plain:
            self._plain[why] = Ruling("unknown", notes=(why,))
        return self._plain[why]

    def _suggesting(self, ruling: Ruling, cited: str) -> Ruling:
        if ruling.verdict != "unknown" or ruling.candidates or self._suggested >= MOST_SUGGESTED:
            return ruling
        if (citation := parse_citation(cited)) is None and not looks_like_number(cited):
            return ruling
        self._suggested += 1
        return replace(ruling, suggestions=tuple(self._timeline.derive(NumberIndex).near(citation, cited)))


def _made_in_time(ruling: Ruling) -> Ruling:
    """Marks goods as needing no action, unless their verdict may have been overturned."""
    return ruling if ruling.uncertain else replace(ruling, made_in_time=True, notes=(MADE_IN_TIME, *ruling.notes))


def days_of_distinct_coverage(timeline: Timeline, days: Iterable[date]) -> list[date]:
    """The days that a list's coverage must be asked for: the last of each stretch, latest first."""
    turns = timeline.coverage_turns
    return sorted({bisect_right(turns, day): day for day in sorted(days)}.values(), reverse=True)
