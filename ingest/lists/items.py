"""A product list as items: one for each standard that a line cites. A bad line is kept, with what is wrong."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cache, partial
from itertools import chain, islice
from operator import itemgetter

from ingest.errors import FileTooLarge, UnreadableFile
from ingest.lists.above import DITTOS, complete_from_above, repeat_above
from ingest.lists.cells import (
    LEANS_ON_NOTHING,
    NO_STANDARD,
    SPREADSHEET_ERROR,
    citations_in,
    day_in,
    expiry_in,
    issue_in,
    text_in,
    unwrapped,
)
from ingest.lists.classes import class_columns, says_specified
from ingest.lists.columns import (
    MOST_COLUMNS,
    WHAT,
    Columns,
    Hints,
    cites,
    find_columns,
    names_found,
    no_header,
    one_line,
)
from ingest.lists.days import Order
from ingest.lists.heads import DETAILS, Role, key_of
from ingest.lists.register import Details, Register, Table
from ingest.lists.statuses import Statuses
from ingest.lists.unread import Unread
from ingest.memo import Memo
from ingest.messages import Message
from ingest.notation.citations import parse_citation
from ingest.readers.grid import Grid, Record, read_grid

MAX_LINES = 500_000
MAX_CITATIONS = 1_000_000  # a sheet has room for 1,048,576 rows
LONGEST_SKU = 200

# Sheet, line, SKU, citation, the line's own day, and what is wrong with the line. A plain tuple, for speed.
Item = tuple[str | None, int, str, str, date | None, str | None]

_SAMPLE = 1_000
_NO_DAY = None, None
_FOOTNOTE = re.compile(r"\s*(?:※|[(（]?注[0-9０-９]*[)）:：]).*[ぁ-ん]")
_FOOTER = re.compile(r"(?:(?:grand|sub)?totals?|[合総總总小]?[計计]|以上|以下余白)(?:[0-9]+(?:件|items|rows)?)?")


@dataclass(frozen=True, slots=True)
class Reading:
    """The heads of the columns that were read, and all the `heads` that there are, from column A on."""

    sheet: str | None
    sku: str
    standards: list[str]
    date: str | None
    product: str | None = None
    name: str | None = None
    certificate: str | None = None
    expiry: str | None = None
    issued: str | None = None
    owner: str | None = None
    report: str | None = None
    heads: list[str] = field(default_factory=list)


@dataclass(slots=True)
class ProductList:
    """A list as read. `partial`: an unread column seems to hold standards. `fields` stand beside a JSON list.

    `register` has all that the items have no field for, and `original` is the file.
    """

    items: list[Item] = field(default_factory=list)
    columns: list[Reading] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    partial: bool = False
    fields: dict[str, str] = field(default_factory=dict)
    register: Register = field(default_factory=Register)
    original: bytes = field(default=b"", repr=False)


def read_list(data: bytes, hints: Hints) -> ProductList:
    listed, room = ProductList(register=Register(hints=hints), original=data), MAX_LINES
    first = None
    grids, anywhere = read_grid(data, hints.encoding), cache(partial(_names_anywhere, data, hints))
    for grid in grids if hints.sheet is None else [_sheet_named(hints.sheet, grids)]:
        sample = list(islice(grid.records, _SAMPLE))
        first = first or (sample, grid.merges)
        own = hints
        if grid.sheet and not hints.sheet:  # a column chosen on another sheet says nothing of this one
            here = names_found(sample, hints, grid.merges)
            for role in WHAT:
                own = own.asking(
                    role, tuple(name for name in own.asked(role) if name in here or name not in anywhere())
                )
        if columns := find_columns(sample, own, grid.merges):
            _begin(listed, grid, columns, sample)
            unread = Unread(columns, sample[columns.start :], own)
            statuses, start = Statuses(columns), len(listed.items)
            records = statuses.watching(chain(sample[columns.start :], unread.watching(grid.records)))
            room -= _read(listed, grid.sheet, records, columns, hints.date_order, room)
            if against := statuses.problems:
                listed.items[start:] = [(*item[:5], item[5] or against.get(item[1])) for item in listed.items[start:]]
            listed.notes += unread.notes()
            listed.partial |= unread.partial
        elif any(cites(cells) for _, cells in sample):
            problem = Message("The sheet cites standards but has no header row, so it was not read.")
            listed.items.append((grid.sheet, sample[0][0], "", "", None, problem))
        else:
            listed.notes.append(Message("The sheet {sheet!r} has no header row and was not read.", sheet=grid.sheet))
    if first and not listed.columns:
        raise no_header(first[0], hints, first[1])
    if not listed.items:
        raise UnreadableFile("The list has a header and no items.")
    listed.notes += _unread_dates(listed.register)
    return listed


def _names_anywhere(data: bytes, hints: Hints) -> set[str]:
    grids = read_grid(data, hints.encoding)
    return {name for grid in grids for name in names_found([*islice(grid.records, _SAMPLE)], hints, grid.merges)}


def _unread_dates(register: Register) -> list[str]:
    """Tells of the first certificate's date that could not be read, and how many lines have one."""
    lines = [
        (line, problem)
        for (_, line), details in register.details.items()
        if (problem := details.expiry_problem or details.issued_problem)
    ]
    return [
        Message(
            "A certificate's date was not read (lines: {count:,}; the first is line {line}). {why}",
            count=len(lines),
            line=line,
            why=problem,
        )
        for line, problem in lines[:1]
    ]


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
    width = max(len(columns.heads), *(len(cells) for _, cells in sample))
    heads = [*map(one_line, columns.heads), *[""] * (width - len(columns.heads))][:MOST_COLUMNS]
    sku, standards = columns.name(columns.sku), [*map(columns.name, columns.standards)]
    day = None if columns.date is None else columns.name(columns.date)
    details = {str(role): columns.name(column) for role, column in columns.details.items()}
    listed.columns.append(Reading(grid.sheet, sku, standards, day, **details, heads=heads))
    singles: list[tuple[Role, int | None]] = [("sku", columns.sku), ("date", columns.date), *columns.details.items()]
    taken = {role: column for role, column in singles if column is not None}
    lines = tuple(line for line, _ in columns.head_rows)
    table = Table(grid.sheet, lines, tuple(heads), tuple(columns.standards), taken, tuple(columns.undecided))
    listed.register.tables.append(table)
    listed.fields.update(grid.fields)
    for line, cells in sample[: columns.start - len(lines)]:
        if cited := next((cell for cell in cells if cites([cell]) and parse_citation(cell)), None):
            problem = Message("The line stands above the header row.")
            listed.items.append((grid.sheet, line, "", cited.strip(), None, problem))


