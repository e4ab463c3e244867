"""Finds a list's header row and its columns. Where two columns could be meant, neither is taken."""

from collections.abc import Sequence
from dataclasses import dataclass

from ingest.errors import InputError
from ingest.lists.cited import holds_citation
from ingest.lists.days import Order
from ingest.lists.heads import Role, cites_paper, is_bare_date, key_of, names_paper, rank
from ingest.messages import Message, joined
from ingest.notation.citations import looks_like_number
from ingest.readers.grid import Record

MOST_TITLE_ROWS = 50
MOST_COLUMNS = 1_000
NO_COLUMN = "none"
_SINGLE_ROLES: tuple[Role, ...] = ("sku", "date")
WHAT: dict[Role, str] = {
    "sku": Message("the item"),
    "standard": Message("the standard"),
    "date": Message("the date of manufacture or import"),
}


class UnclearColumns(InputError):
    """A list whose columns cannot be told from its header."""


@dataclass(frozen=True, slots=True)
class Hints:
    """What the user says of a file. A column is named by its head, or by its number from 1."""

    sku: str | None = None
    standards: tuple[str, ...] = ()
    date: str | None = None
    date_order: Order | None = None
    sheet: str | None = None


@dataclass(frozen=True, slots=True)
class Columns:
    """The columns to read. `start` is the first item's place among the records. `heads` is empty without a header."""

    start: int
    heads: list[str]
    sku: int
    standards: list[int]
    date: int | None

    def name(self, column: int) -> str:
        return " ".join(self.heads[column].split()) if self.heads else str(column + 1)


def find_columns(sample: Sequence[Record], hints: Hints) -> Columns | None:
    """Finds the header: the last row that fits before a standard is cited, as titles may sound like heads."""
    header = None
    for index, (_, cells) in enumerate(sample[:MOST_TITLE_ROWS]):
        if header is not None and (cites(cells) or _by_number(hints)):
            break
        skus, standards = _fitting(cells, "sku", hints), _fitting(cells, "standard", hints)
        if skus and standards and len({*skus, *standards}) > 1:
            named = [cells[column].strip() for column in standards]
            if _by_number(hints) and (cites(named) or not all(named)):
                return _columns(sample, 0, [""] * len(cells), hints)
            if not cites(named):
                header = index
    return None if header is None else _columns(sample, header + 1, sample[header][1], hints)


def no_header(sample: Sequence[Record], hints: Hints) -> UnclearColumns:
    roles: tuple[Role, ...] = ("sku", "standard")
    rows = [cells for _, cells in sample[:MOST_TITLE_ROWS]]
    best = max(rows, key=lambda cells: (len(cells) > 1, sum(bool(_fitting(cells, role, hints)) for role in roles)))
    return _missing("sku" if _fitting(best, "standard", hints) else "standard", best, hints)


def cites(cells: Sequence[str]) -> bool:
    return any(map(looks_like_number, cells[:MOST_COLUMNS]))


def column_cites(rows: Sequence[Record], column: int, expected: bool) -> bool:
    return any(holds_citation(cells[column], expected) for _, cells in rows if column < len(cells))


def _columns(sample: Sequence[Record], start: int, heads: list[str], hints: Hints) -> Columns:
    standards = _fitting(heads, "standard", hints)
    if not hints.standards and len(standards) > 1:  # 規格 is also the word for a size
        standards = [column for column in standards if column_cites(sample[start:], column, expected=True)] or standards
        _refuse_several("standard", standards, heads)
    skus, dates = (
        [column for column in _fitting(heads, role, hints) if column not in standards] for role in _SINGLE_ROLES
    )
    if not hints.date and any(is_bare_date(heads[column]) for column in dates) and _lists_papers(sample, start):
        # Taken for the day of manufacture, an old report's date would let expired goods pass.
        dates = [column for column in dates if not is_bare_date(heads[column])]
    _refuse_several("sku", skus, heads)
    _refuse_several("date", dates, heads)
    if not skus or (not dates and hints.date not in (None, NO_COLUMN)):
        raise _missing("date" if skus else "sku", heads, hints)
    return Columns(start, heads if any(heads) else [], skus[0], standards, dates[0] if dates else None)


def _lists_papers(sample: Sequence[Record], start: int) -> bool:
    return any(
        any(map(names_paper if index < start else cites_paper, cells[:MOST_COLUMNS]))
        for index, (_, cells) in enumerate(sample)
    )


def _asked(role: Role, hints: Hints) -> tuple[str, ...]:
    return hints.standards if role == "standard" else tuple(filter(None, [hints.sku if role == "sku" else hints.date]))


def _by_number(hints: Hints) -> bool:
    return bool(hints.sku and hints.standards) and all(map(str.isdecimal, (hints.sku or "", *hints.standards)))


def _fitting(heads: Sequence[str], role: Role, hints: Hints) -> list[int]:
    heads = heads[:MOST_COLUMNS]
    if asked := _asked(role, hints):
        named = [_named(heads, name) for name in asked]
        return sorted({column for columns in named for column in columns}) if all(named) else []
    ranks = {column: sureness for column, head in enumerate(heads) if (sureness := rank(head, role)) is not None}
    return [column for column, sureness in ranks.items() if sureness == min(ranks.values())]


def _named(heads: Sequence[str], name: str) -> list[int]:
    if name.isdecimal() and len(name) < 5:
        return [int(name) - 1] if 0 < int(name) <= len(heads) else []
    exact = [column for column, head in enumerate(heads) if head.strip() == name]
    return exact or [column for column, head in enumerate(heads) if key_of(head) == key_of(name) != ""]


def _refuse_several(role: Role, columns: list[int], heads: Sequence[str]) -> None:
    if len(columns) > 1:
        shown = joined((column_label(column, heads[column]) for column in columns[:10]), Message(" and "))
        raise UnclearColumns(
            "{text} could each hold {role}. {advice}", text=shown, role=WHAT[role], advice=how_to_name(role)
        )


def _missing(role: Role, heads: Sequence[str], hints: Hints) -> UnclearColumns:
    seen = [repr(head.strip()[:40]) for head in heads[:20] if head.strip()]
    if named := joined((repr(name[:40]) for name in _asked(role, hints)), Message(" and ")):
        cause = Message(
            "No column named {named} was found for {role} among: {seen}.", named=named, role=WHAT[role], seen=seen
        )
    else:
        on_page = Message("No column for {role} was found among {seen}.", role=WHAT[role], seen=seen)
        cause = Message("No column was found for {role} among: {seen}.", role=WHAT[role], seen=seen, on_page=on_page)
    return UnclearColumns(joined([cause, how_to_name(role)]))


def column_label(column: int, head: str) -> str:
    return Message("Column {number} ({head})", number=column + 1, head=repr(head.strip()[:40]))


def how_to_name(role: Role) -> str:
    on_page = Message("Name it under “Choose the columns”.")
    if role == "standard":
        return Message(
            "Give its head or number with --standard-column (in the API, standard_column), "
            "once for each column to read.",
            on_page=on_page,
        )
    return Message(
        "Give its head or number with --{role}-column (in the API, {role}_column).", role=role, on_page=on_page
    )
