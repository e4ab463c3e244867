"""Two editions, field by field."""

from datetime import date

from ingest.messages import joined
from ingest.notation.editions import number_of
from ingest.rows import EditionRow
from service.errors import NotFound, Refused
from service.language.reported import lead
from service.models.answers import Compare
from service.models.editions import Edition, FieldChange
from service.rules.differences import fields_of
from service.rules.endings import standing_on
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.editions import edition_fields, field_changes
from service.usecases.query import resolve
from service.usecases.reported import reported


def compare(timeline: Timeline, old: str, new: str, today: date) -> Compare:
    (before, old_row), (after, new_row) = _side(timeline, old, today), _side(timeline, new, today)
    # The dates are the answer's, as a last day may come from a notice and not from the row.
    fields = [change for change in field_changes(old_row, new_row) if change.field != "valid_until"]
    for name in ("valid_from", "valid_until"):
        days = getattr(before, name), getattr(after, name)
        if days[0] != days[1]:
            fields.append(FieldChange(field=name, old=days[0] and str(days[0]), new=days[1] and str(days[1])))
    return Compare(
        old=before,
        new=after,
        fields=fields,
        same=[name for name in [*fields_of(old_row), "valid_from"] if all(name != change.field for change in fields)],
        coverage=coverage(timeline, [today], {number_of(before.id), number_of(after.id)}),
        reported=reported(timeline, today, after.id, [before.id, after.id]),
    )


def _side(timeline: Timeline, query: str, today: date) -> tuple[Edition, EditionRow]:
    """The one edition that the query names by a number, with the very text that it names."""
    found = resolve(timeline, query)
    if found.refusal and (reports_lead := lead(reported(timeline, today, query))):
        raise NotFound(joined([reports_lead, found.refusal]))
    found.or_refuse()
    named = [edition for edition, match in found.editions if match == "exact" and edition.id not in found.roles]
    if not named:
        raise Refused("{query!r} is not a standard's number. Name one edition.", query=query)
    if len(named) > 1:
        raise Refused("{query!r} fits {names}. Name one edition.", query=query, names=[edition.id for edition in named])
    edition, texts = named[0], found.texts.get(named[0].id)
    shown = Edition(**edition_fields(timeline, edition, today, "exact", texts))
    return shown, standing_on(timeline, edition, today, texts).row
