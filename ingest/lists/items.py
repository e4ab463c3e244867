"""A product list as items: one for each standard that a line cites. A bad line is kept, with what is wrong."""

import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from itertools import chain, islice

from ingest.errors import FileTooLarge, NotationError, UnreadableFile
from ingest.lists.cited import LONGEST_CELL, REMEMBERED_CELLS, split_citations
from ingest.lists.columns import Columns, Hints, cites, find_columns, no_header
from ingest.lists.days import Order, parse_day
from ingest.lists.heads import key_of
from ingest.lists.unread import Unread
from ingest.messages import Message
from ingest.notation.citations import LONGEST_CITATION, parse_citation
from ingest.readers.grid import Grid, Record, read_grid

MAX_LINES = 500_000
MAX_CITATIONS = 1_000_000  # a sheet has room for 1,048,576 rows
LONGEST_SKU = 200

# Sheet, line, SKU, citation, the line's own day, and what is wrong with the line. A plain tuple, for speed.
Item = tuple[str | None, int, str, str, date | None, str | None]

_SAMPLE = 1_000
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')
_ERROR = re.compile(r"#(?:ERROR|N/A|REF!|VALUE!|NAME\?|DIV/0!)")
_FOOTER = re.compile(r"(?:(?:grand|sub)?totals?|[合総小]?計|以上|以下余白)(?:[0-9]+(?:件|items|rows)?)?")


@dataclass(frozen=True, slots=True)
class Reading:
    """The heads of the columns that were read."""

    sheet: str | None
    sku: str
    standards: list[str]
    date: str | None


@dataclass(slots=True)
class ProductList:
    """A list as read. `partial`: an unread column seems to hold standards. `fields` stand beside a JSON list."""

    items: list[Item] = field(default_factory=list)
    columns: list[Reading] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    partial: bool = False
    fields: dict[str, str] = field(default_factory=dict)


def read_list(data: bytes, hints: Hints) -> ProductList:
    listed, room = ProductList(), MAX_LINES
    first: list[Record] = []
    grids = read_grid(data)
    for grid in grids if hints.sheet is None else [_sheet_named(hints.sheet, grids)]:
        sample = list(islice(grid.records, _SAMPLE))
        first = first or sample
        if columns := find_columns(sample, hints):
            _begin(listed, grid, columns, sample)
            unread = Unread(columns, sample[columns.start :], hints)
            records = chain(sample[columns.start :], unread.watching(grid.records))
            room -= _read(listed.items, grid.sheet, records, columns, hints.date_order, room)
            listed.notes += unread.notes()
            listed.partial |= unread.partial
        elif any(cites(cells) for _, cells in sample):
            problem = Message("The sheet cites standards but has no header row, so it was not read.")
            listed.items.append((grid.sheet, sample[0][0], "", "", None, problem))
        else:
            listed.notes.append(Message("The sheet {sheet!r} has no header row and was not read.", sheet=grid.sheet))
    if not listed.columns:
        raise no_header(first, hints)
    if not listed.items:
        raise UnreadableFile("The list has a header and no items.")
    return listed


def _sheet_named(name: str, grids: Iterable[Grid]) -> Grid:
    others = []
    for grid in grids:
        if grid.sheet == name:
            return grid
        others += [repr(grid.sheet)] if grid.sheet else []
    raise UnreadableFile(
        "No sheet is named {name!r}. The file has {others}.", name=name[:40], others=others[:20] or Message("none")
    )


def _begin(listed: ProductList, grid: Grid, columns: Columns, sample: list[Record]) -> None:
    """Records what is read, and reports the citations above the header."""
    day = None if columns.date is None else columns.name(columns.date)
    listed.columns.append(Reading(grid.sheet, columns.name(columns.sku), [*map(columns.name, columns.standards)], day))
    listed.fields.update(grid.fields)
    for line, cells in sample[: columns.start - bool(columns.heads)]:
        if cited := next((cell for cell in cells if cites([cell]) and parse_citation(cell)), None):
            problem = Message("The line stands above the header row.")
            listed.items.append((grid.sheet, line, "", cited.strip(), None, problem))


