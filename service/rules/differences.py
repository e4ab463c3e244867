"""What differs in 別表第十二 between two days."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from ingest.notation.text import wording
from ingest.rows import EditionRow
from service.rules.editions import USABLE, Edition, Version


@dataclass(frozen=True, slots=True)
class FieldChange:
    field: str
    old: str | None
    new: str | None


@dataclass(slots=True)
class Differences:
    """The editions that differ between two days. The `undated` are too young for one, and have no known start."""

    added: list[Edition] = field(default_factory=list)
    removed: list[Edition] = field(default_factory=list)
    changed: list[Edition] = field(default_factory=list)
    lapsed: list[Edition] = field(default_factory=list)
    undated: list[Edition] = field(default_factory=list)


def fields_of(row: EditionRow) -> dict[str, str | None]:
    values = {
        "table": row.table,
        "title": row.title,
        "text": row.adopted or row.text,
        "basis": row.basis,
        "conditions": " ".join(row.conditions),
        "valid_until": row.valid_until,
    }
    return {name: str(value) if value else None for name, value in values.items()}


def changed_fields(old: EditionRow, new: EditionRow) -> list[FieldChange]:
    if old == new:
        return []
    before, after = fields_of(old), fields_of(new)
    loose = ("title", "conditions")
    return [
        FieldChange(name, before[name], after[name])
        for name in before
        if before[name] != after[name]
        and not (name in loose and wording(before[name] or "") == wording(after[name] or ""))
    ]


def differences(editions: Iterable[Edition], first: date, second: date) -> Differences:
    found = Differences()
    for edition in editions:
        before, after = edition.on(first), edition.on(second)
        causes = causes_between(edition, first, second)
        if before.listed != after.listed:
            moved = any(version.listed != earlier.listed for earlier, version in causes)
            (found.undated if not moved else found.added if after.listed else found.removed).append(edition)
            continue
        if before.listed and causes and changed_fields(before.row, after.row):
            found.changed.append(edition)
        if before.status in USABLE and after.status == "expired":
            found.lapsed.append(edition)
    return found


def causes_between(edition: Edition, first: date, second: date) -> list[tuple[Version, Version]]:
    """Each version that starts between the days, with the one before it."""
    early, late = sorted((first, second))
    steps = zip(edition.versions, edition.versions[1:], strict=False)
    return [(earlier, version) for earlier, version in steps if version.start and early < version.start <= late]
