"""Finds a list's header and its columns. Where two columns could be meant, neither is taken."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product, takewhile
from string import ascii_uppercase
from typing import Any

from ingest.errors import InputError
from ingest.lists.cited import holds_citation
from ingest.lists.days import Order
from ingest.lists.head_rows import continues_heads, joined_heads
from ingest.lists.heads import (
    DETAILS,
    Detail,
    Role,
    cites_paper,
    is_bare_date,
    is_certificates,
    key_of,
    names_another_use,
    names_certificate,
    names_in,
    names_paper,
    names_some_end,
    rank,
)
from ingest.messages import Message, joined
from ingest.notation.citations import looks_like_number
from ingest.readers.grid import Record
from ingest.readers.merges import Merge

MOST_TITLE_ROWS = 50
MOST_COLUMNS = 1_000
NO_COLUMN = "none"
LETTERS = ["".join(letters) for length in (1, 2) for letters in product(ascii_uppercase, repeat=length)]
_SINGLE_ROLES: tuple[Role, ...] = ("sku", "date")
_MOST_HEAD_ROWS = 3
_Header = tuple[int, list[Record], list[str]]  # the first item's place among the records, the header's rows, the heads
_POSITION = re.compile(r"\d+|[A-Z]{1,2}")
WHAT: dict[Role, str] = {
    "sku": Message("the item"),
    "standard": Message("the standard"),
    "date": Message("the date of manufacture or import"),
    "product": Message("the 電気用品名"),
    "name": Message("the item's name"),
    "certificate": Message("the certificate's number"),
    "expiry": Message("the certificate's expiry"),
    "issued": Message("the certificate's day of issue"),
    "owner": Message("the owner"),
    "report": Message("the test report's number"),
}


class UnclearColumns(InputError):
    """A list whose columns cannot be told from its header. `heads` are those that there are to choose from."""

    heads: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Hints:
    """What the user says of a file. A column is named by its head, its letter or its number from 1, or is `none`.

    `among` is set where the columns were chosen for an earlier file, and holds that file's heads.
    """

    sku: str | None = None
    standards: tuple[str, ...] = ()
    date: str | None = None
    date_order: Order | None = None
    sheet: str | None = None
    product: str | None = None
    name: str | None = None
    certificate: str | None = None
    expiry: str | None = None
    issued: str | None = None
    owner: str | None = None
    report: str | None = None
    encoding: str | None = None
    among: tuple[str, ...] | None = None

    def asked(self, role: Role) -> tuple[str, ...]:
        return self.standards if role == "standard" else tuple(filter(None, [getattr(self, role)]))

    def asking(self, role: Role, names: tuple[str, ...]) -> "Hints":
        change: dict[str, Any] = {"standards": names} if role == "standard" else {role: next(iter(names), None)}
        return replace(self, **change)


@dataclass(frozen=True, slots=True)
class Columns:
    """The columns to read. `start` is the first item's place among the records. `heads` is empty without a header.

    `head_rows` are the header's records. `undecided` has the columns that may hold a detail, and were not taken.
    """

    start: int
    heads: list[str]
    sku: int
    standards: list[int]
    date: int | None
    details: dict[Detail, int] = field(default_factory=dict)
    head_rows: Sequence[Record] = ()
    undecided: dict[Detail, list[int]] = field(default_factory=dict)

    def name(self, column: int) -> str:
        return (self.heads and one_line(self.heads[column])) or str(column + 1)

    @property
    def read(self) -> list[int]:
        dates = [] if self.date is None else [self.date]
        return [self.sku, *self.standards, *dates, *self.details.values()]


def find_columns(sample: Sequence[Record], hints: Hints, merges: Sequence[Merge] = ()) -> Columns | None:
    """Finds the header: the last row that fits before a standard is cited, as titles may sound like heads."""
    by_position, header = _by_position(hints), None
    # Positions fit any row, a title too, so heads that are known say where the header is.
    if by_position and (known := _known_header(sample, merges)):
        return _columns(sample, *known, hints)
    for start, rows, heads in _possible_headers(sample, hints, merges):
        if header is not None and (cites(rows[-1][1]) or by_position):
            break
        if _fits(heads, hints):
            named = [heads[column].strip() for column in _fitting(heads, "standard", hints)]
            if by_position and (cites(named) or not (named and all(named))):
                return _columns(sample, 0, [], [""] * len(heads), hints)
            if not cites(named):
                header = start, rows, heads
    return None if header is None else _columns(sample, *header, hints)


def names_found(sample: Sequence[Record], hints: Hints, merges: Sequence[Merge]) -> set[str]:
    """Those of the user's names for columns that a sheet's first rows have."""
    names = {name for role in WHAT for name in hints.asked(role)}
    headers = [heads for *_, heads in _possible_headers(sample, hints, merges)] if names else []
    return {name for name in names if name == NO_COLUMN or any(named_columns(heads, name) for heads in headers)}


def no_header(sample: Sequence[Record], hints: Hints, merges: Sequence[Merge] = ()) -> UnclearColumns:
    def likeness(header: _Header) -> tuple[bool, int, int]:
        _, rows, heads = header
        return len(heads) > 1, sum(bool(_fitting(heads, role, hints)) for role in ("sku", "standard")), len(rows)

    headers = list(_possible_headers(sample, hints, merges))
    best = max(headers, key=likeness)[2]
    error = _missing("sku" if _fitting(best, "standard", hints) else "standard", best, hints)
    # A title fills fewer cells than the heads below it.
    error.heads = max((heads for *_, heads in headers), key=lambda heads: (not cites(heads), sum(map(bool, heads))))
    return error


def one_line(head: str) -> str:
    return " ".join(head.split())


def letter_of(column: int) -> str:
    """A column as a spreadsheet names it, or past ZZ by its number."""
    return LETTERS[column] if column < len(LETTERS) else str(column + 1)


def choice_of(heads: Sequence[str], column: int) -> str:
    """How to name a column so that it is found again: by its head if that is its own, which outlasts a move."""
    head = one_line(heads[column])
    return head if head and head != NO_COLUMN and named_columns(heads, head) == [column] else str(column + 1)


def named_columns(heads: Sequence[str], name: str, *, letters: bool = True) -> list[int]:
    """The columns that a user may mean. A head wins over a letter."""
    if name.isdecimal() and len(name) < 5:
        return [int(name) - 1] if 0 < int(name) <= len(heads) else []
    key = key_of(name)
    return (
        [column for column, head in enumerate(heads) if one_line(head) == name]
        or [column for column, head in enumerate(heads) if key_of(head) == key != ""]
        or [column for column, letter in enumerate(LETTERS[: len(heads)]) if letters and letter == name]
        or [column for column, head in enumerate(heads) if key in names_in(head)]
    )


def cites(cells: Sequence[str]) -> bool:
    return any(map(looks_like_number, cells[:MOST_COLUMNS]))


def column_cites(rows: Sequence[Record], column: int, expected: bool) -> bool:
    return any(holds_citation(cells[column], expected) for _, cells in rows if column < len(cells))


def _possible_headers(sample: Sequence[Record], hints: Hints, merges: Sequence[Merge]) -> Iterator[_Header]:
    """Each of the first rows as the last of a header."""
    first = sample[:MOST_TITLE_ROWS]
    merges = [merge for merge in merges if merge.top <= first[-1][0]]
    rows: list[Record] = []
    heads: list[str] = []
    for start, (line, cells) in enumerate(first, 1):
        row = line, cells[:MOST_COLUMNS]
        skus = _fitting(heads, "sku", hints)
        stacks = 0 < len(rows) < _MOST_HEAD_ROWS and not cites(cells) and (skus or _fitting(cells, "sku", hints))
        rows = [*rows, row] if stacks and continues_heads(rows[-1], row, merges, skus) else [row]
        yield start, rows, (heads := joined_heads(rows, merges) if rows[1:] else cells)


def _known_header(sample: Sequence[Record], merges: Sequence[Merge]) -> _Header | None:
    headers = takewhile(lambda header: not cites(header[2]), _possible_headers(sample, Hints(), merges))
    return next((header for header in reversed([*headers]) if _fits(header[2], Hints())), None)


def _fits(heads: Sequence[str], hints: Hints) -> bool:
    """Whether a row names the item, and beside it the standard or at least the product."""
    skus, others = _fitting(heads, "sku", hints), _fitting(heads, "standard", hints)
    if not others and hints.standards in ((), (NO_COLUMN,)):
        others = _fitting(heads, "product", hints)
    return bool(skus and others) and len({*skus, *others}) > 1


def _columns(sample: Sequence[Record], start: int, rows: list[Record], heads: list[str], hints: Hints) -> Columns:
    try:
        return replace(_chosen(sample, start, heads, hints), head_rows=rows)
    except UnclearColumns as error:
        error.heads = heads
        raise


def _chosen(sample: Sequence[Record], start: int, heads: list[str], hints: Hints) -> Columns:
    roles: list[Role] = ["standard", *_SINGLE_ROLES, *DETAILS]
    for role in roles:
        if hints.asked(role) not in ((), (NO_COLUMN,)) and not _fitting(heads, role, hints):
            raise _missing(role, heads, hints)
    # A column that the user has named is not taken for anything else.
    named = {column for role in roles if hints.asked(role) for column in _fitting(heads, role, hints)}
    free = ["" if column in named else head for column, head in enumerate(heads[:MOST_COLUMNS])]
    fitting = {role: _fitting(heads if hints.asked(role) else free, role, hints) for role in roles}
    standards = fitting["standard"] if hints.standards else _standards(free, sample[start:])
    skus, dates = ([column for column in fitting[role] if column not in standards] for role in _SINGLE_ROLES)
    if not hints.date and any(is_bare_date(heads[column]) for column in dates) and _lists_papers(sample, start):
        # Taken for the day of manufacture, an old report's date would let expired goods pass.
        dates = [column for column in dates if not is_bare_date(heads[column])]
    skus = skus or ([] if hints.sku else _fitting(heads, "sku", hints))  # it may be the product or the name too
    _refuse_several("sku", skus, heads)
    _refuse_several("date", dates, heads)
    if not skus or skus[0] in standards or (not dates and hints.date not in (None, NO_COLUMN)):
        raise _missing("date" if skus and skus[0] not in standards else "sku", heads, hints)
    details, undecided = _details(heads, fitting, hints, skus[0], taken={*standards, *dates})
    if not standards and "product" not in details:
        _refuse_several("product", undecided.get("product", []), heads)
        raise _missing("standard", heads, hints)
    day = dates[0] if dates else None
    return Columns(start, heads if any(heads) else [], skus[0], standards, day, details, undecided=undecided)


def _standards(heads: Sequence[str], rows: Sequence[Record]) -> list[int]:
    """Of several columns headed as a standard's, all that cite any: 規格 is also the word for a size."""
    headed = [column for column, head in enumerate(heads) if rank(head, "standard") is not None]
    surest = _fitting(heads, "standard", Hints())
    if len(headed) < 2:
        return headed
    if citing := [column for column in headed if column_cites(rows, column, expected=True)]:
        if any(names_another_use(heads[column]) for column in citing):
            _refuse_several("standard", citing, heads)
        return citing
    filled = [column for column in surest if any(cells[column].strip() for _, cells in rows if column < len(cells))]
    _refuse_several("standard", filled, heads)
    return surest


