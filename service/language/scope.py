"""The sentences about what the Act covers."""

from collections.abc import Sequence

from ingest.messages import Message, joined
from service.language.phrases import labelled, tagged
from service.models.scope import ScopeEntry, StatuteCopy

_MOST_NAMED = 3


def statute_words(statute: StatuteCopy) -> Message:
    if statute.in_force is None:
        return Message("{law}: the list of covered products, with no day of effect.", law=statute.law)
    return Message("{law}: the list of covered products, in force from {day}.", law=statute.law, day=statute.in_force)


def covered_as(entries: Sequence[ScopeEntry]) -> Message:
    """What a product is covered as, to stand above its limits."""
    if len(entries) > _MOST_NAMED:
        return Message("It may be covered under one of {count} names.", count=len(entries))
    either, marks = Message(" or "), _by_mark(entries).items()
    names = joined((tagged(joined(group, either), mark) for mark, group in marks), either)
    if all(entry.match == "exact" for entry in entries):
        return Message("Covered as {names}.", names=names)
    return Message("It may be covered as {names}.", names=names)


def names_by_mark(entries: Sequence[ScopeEntry]) -> list[Message]:
    """A line for each mark with its names, where the heading only counts them."""
    return [labelled(mark, group) for mark, group in _by_mark(entries).items()] if len(entries) > _MOST_NAMED else []


def _by_mark(entries: Sequence[ScopeEntry]) -> dict[Message, list[str]]:
    names: dict[Message, list[str]] = {}
    for entry in entries:
        if entry.name not in (group := names.setdefault(mark_words(entry), [])):
            group.append(entry.name)
    return names


def scope_summary(entries: Sequence[ScopeEntry]) -> Message:
    """What a product is covered as, for an answer that does not show its limits."""
    kinds = _kinds(entries)
    day = entries[0].sources[0].in_force
    if all(entry.match == "exact" for entry in entries):
        said = Message("Covered as {names}, within the limits of the Order as of {day}.", names=kinds, day=day)
    else:
        said = Message(
            "It may be covered as {names}, within the limits of the Order as of {day}.", names=kinds, day=day
        )
    return joined([said, *dict.fromkeys(entry.caution for entry in entries if entry.caution)])


def item_words(entry: ScopeEntry) -> Message:
    """Where the Order prints the entry."""
    source = entry.sources[0]
    return Message("{law} {item}, as of {day}", law=source.law, item=entry.item, day=source.in_force)


def mark_words(entry: ScopeEntry) -> Message:
    if entry.certificate_years is None:
        return Message("round mark")
    return Message("diamond mark, certificate for {years} years", years=entry.certificate_years)


def _kinds(entries: Sequence[ScopeEntry]) -> list[Message]:
    """The names with their marks, the first few of them."""
    kinds = list(dict.fromkeys(tagged(entry.name, mark_words(entry)) for entry in entries))
    if len(kinds) > _MOST_NAMED:
        kinds[_MOST_NAMED:] = [Message("{count} more names", count=len(kinds) - _MOST_NAMED)]
    return kinds
