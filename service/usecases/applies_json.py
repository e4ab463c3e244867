"""The JSON of `applies` for a standard's number, joined from pieces that hold for a whole stretch of days.

No answer is kept. A piece is one edition or one coverage statement as the models write it, so there are no more
of them than the timeline has editions and turning days, however many different days are asked.
"""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from pydantic_core import to_json

from ingest.notation.citations import parse_citation
from ingest.notation.dates import DAY
from ingest.notation.editions import number_of
from ingest.notation.text import squeeze
from service.models.editions import Match
from service.rules.companions import NOISE_TABLE
from service.rules.editions import USABLE, Edition
from service.rules.lookup import NumberIndex
from service.rules.oddities import oddities
from service.rules.timeline import Timeline
from service.usecases.applies import queried_edition, summary
from service.usecases.coverage import coverage
from service.usecases.query import resolve

MOST_QUERIES = 4096
_DAYS_LEFT, _WARNING = b'"days_left":', b'"warning":'  # within a JSON string these quotes would be escaped


@dataclass(frozen=True, slots=True)
class _Piece:
    """An edition's JSON. Where it has a `last_day`, the days left go between `head` and `tail`."""

    head: bytes
    tail: bytes
    last_day: date | None
    known_until: date | None
    usable: bool
    uncertain: bool


class Pieces:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        timeline.derive(NumberIndex), timeline.derive(oddities)
        self._turns = _turns_by_edition(timeline)
        days = [report.day for report in timeline.missing]
        self._coverage_turns = sorted({*days, *(day for s in timeline.spans for day in (s.first, s.last + DAY))})
        self._reported = {squeeze(name) for report in timeline.missing for name in report.affects}
        self._editions: dict[tuple[str, Match, int], _Piece] = {}
        self._coverages: dict[tuple[frozenset[str], int], list[bytes]] = {}
        self._resolved = lru_cache(MOST_QUERIES)(self._resolve)

    def by_number(self, day: date, query: str) -> bytes | None:
        """None unless the query is the number of an edition that the ledger holds, and names no text that changes."""
        editions, names = self._resolved(query)
        if not editions:
            return None
        written, ends, usable, uncertain = [], [], 0, False
        for edition, match in editions:
            piece = self._edition(edition, match, day)
            left = b"%d" % (piece.last_day - day).days if piece.last_day else b"null"
            written.append(piece.head + left + piece.tail)
            usable += piece.usable
            uncertain |= piece.uncertain
            if piece.known_until:
                ends.append((edition.id, piece.known_until))
        on = day.isoformat().encode()
        return (
            b'{"on":"%b","query":%b,"known_at":null,"summary":%b,"coverage":%b,"editions":[%b],'
            b'"products":[],"suggestions":[]}'
        ) % (
            on,
            to_json(query),
            to_json(summary(day, usable, ends, uncertain)),
            on.join(self._coverage(names, day)),
            b",".join(written),
        )

    def _resolve(self, query: str) -> tuple[list[tuple[Edition, Match]], frozenset[str]]:
        """Of the names, coverage depends only on there being one, and on those that a report lists."""
        if parse_citation(query) is None:
            return [], frozenset()
        found = resolve(self._timeline, query)
        if found.texts:
            return [], frozenset()
        return found.editions, frozenset(name if squeeze(name) in self._reported else "" for name in found.names)

    def _edition(self, edition: Edition, match: Match, day: date) -> _Piece:
        key = edition.id, match, bisect_right(self._turns[edition.id], day)
        if (piece := self._editions.get(key)) is None:
            model = queried_edition(self._timeline, edition, day, match)
            head, _, rest = model.model_dump_json().encode().partition(_DAYS_LEFT)
            last_day = None if model.days_left is None else model.valid_until
            piece = _Piece(
                head + _DAYS_LEFT,
                rest[rest.index(b",") :],
                last_day,
                model.known_until,
                model.status in USABLE,
                model.uncertain,
            )
            self._editions[key] = piece
        return piece

    def _coverage(self, names: frozenset[str], day: date) -> list[bytes]:
        """Its JSON, cut where the warning names the day."""
        key = names, bisect_right(self._coverage_turns, day)
        if (parts := self._coverages.get(key)) is None:
            head, _, rest = coverage(self._timeline, [day], names).model_dump_json().encode().partition(_WARNING)
            first, *others = rest.split(day.isoformat().encode())
            parts = self._coverages[key] = [head + _WARNING + first, *others]
        return parts


def _turns_by_edition(timeline: Timeline) -> dict[str, list[date]]:
    """The days on which an edition, or one that may go with it (its Part 1, 表2), differs from the day before."""
    by_number: dict[str, set[date]] = {}
    for edition in timeline.editions.values():
        by_number.setdefault(number_of(edition.id), set()).update(_turns(edition))
    noise = {day for one in timeline.editions.values() if one.rows[-1].table == NOISE_TABLE for day in _turns(one)}
    return {
        one.id: sorted({*_turns(one), *noise, *by_number.get(f"{number_of(one.id).partition('-')[0]}-1", ())})
        for one in timeline.editions.values()
    }


def _turns(edition: Edition) -> Iterable[date]:
    days = [date(max(edition.year, 1), 1, 1)]
    for version in edition.versions:
        after, by = (version.between.after, version.between.by) if version.between else (None, None)
        days += (day for day in (version.start, by) if day)
        days += (day + DAY for day in (version.valid_until, after) if day and day < date.max)
    return (day for day in days if day > date.min and edition.on(day) != edition.on(day - DAY))