def _details(
    heads: Sequence[str], fitting: dict[Role, list[int]], hints: Hints, sku: int, taken: set[int]
) -> tuple[dict[Detail, int], dict[Detail, list[int]]]:
    """The column of each detail, and the columns that may hold one. A list is read without those."""
    details: dict[Detail, int] = {}
    undecided: dict[Detail, list[int]] = {}
    for role in DETAILS:
        columns = sure = [column for column in fitting[role] if hints.asked(role) or column not in taken]
        if hints.asked(role):
            _refuse_several(role, columns, heads)
        elif role in ("name", "owner", "report"):  # any of several will do
            sure = sorted(columns, key=sku.__eq__)[:1]
        elif role == "expiry" and not columns:
            columns = [column for column, head in enumerate(heads[:MOST_COLUMNS]) if names_some_end(head)]
        elif role in ("expiry", "issued") and columns and rank(heads[columns[0]], role):
            certificate = details.get("certificate")
            sure = [column for column in columns if _dates_certificate(heads, column, role, certificate, columns)]
        if len(sure) == 1:
            details[role] = sure[0]
        elif columns:
            undecided[role] = columns
    return details, undecided


def _dates_certificate(
    heads: Sequence[str], column: int, role: Detail, certificate: int | None, alike: list[int]
) -> bool:
    """Whether a bare 有効期限 or 発行日 is the certificate's: the nearest paper to its left, or the only one."""
    if certificate is None:
        return False
    own = {place for place, head in enumerate(heads[:MOST_COLUMNS]) if place == certificate or is_certificates(head)}
    others = {place for place, head in enumerate(heads[:MOST_COLUMNS]) if names_paper(head)} - own
    if role == "expiry" and len(alike) == 1:  # a test report does not expire
        others = {place for place in others if names_certificate(heads[place])}
    papers = [place for place in sorted({certificate, *others}) if place < column]
    return papers[-1] == certificate if papers else not others and len(alike) == 1


