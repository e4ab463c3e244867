"""The JSON of `applies` for a standard's number, joined from pieces that hold for a whole stretch of days.

It decides nothing: each value comes from the function that `applies` calls. It knows only when one may change.
No answer is kept. A piece is one edition or one coverage statement as the models write it, so there are no more
of them than the timeline has editions and turning days, however many different days are asked.
"""

from bisect import bisect_right
from dataclasses import dataclass
from datetime import date
from functools import cache, lru_cache

from pydantic_core import to_json

from ingest.notation.citations import parse_citation
from ingest.notation.dates import DAY
from service.models import editions as out
from service.rules.companions import possible_companions
from service.rules.editions import Edition
from service.rules.lookup import NumberIndex
from service.rules.oddities import oddities
from service.rules.timeline import Timeline
from service.usecases.applies import editions_summary, queried_edition
from service.usecases.coverage import coverage
from service.usecases.editions import days_left
from service.usecases.query import resolve

MOST_QUERIES = 4096
_DAYS_LEFT, _WARNING = b'"days_left":', b'"warning":'  # within a JSON string these quotes would be escaped
_ANSWER = (
    b'{"on":"%b","query":%b,"known_at":null,"summary":%b,"coverage":%b,"editions":[%b],"products":[],"suggestions":[]}'
)


@dataclass(frozen=True, slots=True)
class _Piece:
    """An edition, and its JSON before and after the number of days left."""

    model: out.Edition
    head: bytes
    tail: bytes


@dataclass(frozen=True, slots=True)
class _Stretches:
    """An edition as a query matches it, with a piece for each stretch between `turns`: None until it is asked for."""

    edition: Edition
    match: out.Match
    turns: list[date]
    pieces: list[_Piece | None]


@dataclass(frozen=True, slots=True)
class _Asked:
    """A query. `touched` says which missing notices touch its `names`: queries alike in that share a coverage."""

    json: bytes
    editions: list[_Stretches]
    names: set[str]
    touched: tuple[bool, ...]


class Pieces:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        for view in (NumberIndex, oddities):  # built now, so that no request waits for them in the event loop
            timeline.derive(view)
        self._coverage_turns = timeline.coverage_turns
        self._turns = cache(self._own_turns)
        self._stretches = cache(self._new_stretches)
        self._coverages: dict[tuple[tuple[bool, ...], int], list[bytes]] = {}
        self._asked = lru_cache(MOST_QUERIES)(self._resolve)

    def by_number(self, day: date, query: str) -> bytes | None:
        """None unless the query is the number of an edition that the ledger holds, and names no text that changes."""
        if (asked := self._asked(query)) is None:
            return None
        models, written = [], []
        for one in asked.editions:
            if (piece := one.pieces[stretch := bisect_right(one.turns, day)]) is None:
                piece = one.pieces[stretch] = self._piece(one, day)
            left = days_left(piece.model.status, piece.model.valid_until, day)
            models.append(piece.model)
            written.append(piece.head + (b"null" if left is None else b"%d" % left) + piece.tail)
        on, summary = day.isoformat().encode(), editions_summary(models, day)
        return _ANSWER % (on, asked.json, to_json(summary), on.join(self._coverage(asked, day)), b",".join(written))

    def _resolve(self, query: str) -> _Asked | None:
        if parse_citation(query) is None:
            return None
        found = resolve(self._timeline, query)
        if found.texts or not found.editions:
            return None
        names = found.names
        touched = tuple(report.touches(names) for report in self._timeline.missing)
        return _Asked(to_json(query), [self._stretches(one.id, match) for one, match in found.editions], names, touched)

    def _new_stretches(self, name: str, match: out.Match) -> _Stretches:
        """Only its own turns and those of what goes with it count, so a larger ledger makes no more pieces of it."""
        names = [name, *(one.id for one in possible_companions(self._timeline, name))]
        turns = sorted({day for one in names for day in self._turns(one)})
        return _Stretches(self._timeline.editions[name], match, turns, [None] * (len(turns) + 1))

    def _own_turns(self, name: str) -> list[date]:
        edition = self._timeline.editions[name]
        return [day for day in edition.turns() if edition.on(day) != edition.on(day - DAY)]

    def _piece(self, one: _Stretches, day: date) -> _Piece:
        model = queried_edition(self._timeline, one.edition, day, one.match)
        head, _, rest = model.model_dump_json().encode().partition(_DAYS_LEFT)
        return _Piece(model, head + _DAYS_LEFT, rest[rest.index(b",") :])

    def _coverage(self, asked: _Asked, day: date) -> list[bytes]:
        """Its JSON, cut where it names the day: only from `warning` on, as an earlier field may hold the same date."""
        key = asked.touched, bisect_right(self._coverage_turns, day)
        if (parts := self._coverages.get(key)) is None:
            head, _, rest = coverage(self._timeline, [day], asked.names).model_dump_json().encode().partition(_WARNING)
            first, *others = rest.split(day.isoformat().encode())
            parts = self._coverages[key] = [head + _WARNING + first, *others]
        return parts
