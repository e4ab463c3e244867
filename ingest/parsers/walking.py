"""Blocks as one run of paragraphs and rows, for the parsers of tables that pages and frames cut up."""

from collections.abc import Iterable, Iterator

from ingest.blocks import Block, Paragraph, Row, Table


def rows_and_paragraphs(blocks: Iterable[Block]) -> Iterator[Paragraph | Row]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
            continue
        for row in block.rows:
            inner = [inner for cell in row.cells for inner in cell.blocks]
            if any(isinstance(one, Table) for one in inner):  # a frame around the real table
                yield from rows_and_paragraphs(inner)
            elif inner:
                yield row
