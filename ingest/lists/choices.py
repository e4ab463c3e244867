"""Reads a newer file with the columns that were chosen for an earlier one."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any

from ingest.errors import UnreadableFile
from ingest.lists.columns import NO_COLUMN, WHAT, Hints, UnclearColumns, choice_of, named_columns
from ingest.lists.items import ProductList, read_list
from ingest.lists.register import Register
from ingest.messages import Message


def read_as_before(data: bytes, hints: Hints, earlier: Register | None) -> ProductList:
    """Reads a list. Where `hints` say nothing, the earlier choices hold, as far as they fit; a note says which."""
    if earlier is None or (wanted := _with_earlier(hints, earlier)) == hints:
        return read_list(data, hints)
    old_heads, tried = _heads(earlier), wanted
    while True:  # each round gives up a choice, or ends
        try:
            listed = read_list(data, tried)
            fewer = _fitting(tried, hints, _heads(listed.register), old_heads)
            if fewer == tried:
                break
        except (UnclearColumns, UnreadableFile) as error:
            heads = error.heads if isinstance(error, UnclearColumns) else ()
            fewer = next((fewer for fewer in _retreats(tried, hints, heads, old_heads) if fewer != tried), tried)
            if fewer == tried:
                raise
        tried = fewer
    if kept := _differences(tried, hints):
        listed.notes.append(Message("Read with the choices made for the earlier file: {choices}.", choices=kept))
    if lost := _differences(wanted, tried):
        listed.notes.append(Message("Choices made for the earlier file do not fit this one: {choices}.", choices=lost))
    return listed


def choices_of(register: Register) -> Hints:
    """What the user chose, with each column named by its head where it has one of its own."""
    hints = register.hints
    for role in WHAT:
        hints = hints.asking(role, tuple(_by_head(name, register) for name in hints.asked(role)))
    return hints


def _with_earlier(hints: Hints, earlier: Register) -> Hints:
    given: dict[str, Any] = {name: value for name, value in asdict(hints).items() if value}
    chosen = choices_of(earlier)
    seen = chosen.among or tuple(head for table in earlier.tables for head in table.heads)
    given["among"] = seen if chosen.standards and not hints.standards else None
    return replace(chosen, **given)


def _by_head(name: str, register: Register) -> str:
    found = {choice_of(table.heads, column) for table in register.tables for column in named_columns(table.heads, name)}
    return found.pop() if len(found) == 1 and name != NO_COLUMN else name


def _retreats(tried: Hints, given: Hints, heads: Sequence[str], old_heads: Sequence[str]) -> Iterator[Hints]:
    """What to try after a refusal, giving up as little as may be."""
    if heads and not all(map(str.isascii, heads)):  # the wrong encoding garbles them
        yield replace(tried, encoding=given.encoding) if _fitting(tried, given, heads, old_heads) != tried else tried
    if heads:
        yield _fitting(tried, given, heads, old_heads)
    yield replace(tried, sheet=given.sheet)
    yield replace(tried, encoding=given.encoding)
    yield _fitting(tried, given, (), old_heads)


def _fitting(tried: Hints, given: Hints, heads: Sequence[str], old_heads: Sequence[str]) -> Hints:
    """Without the earlier columns that these heads lack. A number holds only while no head has moved."""

    def fits(name: str) -> bool:
        if name.isdecimal():
            return tuple(heads) == tuple(old_heads)
        return name == NO_COLUMN or len(named_columns(heads, name, letters=False)) == 1

    for role in WHAT:
        if not given.asked(role) and not all(map(fits, tried.asked(role))):
            tried = tried.asking(role, ())
    return tried


def _heads(register: Register) -> tuple[str, ...]:
    """The first sheet's heads, then those that only later sheets have."""
    first, *rest = (table.heads for table in register.tables)
    return *first, *dict.fromkeys(head for heads in rest for head in heads if head not in first)


def _differences(more: Hints, fewer: Hints) -> list[str]:
    columns: list[str] = [
        Message("{role}: {name}", role=what, name=repr(name[:40]))
        for role, what in WHAT.items()
        for name in more.asked(role)
        if not fewer.asked(role)
    ]
    others = (more.sheet, fewer.sheet), (more.date_order, fewer.date_order), (more.encoding, fewer.encoding)
    return columns + [repr(choice) for choice, other in others if choice and not other]
