"""Where a fact is printed, when and by which notice it changed, and how long the old rules last."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date
from typing import TYPE_CHECKING

from ingest.messages import Message, joined
from service.language.terms import COMMA

if TYPE_CHECKING:  # every command loads this module
    from service.models.common import Between, Source


def place_words(page: int | None, line: int | None) -> Message | None:
    if page:
        return Message("page {number}", number=page)
    return Message("line {number}", number=line) if line else None


def cite(source: Source) -> Message:
    file = Message("file {hash}", hash=source.sha256[:8])
    given = Message("added by a person") if source.given else None
    return joined(filter(None, [source.notice, file, place_words(source.page, source.line), given]), COMMA)


def source_line(*sources: Source) -> Message:
    return Message("Source: {parts}", parts=joined(map(cite, sources), "; "))


def last_day_line(source: Source) -> Message:
    return Message("Source of the last day: {source}.", source=cite(source))


def files_note(sources: Iterable[Source]) -> list[str]:
    hashes = joined(dict.fromkeys(source.sha256[:12] for source in sources), ", ")
    return [Message("Read from file {hashes} (SHA-256).", hashes=hashes)] if hashes else []


def usable_until(last_day: date, notices: Sequence[str] = ()) -> Message:
    """The end of a grace period. By its `notices`, a page knows whether the day was computed."""
    return Message("old rules usable until {last_day}", last_day=last_day, notices=notices)


def with_last_day(text: str | None, day: date | None) -> Message:
    return joined(filter(None, [text, Message("last day {day}", day=day) if day else None]), COMMA)


def when(on: date | None, between: Between | None) -> Message:
    """The day of a change, or the span in which it must have happened."""
    if between is None:
        return Message("{day}", day=on) if on else Message("unknown")
    after, by = between.after, between.by
    return Message("between {after} and {by}", after=after, by=by) if after else Message("by {by}", by=by)


def unexplained(between: Between | None) -> list[Message]:
    """The cause of a change that only a full table shows, to list beside any notices."""
    return [Message("{when}, by no known notice", when=when(None, between))] if between else []


def cause(notices: Sequence[str], between: Between | None, until: date | None = None) -> str:
    parts = [*(Message("notice {number}", number=number) for number in notices), *unexplained(between)]
    return joined([*parts, usable_until(until, notices)] if until else parts, Message("; "))