def _read(
    listed: ProductList, sheet: str | None, records: Iterator[Record], columns: Columns, order: Order | None, room: int
) -> int:
    """Adds the items, and gives the number of lines. This loop is the hot path."""
    classing = class_columns(columns)
    items, details, details_of = listed.items, listed.register.details, _details_reader(columns, classing, order)
    at_sku, at_date, standards, read = columns.sku, columns.date, columns.standards, [*columns.read, *classing]
    needed, pick = max(read) + 1, itemgetter(*read)
    width = max((column + 1 for column, head in enumerate(columns.heads) if head.strip()), default=sys.maxsize)
    width, above = max(width, needed), [""] * needed
    # Heads are known again by the item's column and the next that is read.
    heads = {_first_two(pick(cells + above)) for _, cells in columns.head_rows} - {("", "")}
    marks = DITTOS | {sku for sku, _ in heads}
    pick_standards: Callable[[list[str]], str | tuple[str, ...]] = itemgetter(*standards) if standards else lambda _: ()
    cited_in, day_of = Memo(partial(citations_in, columns=standards)), Memo(partial(day_in, order=order))
    count = 0
    for line, cells in records:
        if len(cells) < needed:
            cells += [""] * needed
        sku, (cited, problem) = cells[at_sku].strip(), cited_in[pick_standards(cells)]
        day, bad_day = _NO_DAY if at_date is None else day_of[cells[at_date]]
        # A ditto mark for a standard or a day has shown as a problem, so only the other cells are searched for one.
        if problem or bad_day or sku in marks or (details_of and not DITTOS.isdisjoint(map(str.strip, pick(cells)))):
            if _first_two(pick(cells)) in heads:  # repeated at the top of a page
                _refuse_other_heads(line, cells, columns)
                continue
            repeat_above(cells, above, read)
            if (problem := cited_in[pick_standards(cells)][1]) is LEANS_ON_NOTHING:
                complete_from_above(cells, above, standards)
            elif problem is NO_STANDARD and _is_filler(cells):
                continue
            sku, (cited, problem) = cells[at_sku].strip(), cited_in[pick_standards(cells)]
            day, bad_day = _NO_DAY if at_date is None else day_of[cells[at_date]]
            # A line without a standard may still be judged by its product, but not with a bad date.
            problem = bad_day or problem if problem is NO_STANDARD else problem or bad_day
        above = cells
        if details_of:
            details[sheet, line] = details_of(cells, cited)
        if len(sku) > LONGEST_SKU or sku[:1] in "=#":
            sku, bad_sku = _odd_sku(sku)
            problem = problem or bad_sku
        if len(cells) > width and _overflows(cells, width, len(columns.heads)):
            problem = Message("The line has more cells than the header. Put a cell that holds the delimiter in quotes.")
        for citation in cited or ("",):
            items.append((sheet, line, sku, citation, day, problem))
        count += 1
        if count > room or len(items) > MAX_CITATIONS:
            limit = (
                Message("{max_lines:,} lines", max_lines=MAX_LINES)
                if count > room
                else Message("{max_citations:,} cited standards", max_citations=MAX_CITATIONS)
            )
            raise FileTooLarge("The list has more than the limit of {limit}. Split it into parts.", limit=limit)
    return count


