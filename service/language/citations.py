"""Where a fact is printed, and which notice made a change."""

from collections.abc import Iterable, Sequence
from datetime import date

from ingest.messages import Message, joined
from service.language.terms import COMMA
from service.models.common import Between, Source


def place_words(page: int | None, line: int | None) -> Message | None:
    if page:
        return Message("page {number}", number=page)
    return Message("line {number}", number=line) if line else None


def source_line(source: Source) -> Message:
    return Message(
        "Source: {parts}",
        parts=joined(filter(None, [source.notice, source.sha256[:12], place_words(source.page, source.line)]), COMMA),
    )


def files_note(sources: Iterable[Source]) -> list[str]:
    hashes = joined(dict.fromkeys(source.sha256[:12] for source in sources), ", ")
    return [Message("Read from file {hashes} (SHA-256).", hashes=hashes)] if hashes else []


def usable_until(last_day: date, notices: Sequence[str] = ()) -> Message:
    """The end of a grace period. By its `notices`, a page knows whether the day was computed."""
    return Message("old rules usable until {last_day}", last_day=last_day, notices=notices)


def cause(notices: Sequence[str], between: Between | None, until: date | None = None) -> str:
    parts = [Message("notice {number}", number=number) for number in notices]
    if between and between.after:
        parts.append(Message("no known notice, after {after} and by {by}", after=between.after, by=between.by))
    elif between:
        parts.append(Message("no known notice, by {by}", by=between.by))
    return joined([*parts, usable_until(until, notices)] if until else parts, Message("; "))
