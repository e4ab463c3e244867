"""Lines for formats that have none, so that every fact can cite its place."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from ingest.blocks import Block, Paragraph, Position, Row, Table


def numbered(blocks: Iterable[Block]) -> tuple[Block, ...]:
    """Counts paragraphs and table rows in reading order. A row's plain cells share its line."""
    lines = count(1)

    def block(one: Block, line: int | None = None) -> Block:
        if isinstance(one, Paragraph):
            return replace(one, position=Position(line=line or next(lines)))
        return Table(tuple(map(row, one.rows)))

    def row(one: Row) -> Row:
        line = next(lines)
        frame = any(isinstance(inner, Table) for cell in one.cells for inner in cell.blocks)
        cells = (
            replace(cell, blocks=tuple(block(inner, None if frame else line) for inner in cell.blocks))
            for cell in one.cells
        )
        return replace(one, cells=tuple(cells), position=Position(line=line))

    return tuple(map(block, blocks))
