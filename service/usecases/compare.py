"""Two editions, field by field."""

from datetime import date

from ingest.notation.editions import number_of
from service.errors import Refused
from service.models.answers import Compare
from service.models.editions import FieldChange
from service.rules.differences import fields_of
from service.rules.editions import Edition
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.editions import edition_on, field_changes
from service.usecases.query import resolve


def compare(timeline: Timeline, old: str, new: str, today: date) -> Compare:
    first, second = _one(timeline, old), _one(timeline, new)
    before, after = edition_on(timeline, first, today, "exact"), edition_on(timeline, second, today, "exact")
    rows = first.on(today).row, second.on(today).row
    fields = [change for change in field_changes(*rows) if change.field != "valid_until"]
    for name in ("valid_from", "valid_until"):
        days = getattr(before, name), getattr(after, name)
        if days[0] != days[1]:
            fields.append(FieldChange(field=name, old=days[0] and str(days[0]), new=days[1] and str(days[1])))
    return Compare(
        old=before,
        new=after,
        fields=fields,
        same=[name for name in [*fields_of(rows[0]), "valid_from"] if all(name != one.field for one in fields)],
        coverage=coverage(timeline, [today], {number_of(first.id), number_of(second.id)}),
    )


def _one(timeline: Timeline, query: str) -> Edition:
    exact = [edition for edition, match in resolve(timeline, query).or_refuse().editions if match == "exact"]
    if len(exact) != 1:
        fits = f"fits {', '.join(edition.id for edition in exact)}" if exact else "is not a standard's number"
        raise Refused(f"{query!r} {fits}. Name one edition.")
    return exact[0]
