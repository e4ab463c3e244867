"""Changed rows of 別表第十二, in the ministry's four columns."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from itertools import groupby

from ingest.messages import Message
from ingest.notation.dates import era_year
from service.models.editions import EditionFacts, FieldChange
from service.models.side_by_side import Row, Section
from service.usecases.side_by_side.pieces import OMITTED, both, same_row, table_row, words

Printed = Mapping[str, str | None]
Pair = tuple[Printed | None, Printed | None]  # new, then old
_TITLE = Message("基準 Editions", on_page=Message("Editions"))
_WIDTHS = (24, 29, 22, 25)
_HEADS = ("基準番号", "表題", "本文", "備考")


def printed(facts: EditionFacts, undone: Iterable[FieldChange] = ()) -> Printed:
    """What the row prints, or printed before these changes. An end date that only the notice gives is not in it."""
    until = facts.valid_until if facts.valid_until_basis == "printed" else None
    fields = {"id": facts.id, "table": facts.table and str(facts.table), "valid_until": until and str(until)}
    fields |= {"title": facts.title, "text": facts.text, "basis": facts.basis, "conditions": " ".join(facts.conditions)}
    fields |= {change.field: change.old for change in undone}
    return {name: str(value) if value else None for name, value in fields.items()}


def edition_sections(pairs: Sequence[Pair], notes: Iterable[str]) -> list[Section]:
    """The section of 別表第十二, if any row changed."""
    rows = [both("別表第十二　国際規格等に準拠した基準")]
    for (new, old), group in groupby(sorted(pairs, key=_tables), _tables):
        if new:
            rows.append(Row(words(f"表{new}", new != old), words(f"表{old}", new != old), 1))
        rows.append(same_row(_WIDTHS, _HEADS, head=True))
        rows += [table_row(_WIDTHS, _cells(after), _cells(before)) for after, before in group]
        rows.append(same_row(_WIDTHS, [OMITTED] * len(_WIDTHS)))
    return [Section(_TITLE, tuple(rows), tuple(notes))] if pairs else []


def _tables(pair: Pair) -> tuple[int, int]:
    new, old = (int(side["table"] or 0) if side else 0 for side in pair)
    return new or old, old or new


def _cells(row: Printed | None) -> list[str] | None:
    if row is None:
        return None
    basis = row["basis"] and f"{row['basis']}に対応"
    until = row["valid_until"] and f"{_era(date.fromisoformat(row['valid_until']))}まで有効"
    remarks = "\n".join(filter(None, [basis, until, row["conditions"]]))
    return [row["id"] or "", row["title"] or OMITTED, row["text"] or OMITTED, remarks]


def _era(day: date) -> str:
    era, year = era_year(day) or ("", day.year)
    return f"{era}{year}年{day.month}月{day.day}日"
