"""Clauses and their changes, as response models."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from ingest.clauses import Cells, Clause, ClausePath
from ingest.notation.text import squeeze
from ingest.redline.misreads import plain
from ingest.redline.table import table_redline
from ingest.redline.text import redline
from ingest.renumbering import appendix_name
from service.errors import NotFound
from service.models import clauses as out
from service.rules.clauses.fold import fold_clauses
from service.rules.clauses.lineage import Lineage, Step, steps_between, steps_of_notice
from service.rules.events import Amendment, distinct
from service.rules.timeline import Timeline
from service.usecases.query import LONGEST_QUERY

_REFERENCE = re.compile(
    r"別表第?[0-9一二三四五六七八九十]|第[0-9]+章|[付附]表[0-9]|図[0-9]|[0-9]{1,2}(\.[0-9]{1,2})+(\(|$)"
)
_MEND = "The bundled facts hold no prose: clauses appear once the original is ingested (denan ingest FILE)."


def changes_between(timeline: Timeline, first: date, second: date) -> list[out.ClauseChange]:
    return list(map(clause_change, steps_between(timeline.derive(fold_clauses), first, second)))


def changes_of_notice(timeline: Timeline, number: str) -> list[out.ClauseChange]:
    return list(map(clause_change, steps_of_notice(timeline.derive(fold_clauses), number)))


def note_between(timeline: Timeline, first: date, second: date) -> str | None:
    early, late = sorted((first, second))
    if note := note_on(copies for copies in distinct(timeline.amendments) if early < copies[0].day <= late):
        return note
    return None if timeline.derive(fold_clauses) else f"The ledger holds no clause to compare. {_MEND}"


def note_on(notices: Iterable[list[Amendment]]) -> str | None:
    """Names the notices whose words the ledger lacks."""
    bare = [copies[0].number for copies in notices if all(copy.document.reading.bundled for copy in copies)]
    return f"Changes to clauses by {', '.join(bare)} are not shown. {_MEND}" if bare else None


def is_clause_reference(query: str) -> bool:
    return len(query) <= LONGEST_QUERY and bool(_REFERENCE.match(squeeze(query)))


def clause_histories(timeline: Timeline, query: str) -> list[out.ClauseHistory]:
    """The clause with this number, any that had it before, and then the clauses under them that changed."""
    lineages = timeline.derive(fold_clauses)
    wanted = _key([re.sub(r"^別表第?([0-9]{1,2})(?![0-9.])", lambda m: appendix_name(int(m[1])), squeeze(query))])

    def named(path: ClausePath) -> bool:
        return any(_key(path[start:]) == wanted for start in range(len(path)))

    own = [one for one in lineages if any(map(named, one.paths))]
    if not own:
        why = note_on(distinct(timeline.amendments)) or ("Write it as 別表第十 第2章 1.1.1." if lineages else _MEND)
        raise NotFound(f"The ledger holds no clause {query[:80]!r}. {why}")
    changed = [one for one in lineages if one.steps and not any(one is other for other in own)]
    own.sort(key=lambda one: not (one.listed and named(one.clause.path)))
    paths = {path for one in own for path in one.paths if named(path)}
    under = [one for one in changed if any(_is_under(path, above) for path in one.paths for above in paths)]
    return [_history(one) for one in (*own, *under)]


def clause_change(step: Step) -> out.ClauseChange:
    change = step.change
    old, new = change.old, change.new
    return out.ClauseChange.model_validate(
        {
            "id": " ".join(change.path),
            "action": change.kind,
            "old": old and _text(old),
            "new": new and _text(new),
            "segments": redline(old.text if old else "", new.text if new else ""),
            "table": _table(old.cells, new.cells) if old and new and new.cells else None,
            "not_underlined": change.not_underlined,
            "uncertain": change.uncertain,
            "implied": step.implied,
            "on": step.start if step.notices else None,
            "between": step.between,
            "notices": step.notices,
            "old_until": step.grace,
            "old_until_basis": step.grace_basis if step.grace else None,
            "sources": step.sources,
        }
    )


def _key(path: Sequence[str]) -> str:
    return plain("".join(path))


def _is_under(path: ClausePath, above: ClausePath) -> bool:
    """3.1.1 is under 3.1, though its path does not name it."""
    own = path[len(above) - 1 : len(above)]
    return path[: len(above) - 1] == above[:-1] and any(f"{label}.".startswith(f"{above[-1]}.") for label in own)


def _history(lineage: Lineage) -> out.ClauseHistory:
    return out.ClauseHistory.model_validate(
        _text(lineage.clause)
        | {
            "listed": lineage.listed,
            "former_ids": [" ".join(path) for path in lineage.paths if path != lineage.clause.path],
            "versions": list(map(clause_change, lineage.steps)),
            "sources": lineage.sources,
        }
    )


def _text(clause: Clause) -> dict[str, Any]:
    names = out.ClauseText.model_fields.keys() - {"id"}
    return {"id": " ".join(clause.path)} | {name: getattr(clause, name) for name in names}


def _table(old: Cells, new: Cells) -> dict[str, Any]:
    def rows(cells: Cells, indices: list[int]) -> list[dict[str, Any]]:
        return [{"index": index, "cells": cells[index]} for index in indices]

    def columns(cells: Cells, indices: list[int]) -> list[dict[str, Any]]:
        return [{"index": index, "cells": ["".join(row[index : index + 1]) for row in cells]} for index in indices]

    found = table_redline(old, new)
    return {
        "cells": [
            {"old": one.old, "new": one.new, "row": next(filter(None, old[one.old[0]]), ""), "segments": one.segments}
            for one in found.cells
        ],
        "added_rows": rows(new, found.added_rows),
        "removed_rows": rows(old, found.removed_rows),
        "added_columns": columns(new, found.added_columns),
        "removed_columns": columns(old, found.removed_columns),
    }