def _read(
    items: list[Item], sheet: str | None, records: Iterator[Record], columns: Columns, order: Order | None, room: int
) -> int:
    """Adds the items, and gives the number of lines. This loop is the hot path."""
    add = items.append
    at_sku, at_date, (at_standard, *at_others) = columns.sku, columns.date, columns.standards
    needed = max(at_sku, at_date or 0, *columns.standards) + 1
    width = max((column + 1 for column, head in enumerate(columns.heads) if head.strip()), default=sys.maxsize)
    width, head = max(width, needed), columns.heads[at_standard] if columns.heads else None
    count = 0
    for line, cells in records:
        if len(cells) < needed:
            cells += [""] * needed
        sku, cell = cells[at_sku].strip(), cells[at_standard]
        if cell == head and sku == columns.heads[at_sku].strip():  # repeated at the top of a page
            continue
        if at_others:
            cell = "\n".join([cell, *(cells[column] for column in at_others)])
        cited, problem = _cited(cell) if len(cell) <= LONGEST_CELL else _too_long(cell)
        if problem and not cited[0] and _is_filler(cells):
            continue
        day = None
        if at_date is not None and cells[at_date]:
            day, bad_day = _day(cells[at_date][:LONGEST_CITATION], order)
            problem = problem or bad_day
        if len(sku) > LONGEST_SKU or sku[:1] in "=#":
            sku, bad_sku = _odd_sku(sku)
            problem = problem or bad_sku
        if len(cells) > width and _overflows(cells, width, len(columns.heads)):
            problem = Message("The line has more cells than the header. Put a cell that holds the delimiter in quotes.")
        for citation in cited:
            add((sheet, line, sku, citation, day, problem))
        count += 1
        if count > room or len(items) > MAX_CITATIONS:
            limit = (
                Message("{max_lines:,} lines", max_lines=MAX_LINES)
                if count > room
                else Message("{max_citations:,} cited standards", max_citations=MAX_CITATIONS)
            )
            raise FileTooLarge("The list has more than the limit of {limit}. Split it into parts.", limit=limit)
    return count


@lru_cache(REMEMBERED_CELLS)
def _cited(cell: str) -> tuple[list[str], str | None]:
    cited = split_citations(_unwrapped(cell))
    if any(len(citation) > LONGEST_CITATION for citation in cited):
        return _too_long(cell)
    return (cited, None) if cited else ([""], Message("The line cites no standard."))


def _too_long(cell: str) -> tuple[list[str], str]:
    problem = Message("The standard's cell is too long to be a list of citations.")
    return [" ".join(cell.split())[:LONGEST_CITATION]], problem


@lru_cache(REMEMBERED_CELLS)
def _day(cell: str, order: Order | None) -> tuple[date | None, str | None]:
    try:
        return parse_day(text, order) if (text := _unwrapped(cell).strip()) else None, None
    except NotationError as error:
        return None, str(error)


def _odd_sku(sku: str) -> tuple[str, str | None]:
    if len(sku) > LONGEST_SKU:
        problem = Message("The item's name is longer than {longest_sku} characters.", longest_sku=LONGEST_SKU)
        return sku[:LONGEST_SKU], problem
    return _unwrapped(sku), Message("The item's cell shows a spreadsheet error.") if _ERROR.fullmatch(sku) else None


def _unwrapped(cell: str) -> str:
    """The text in a formula such as ="007", which ERPs write so that Excel keeps the zeros."""
    return formula[1] if (formula := _QUOTED_FORMULA.fullmatch(cell)) else cell


def _is_filler(cells: list[str]) -> bool:
    """Whether a row is blanks, a rule of dashes, or the total under a report."""
    words = [key for cell in cells if (key := key_of(cell))]
    return not words or bool(_FOOTER.fullmatch(words[0]))


def _overflows(cells: list[str], width: int, heads: int) -> bool:
    """Whether a row has text past the header, or a citation under an empty head, where a remark is harmless."""
    return any(cell.strip() for cell in cells[heads:]) or cites([cell for cell in cells[width:] if cell])
