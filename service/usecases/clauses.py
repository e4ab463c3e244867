"""Clauses and their changes, as response models."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from ingest.clauses import Cells, Clause
from ingest.messages import Message
from ingest.redline.table import table_redline
from ingest.redline.text import redline
from service.models import clauses as out
from service.rules.clauses.fold import fold_clauses
from service.rules.clauses.lineage import Step, steps_between, steps_of_notice
from service.rules.evidence import Amendment
from service.rules.timeline import Timeline
from service.usecases.conversion import model_from

NO_PROSE = Message(
    "The bundled facts hold no prose: clauses appear once the original is ingested (denan ingest FILE).",
    on_page=Message("The bundled facts hold no prose: clauses appear once the original is uploaded."),
)


def changes_between(timeline: Timeline, first: date, second: date) -> list[out.ClauseChange]:
    return list(map(clause_change, steps_between(timeline.derive(fold_clauses), first, second)))


def changes_of_notice(timeline: Timeline, number: str) -> list[out.ClauseChange]:
    return list(map(clause_change, steps_of_notice(timeline.derive(fold_clauses), number)))


def note_between(timeline: Timeline, first: date, second: date) -> str | None:
    early, late = sorted((first, second))
    if note := note_on(copies for copies in timeline.notices.values() if early < copies[0].day <= late):
        return note
    empty = Message("The ledger holds no clause to compare. {advice}", advice=NO_PROSE)
    return None if timeline.derive(fold_clauses) else empty


def note_on(notices: Iterable[list[Amendment]]) -> str | None:
    """Names the notices whose words the ledger lacks."""
    bare = [copies[0].number for copies in notices if all(copy.document.reading.bundled for copy in copies)]
    note = Message("Changes to clauses by {numbers} are not shown. {advice}", numbers=bare, advice=NO_PROSE)
    return note if bare else None


def clause_change(step: Step) -> out.ClauseChange:
    old, new = step.change.old, step.change.new
    return model_from(
        out.ClauseChange,
        step,
        step.change,
        id=" ".join(step.change.path),
        action=step.change.kind,
        old=old and clause_fields(old),
        new=new and clause_fields(new),
        segments=redline(old.text if old else "", new.text if new else ""),
        table=_table(old.cells, new.cells) if old and new and new.cells else None,
        on=step.start if step.notices else None,
        old_until=step.grace,
        old_until_basis=step.grace_basis if step.grace else None,
    )


def clause_fields(clause: Clause) -> dict[str, Any]:
    names = out.ClauseText.model_fields.keys() - {"id"}
    return {"id": " ".join(clause.path)} | {name: getattr(clause, name) for name in names}


def _table(old: Cells, new: Cells) -> dict[str, Any]:
    def rows(cells: Cells, indices: list[int]) -> list[dict[str, Any]]:
        return [{"index": index, "cells": cells[index]} for index in indices]

    def columns(cells: Cells, indices: list[int]) -> list[dict[str, Any]]:
        return [{"index": index, "cells": ["".join(row[index : index + 1]) for row in cells]} for index in indices]

    def first_words(row: int) -> str:
        return next(filter(None, old[row]), "")

    changes = table_redline(old, new)
    return {
        "cells": [model_from(out.CellChange, cell, row=first_words(cell.old[0])) for cell in changes.cells],
        "added_rows": rows(new, changes.added_rows),
        "removed_rows": rows(old, changes.removed_rows),
        "added_columns": columns(new, changes.added_columns),
        "removed_columns": columns(old, changes.removed_columns),
    }
