"""Text converted from a PDF: prose lines, tab-separated or Markdown tables, and inline HTML."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from ingest.blocks import Block, Cell, Layout, Position, Problem, Row, Table
from ingest.limits import Budget
from ingest.readers.building import EMPTY, lines_of
from ingest.readers.converted import markdown
from ingest.readers.converted.copies import without_copies

_Line = tuple[Position, str]
_LINE = re.compile(r"([^\n\f]*+)([\n\f]|\Z)")
_TABLE_TAG = re.compile(r"<(/?)table\b", re.IGNORECASE)


def read_converted(text: str) -> Layout:
    reader = _Reader()
    reader.budget.spend(sum(map(text.count, "\n\t\f")))
    blocks: list[Block] = []
    for blank, lines in groupby(_lines(text), key=lambda line: "\t" not in line[1] and not line[1].strip()):
        if not blank:
            for block in reader.passage(list(lines)):
                continues = blocks and isinstance(blocks[-1], Table)
                blocks.append(_after_break(block) if continues and isinstance(block, Table) else block)
    if sum(-1 if tag[1] else 1 for tag in _TABLE_TAG.finditer(text)) > 0:
        reader.problems.append(Problem.fault("An HTML table has no end: its cells may be mixed."))
    pages = text.rstrip().count("\f") + 1 if "\f" in text else None
    return Layout("text", tuple(blocks), tuple(reader.problems), pages)


def _after_break(table: Table) -> Table:
    return Table((replace(table.rows[0], after_break=True), *table.rows[1:]))


def _lines(text: str) -> Iterator[_Line]:
    """Each line with its place. A form feed turns the page and ends a table. An HTML table is all on one line."""
    page, number, paged = 1, 1, "\f" in text
    for line in _LINE.finditer(_with_tables_flat(text)):
        yield Position(page if paged else None, number), line[1]
        number += text.count("\n", *line.span())
        page += text.count("\f", *line.span())
        if line[2] == "\f":
            yield Position(page, number), ""


def _with_tables_flat(text: str) -> str:
    """A space for each tab and line end inside an HTML table, so that every character keeps its index."""
    parts: list[str] = []
    done = start = depth = 0
    for tag in _TABLE_TAG.finditer(text):
        if not tag[1]:
            start = start if depth else tag.start()
            depth += 1
        elif depth and not (depth := depth - 1):
            parts += text[done:start], re.sub(r"[\t\n\f]", " ", text[start : tag.start()])
            done = tag.start()
    return "".join([*parts, text[done:]])


@dataclass(slots=True)
class _Reader:
    budget: Budget = field(default_factory=Budget)
    problems: list[Problem] = field(default_factory=list)

    def passage(self, lines: list[_Line]) -> Iterator[Block]:
        """The blocks of lines that no blank line parts."""
        piped = any("|" in line and markdown.is_rule(line) for _, line in lines)
        kept = [(position, line) for position, line in lines if not markdown.is_rule(line)]
        tabbed = (markdown.pipes_to_tabs(line, piped) for _, line in kept)
        text = "\n".join(line if "\t" in line else markdown.LEAD.sub("", line) for line in tabbed)
        cleaned = markdown.close_underlines(markdown.tag_struck(markdown.without_bold(text))).split("\n")
        placed = zip((position for position, _ in kept), cleaned, strict=False)
        for is_table, group in groupby(placed, key=lambda line: "\t" in line[1]):
            if is_table:
                rows = [self._row(line, position) for position, line in group]
                if any(cell.blocks for row in rows for cell in row.cells):
                    yield Table(tuple(without_copies(rows)))
            else:
                for position, line in group:
                    yield from self._blocks(line, position)

    def _row(self, line: str, position: Position) -> Row:
        cells = (Cell(self._blocks(part, position)) if part else EMPTY for part in line.split("\t"))
        return Row(tuple(cells), position)

    def _blocks(self, text: str, position: Position) -> tuple[Block, ...]:
        if not markdown.TAG.search(text):
            return lines_of(markdown.plain(text), position)
        from ingest.readers.html.page import read_fragment

        return read_fragment(markdown.as_html(text), position, self.budget, self.problems)
