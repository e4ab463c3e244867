"""Cuts the rows under one pair of heads into their new and old sides."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ingest.blocks import Block, Cell, Problem, Row, Table, paragraphs
from ingest.comparison import Pair
from ingest.parsers.comparisons.ruled.heads import Heads, spans
from ingest.parsers.comparisons.ruled.pairing import Depth, pair_up


def under_heads(row: Row, heads: Heads) -> Row:
    """The row laid out on the heads' grid. Word adds a grid column where a rule shifts a little."""
    row = replace(row, cells=row.cells + (Cell(),) * (max(heads.new.stop, heads.old.stop) - len(row.cells)))
    printed, wanted = spans(row), spans(heads.row) if heads.row else []
    if printed == wanted or len(printed) != len(wanted):
        return row
    cells = [
        Cell(merged="left") if column > place.start else row.cells[span.start]
        for span, place in zip(printed, wanted, strict=True)
        for column in place
    ]
    return replace(row, cells=tuple(cells))


def pairs_of(rows: Sequence[Row], heads: Heads, depth: Depth) -> Iterator[Pair]:
    def is_gridded(row: Row) -> bool:
        return any(row.cells[i].merged != "left" for side in (heads.new, heads.old) for i in side[1:])

    for gridded, group in groupby(rows, is_gridded):
        run = list(group)
        if gridded:
            yield Pair(_part(run, heads.new), _part(run, heads.old), run[0].position)
            continue
        for row in run:
            yield from pair_up(_blocks(row, heads.new), _blocks(row, heads.old), row.position, depth)


def straddling(rows: Sequence[Row], heads: Heads) -> Iterator[Problem]:
    """A fault for each cell over both sides, unless it is plain text that covers them whole and so speaks for both."""
    sides = {*heads.new, *heads.old}
    for row in rows:
        for span in spans(row):
            if set(span).isdisjoint(heads.new) or set(span).isdisjoint(heads.old):
                continue
            blocks = row.cells[span.start].blocks
            plain = sides <= set(span) and not any(isinstance(block, Table) or block.underlined for block in blocks)
            if not plain and (first := next(paragraphs(blocks), None)):
                yield Problem.fault(
                    "A cell lies across both sides, so it is not certain which it is on: {text}",
                    row.position,
                    text=first.text[:30],
                )


def _blocks(row: Row, side: range) -> list[Block]:
    """The content of the cell that covers a side's first column."""
    if not side:
        return []
    column = side.start
    while column and row.cells[column].merged == "left":
        column -= 1
    return [block for block in row.cells[column].blocks if isinstance(block, Table) or block.text.strip()]


def _part(rows: list[Row], columns: range) -> tuple[Block, ...]:
    """The table that one side's grid columns form."""
    cut = (replace(row, cells=row.cells[columns.start : columns.stop]) for row in rows)
    kept = tuple(row for row in cut if any(cell.blocks for cell in row.cells))
    return (Table(kept),) if kept else ()
