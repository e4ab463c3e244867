"""Puts paragraphs together from runs, and tables from cells that span."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ingest.blocks import NOWHERE, Block, Cell, Paragraph, Position, Problem, Row, Span, Table
from ingest.limits import Budget
from ingest.messages import Message

Run = tuple[str, bool]
EMPTY = Cell()

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def paragraph_of(runs: Iterable[Run], position: Position = NOWHERE) -> tuple[Paragraph, ...]:
    """The trimmed paragraph of these (text, underlined) runs, or nothing where they are blank."""
    parts: list[str] = []
    spans: list[Span] = []
    end = 0
    for part, underlined in runs:
        start, end = end, end + len(part)
        parts.append(part)
        if underlined:
            spans.append((spans.pop()[0] if spans and spans[-1][1] == start else start, end))
    whole = "".join(parts)
    text = whole.strip()
    if not text:
        return ()
    lead = len(whole) - len(whole.lstrip())
    marks = []
    for start, end in spans:
        marked = whole[start:end]
        if length := len(marked.strip()):
            first = end - len(marked.lstrip()) - lead
            marks.append((first, first + length))
    return (Paragraph(text, position, tuple(marks)),)


@dataclass(slots=True)
class Flow:
    """Gathers the text of a body or a cell into paragraphs. `shades` are the backgrounds behind it."""

    position: Position = NOWHERE
    blocks: list[Block] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    shades: set[str | None] = field(default_factory=set)

    def add(self, text: str, underlined: bool, superscript: bool, shade: str | None = None) -> None:
        """Adds text in one style. Each line break in it ends a paragraph."""
        for index, line in enumerate(text.split("\n")):
            if index:
                self.end_paragraph()
            if line:
                self.runs.append((raised(line) if superscript else line, underlined))
        if text.strip():
            self.shades.add(shade)

    def end_paragraph(self) -> None:
        self.blocks += paragraph_of(self.runs, self.position)
        self.runs.clear()

    def cell(self, shade: str | None = None) -> Cell:
        """What was gathered, as a cell. A background behind all of its text takes the place of `shade`."""
        self.end_paragraph()
        return Cell(tuple(self.blocks), shade=next(iter(self.shades)) if len(self.shades) == 1 else shade)


def lines_of(text: str, position: Position) -> tuple[Block, ...]:
    """Plain text as one paragraph a line."""
    return tuple(Paragraph(line, position) for line in map(str.strip, text.split("\n")) if line)


def raised(text: str) -> str:
    """A superscript number in raised digits, so that 10³ does not read 103."""
    return text.translate(_RAISED) if text.strip("- ").isdecimal() else text


def shade_of(rgb: str) -> str | None:
    """Six hexadecimal digits as a cell's shade."""
    return None if rgb.lower() == "ffffff" else f"#{rgb.lower()}"


def struck_text(text: str, position: Position) -> list[Problem]:
    """Reports struck-through text, for which blocks have no mark and which must not pass for valid."""
    shown = " ".join(text.split())[:60]
    message = Message("Struck-through text was read as ordinary text: {text}", text=shown)
    return [Problem(message, position, touches_facts=True)] if shown else []


@dataclass(frozen=True, slots=True)
class Spanning:
    cell: Cell
    columns: int = 1
    rows: int = 1


def table_of(rows: Sequence[Sequence[Spanning]], position: Position, budget: Budget) -> tuple[Table, ...]:
    """The rectangular table in which each cell takes the next free place, or nothing without cells."""
    budget.spend(sum(item.columns * item.rows for row in rows for item in row))
    grid: list[dict[int, Cell]] = [{} for _ in rows]
    for top, row in enumerate(rows):
        left = 0
        for item in row:
            while left in grid[top]:
                left += 1
            for places in grid[top : top + item.rows]:
                side = (item.cell.merged or "left") if places is grid[top] else "above"
                filler = Cell(merged=side, shade=item.cell.shade)
                for column in range(left, left + item.columns):
                    places.setdefault(column, filler)
            grid[top][left] = item.cell
    grid = [places for places in grid if places]
    if not grid:
        return ()
    width = 1 + max(map(max, grid))
    budget.spend(sum(width - len(places) for places in grid))
    cells = (tuple(places.get(column, EMPTY) for column in range(width)) for places in grid)
    return (Table(tuple(Row(row, position) for row in cells)),)


def sheet_blocks(rows: Sequence[Row], budget: Budget) -> Iterator[Block]:
    """A spreadsheet's rows as tables. Titles above the header, and lines of one field, are paragraphs.

    Empty columns left of the tables are dropped. The row after an empty one comes marked `after_break`: that is
    how a copy of a PDF shows a new page.
    """
    rows = [row for row in rows if _filled(row)]
    header = next((row for row in rows if _filled(row) > 1), None)
    top = (header.position.line or 0) if header else None

    def is_text(row: Row) -> bool:
        return len(row.cells) == 1 or top is None or (row.position.line or 0) < top

    margin = min((_first_filled(row) for row in rows if not is_text(row)), default=0)
    for text, group in groupby(rows, key=is_text):
        if text:
            yield from (block for row in group for cell in row.cells for block in cell.blocks)
        else:
            yield _rectangle([replace(row, cells=row.cells[margin:]) for row in group], budget)


def _filled(row: Row) -> int:
    return sum(bool(cell.blocks) for cell in row.cells)


def _first_filled(row: Row) -> int:
    return next(column for column, cell in enumerate(row.cells) if cell.blocks)


def _rectangle(rows: list[Row], budget: Budget) -> Table:
    width = max(len(row.cells) for row in rows)
    budget.spend(width * len(rows))
    rows[0] = replace(rows[0], after_break=False)
    return Table(tuple(replace(row, cells=row.cells + (EMPTY,) * (width - len(row.cells))) for row in rows))
