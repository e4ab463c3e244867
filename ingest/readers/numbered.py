"""Lines for formats that have none, so that every fact can cite its place."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from ingest.blocks import Block, Paragraph, Position, Row, Table


def numbered(blocks: Iterable[Block]) -> tuple[Block, ...]:
    """Counts paragraphs and table rows in reading order. A row's plain cells share its line."""
    lines = count(1)

    def number_block(block: Block, line: int | None = None) -> Block:
        if isinstance(block, Paragraph):
            return replace(block, position=Position(line=line or next(lines)))
        return Table(tuple(map(number_row, block.rows)))

    def number_row(row: Row) -> Row:
        line = next(lines)
        frame = any(isinstance(inner, Table) for cell in row.cells for inner in cell.blocks)
        cells = (
            replace(cell, blocks=tuple(number_block(inner, None if frame else line) for inner in cell.blocks))
            for cell in row.cells
        )
        return replace(row, cells=tuple(cells), position=Position(line=line))

    return tuple(map(number_block, blocks))
