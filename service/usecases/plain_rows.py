"""The history of a row of a plain appendix, and what differs in such rows between two days."""

from collections.abc import Iterator
from datetime import date

from ingest.change import action_of, either
from ingest.notation.text import squeeze
from ingest.plain_appendix import PlainAppendix
from ingest.plain_rows import PlainRow
from service.models.answers import PlainRowChange
from service.rules.fold import Stage, Stages
from service.rules.timeline import Timeline


def row_history(timeline: Timeline, query: str) -> list[PlainRowChange]:
    """Each change of the row that the query names. Empty if it names none."""
    return [
        change
        for appendix, rows in _plain(timeline)
        for stages in [rows.get(squeeze(query), [])]
        for before, stage in zip([None, *stages], stages, strict=False)
        if (change := _change(appendix, before, stage, stage))
    ]


def rows_between(timeline: Timeline, first: date, second: date) -> list[PlainRowChange]:
    def on(day: date, stages: list[Stage[PlainRow]]) -> Stage[PlainRow]:
        return next(stage for stage in reversed(stages) if (stage.start or day) <= day)

    return [
        change
        for appendix, rows in _plain(timeline)
        for stages in rows.values()
        if (change := _change(appendix, on(first, stages), on(second, stages), on(max(first, second), stages)))
    ]


def _plain(timeline: Timeline) -> Iterator[tuple[PlainAppendix, Stages[PlainRow]]]:
    records = timeline.appendices.values()
    return ((record.appendix, record.stages) for record in records if isinstance(record.appendix, PlainAppendix))


def _change(
    appendix: PlainAppendix, before: Stage[PlainRow] | None, after: Stage[PlainRow], cause: Stage[PlainRow]
) -> PlainRowChange | None:
    old, new = (stage.row if stage and stage.listed else None for stage in (before, after))
    if (old and appendix.gist(old)) == (new and appendix.gist(new)):
        return None
    heads, enacted = appendix.heads[1:], cause.enacted
    cells = zip(heads, *(row.cells if row else [None] * len(heads) for row in (old, new)), strict=True)
    return PlainRowChange.model_validate(
        {
            "appendix": appendix.number,
            "id": either(new, old).id,
            "action": action_of(old, new),
            "fields": [{"field": head, "old": was, "new": now} for head, was, now in cells if was != now],
            "on": enacted and enacted.terms.day,
            "between": cause.between,
            "notice": enacted and enacted.by.number,
            "old_until": enacted.terms.grace if enacted and enacted.change.old else None,
            "sources": [sighting.source for sighting in cause.sightings],
        }
    )