def _refuse_other_heads(line: int, cells: list[str], columns: Columns) -> None:
    """Under a second header, 試験日 could be read as the first one's 製造日."""
    for column in columns.read:
        known = {"", *(key_of(row[column]) for _, row in columns.head_rows if column < len(row))}
        if key_of(cells[column]) not in known:
            raise UnreadableFile(
                "Line {line} begins a table with other columns. Put it on a sheet of its own.", line=line
            )


def _first_two(cells: tuple[str, ...]) -> tuple[str, str]:
    return cells[0].strip(), cells[1].strip()


def _details_reader(
    columns: Columns, classing: dict[int, bool], order: Order | None
) -> Callable[[list[str], dict[str, int]], Details] | None:
    """What gives a line's details from its cells and citations, if the list has any."""
    several = len(columns.standards) > 1
    classes = [(column, Memo(partial(says_specified, asked=asked))) for column, asked in classing.items()]
    if not (columns.details or several or classes):
        return None
    at_product, at_name, at_certificate, at_expiry, at_issued, at_owner, at_report = map(columns.details.get, DETAILS)
    shared = Memo(text_in)  # for the texts that many lines have
    expiry_of, issue_of = Memo(partial(expiry_in, order=order)), Memo(partial(issue_in, order=order))

    def read(cells: list[str], cited: dict[str, int]) -> Details:
        expiry, bad_expiry = _NO_DAY if at_expiry is None else expiry_of[cells[at_expiry]]
        issued, bad_issue = _NO_DAY if at_issued is None else issue_of[cells[at_issued]]
        return Details(
            None if at_product is None else shared[cells[at_product]],
            None if at_name is None else text_in(cells[at_name]),
            None if at_certificate is None else text_in(cells[at_certificate]),
            None if at_owner is None else shared[cells[at_owner]],
            None if at_report is None else text_in(cells[at_report]),
            expiry,
            bad_expiry,
            issued,
            bad_issue,
            cited if several else None,
            True if classes and any(says[cells[column]] for column, says in classes) else None,
        )

    return read


def _odd_sku(sku: str) -> tuple[str, str | None]:
    if len(sku) > LONGEST_SKU:
        problem = Message("The item's name is longer than {longest_sku} characters.", longest_sku=LONGEST_SKU)
        return sku[:LONGEST_SKU], problem
    error = Message("The item's cell shows a spreadsheet error.") if SPREADSHEET_ERROR.fullmatch(sku) else None
    return unwrapped(sku), error


def _is_filler(cells: list[str]) -> bool:
    """Whether a row is blanks, a rule of dashes, or the total or a footnote under a report."""
    words = [key for cell in cells if (key := key_of(cell))]
    is_footnote = len(set(words)) == 1 and any(map(_FOOTNOTE.match, cells))
    return not words or is_footnote or bool(_FOOTER.fullmatch(words[0]))


def _overflows(cells: list[str], width: int, heads: int) -> bool:
    """Whether a row has text past the header, or a citation under an empty head, where a remark is harmless."""
    return any(cell.strip() for cell in cells[heads:]) or cites([cell for cell in cells[width:] if cell])
