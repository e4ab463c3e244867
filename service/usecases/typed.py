"""Days and times as a caller typed them, read alike for a command and for its route."""

from datetime import date

from ingest.notation.dates import parse_date, parse_instant
from service.models.answers import Applies
from service.usecases.applies import applies
from service.usecases.backend import Backend


def given_day(tracker: Backend, text: str | None) -> date | None:
    """A day to record. Unlike a day to ask about, it is never today by default, and a blank is refused."""
    if text is None:
        return None
    return tracker.day(text) if text.strip() else parse_date(text)


def applies_as_typed(
    tracker: Backend, on: str | None, query: str | None, known_at: str | None, *, everything: bool
) -> Applies:
    moment = parse_instant(known_at) if known_at else None
    return applies(tracker.ledger.timeline(moment), tracker.day(on), query, everything=everything, known_at=moment)