def _lists_papers(sample: Sequence[Record], start: int) -> bool:
    return any(
        any(map(names_paper if index < start else cites_paper, cells[:MOST_COLUMNS]))
        for index, (_, cells) in enumerate(sample)
    )


def _by_position(hints: Hints) -> bool:
    beside = hints.standards if hints.standards not in ((), (NO_COLUMN,)) else hints.asked("product")
    return bool(hints.sku and beside) and all(map(_POSITION.fullmatch, (hints.sku or "", *beside)))


def _fitting(heads: Sequence[str], role: Role, hints: Hints) -> list[int]:
    heads = heads[:MOST_COLUMNS]
    if asked := hints.asked(role):
        named = [named_columns(heads, name) for name in asked]
        return sorted({column for columns in named for column in columns}) if all(named) else []
    ranks = {column: sureness for column, head in enumerate(heads) if (sureness := rank(head, role)) is not None}
    return [column for column, sureness in ranks.items() if sureness == min(ranks.values())]


def _refuse_several(role: Role, columns: list[int], heads: Sequence[str]) -> None:
    if len(columns) > 1:
        shown = joined((column_label(column, heads[column]) for column in columns[:10]), Message(" and "))
        raise UnclearColumns(
            "{text} could each hold {role}. {advice}", text=shown, role=WHAT[role], advice=how_to_name(role)
        )


def _missing(role: Role, heads: Sequence[str], hints: Hints) -> UnclearColumns:
    seen = [repr(one_line(head)[:40]) for head in heads[:20] if head.strip()]
    if named := joined((repr(name[:40]) for name in hints.asked(role)), Message(" and ")):
        cause = Message(
            "No column named {named} was found for {role} among: {seen}.", named=named, role=WHAT[role], seen=seen
        )
    else:
        on_page = Message("No column for {role} was found among {seen}.", role=WHAT[role], seen=seen)
        cause = Message("No column was found for {role} among: {seen}.", role=WHAT[role], seen=seen, on_page=on_page)
    return UnclearColumns(joined([cause, how_to_name(role)]))


def column_label(column: int, head: str) -> str:
    return Message("Column {number} ({head})", number=column + 1, head=repr(one_line(head)[:40]))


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
