"""Puts paragraphs together from runs, and tables from cells that span."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ingest.blocks import NOWHERE, Block, Cell, Paragraph, Position, Problem, Row, Span, Table
from ingest.limits import Budget

Run = tuple[str, bool]
EMPTY = Cell()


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


def lines_of(text: str, position: Position) -> tuple[Block, ...]:
    """Plain text as one paragraph a line."""
    return tuple(Paragraph(line, position) for line in map(str.strip, text.split("\n")) if line)


def shade_of(rgb: str) -> str | None:
    """Six hexadecimal digits as a cell's shade."""
    return None if rgb.lower() == "ffffff" else f"#{rgb.lower()}"


def struck_text(text: str, position: Position) -> list[Problem]:
    """Blocks have no mark for a strike-through, and its text must not pass for valid."""
    shown = " ".join(text.split())[:60]
    message = f"Struck-through text was read as ordinary text: {shown}"
    return [Problem(message, position, touches_facts=True)] if shown else []


@dataclass(frozen=True, slots=True)
class Spanning:
    cell: Cell
    columns: int = 1
    rows: int = 1


def table_of(rows: Sequence[Sequence[Spanning]], position: Position, budget: Budget) -> tuple[Table, ...]:
    """The rectangular table in which each cell takes the next free place, or nothing without cells."""
    grid: list[dict[int, Cell]] = [{} for _ in rows]
    for top, row in enumerate(rows):
        left = 0
        for item in row:
            while left in grid[top]:
                left += 1
            covered = grid[top : top + item.rows]
            budget.spend(item.columns * len(covered))
            for places in covered:
                filler = Cell(merged="left" if places is grid[top] else "above", shade=item.cell.shade)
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
