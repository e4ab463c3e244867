"""The JSON of `applies` for a standard's number, joined from pieces that hold for a whole stretch of days.

It decides nothing: each value comes from the function that `applies` calls. It knows only when one may change.
No answer is kept. A piece is one edition or one coverage statement as the models write it, so there are no more
of them than the timeline has editions and turning days, however many different days are asked.
"""

from bisect import bisect_right
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from pydantic_core import to_json

from ingest.notation.citations import parse_citation
from ingest.notation.dates import DAY
from service.models import editions as out
from service.rules.companions import Companion, companions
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
class _Asked:
    """A query. `touched` says which missing notices touch its `names`: queries alike in that share a coverage."""

    json: bytes
    editions: list[tuple[Edition, out.Match]]
    names: set[str]
    touched: tuple[bool, ...]


@dataclass(frozen=True, slots=True)
class _Piece:
    """An edition, and its JSON before and after the number of days left."""

    model: out.Edition
    head: bytes
    tail: bytes


class Pieces:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        for view in (NumberIndex, oddities):  # built now, so that no request waits for them in the event loop
            timeline.derive(view)
        self._turns = {edition.id: _turns(edition) for edition in timeline.editions.values()}
        self._all_turns = sorted({day for days in self._turns.values() for day in days})
        self._coverage_turns = timeline.coverage_turns
        self._editions: dict[tuple[str, out.Match, int, tuple[Companion, ...]], _Piece] = {}
        self._by_stretch: dict[tuple[str, out.Match, int], _Piece] = {}
        self._coverages: dict[tuple[tuple[bool, ...], int], list[bytes]] = {}
        self._asked = lru_cache(MOST_QUERIES)(self._resolve)

    def by_number(self, day: date, query: str) -> bytes | None:
        """None unless the query is the number of an edition that the ledger holds, and names no text that changes."""
        if (asked := self._asked(query)) is None:
            return None
        models, written, stretch = [], [], bisect_right(self._all_turns, day)
        for edition, match in asked.editions:
            if (piece := self._by_stretch.get(key := (edition.id, match, stretch))) is None:
                piece = self._by_stretch[key] = self._edition(edition, match, day)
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
        return _Asked(to_json(query), found.editions, names, touched)

    def _edition(self, edition: Edition, match: out.Match, day: date) -> _Piece:
        """One piece serves every stretch in which the edition, and what goes with it, stay the same."""
        goes_with = tuple(companions(self._timeline, edition.on(day).row, day))
        key = edition.id, match, bisect_right(self._turns[edition.id], day), goes_with
        if (piece := self._editions.get(key)) is None:
            model = queried_edition(self._timeline, edition, day, match)
            head, _, rest = model.model_dump_json().encode().partition(_DAYS_LEFT)
            piece = self._editions[key] = _Piece(model, head + _DAYS_LEFT, rest[rest.index(b",") :])
        return piece

    def _coverage(self, asked: _Asked, day: date) -> list[bytes]:
        """Its JSON, cut where it names the day: only from `warning` on, as an earlier field may hold the same date."""
        key = asked.touched, bisect_right(self._coverage_turns, day)
        if (parts := self._coverages.get(key)) is None:
            head, _, rest = coverage(self._timeline, [day], asked.names).model_dump_json().encode().partition(_WARNING)
            first, *others = rest.split(day.isoformat().encode())
            parts = self._coverages[key] = [head + _WARNING + first, *others]
        return parts


def _turns(edition: Edition) -> list[date]:
    """The days on which it stands otherwise than on the day before."""
    return sorted(day for day in edition.turns() if edition.on(day) != edition.on(day - DAY))
