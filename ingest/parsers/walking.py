"""The ways in which parsers walk over blocks: by rows, by paragraphs, or by both."""

from collections.abc import Iterable, Iterator

from ingest.blocks import Block, Paragraph, Row, Table, paragraphs
from ingest.notation.text import squeeze


def prose_of(blocks: Iterable[Block]) -> list[Paragraph]:
    """The paragraphs that stand outside tables."""
    return [block for block in blocks if isinstance(block, Paragraph)]


def rows_of(blocks: Iterable[Block]) -> list[Row]:
    """The rows of the outermost tables."""
    return [row for block in blocks if isinstance(block, Table) for row in block.rows]


def squeezed_text(blocks: Iterable[Block]) -> str:
    """All their words, squeezed into one text, so that a line break hides none."""
    return "".join(squeeze(paragraph.text) for paragraph in paragraphs(blocks))


def paragraphs_in(*rows: Row) -> list[Paragraph]:
    return list(paragraphs([Table(rows)]))


def has_underline(blocks: Iterable[Block]) -> bool:
    return any(paragraph.underlined for paragraph in paragraphs(blocks))


def rows_and_paragraphs(blocks: Iterable[Block]) -> Iterator[Paragraph | Row]:
    """One run of both, for the parsers of tables that pages and frames cut up."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
            continue
        for row in block.rows:
            inner = [inner for cell in row.cells for inner in cell.blocks]
            if any(isinstance(content, Table) for content in inner):  # a frame around the real table
                yield from rows_and_paragraphs(inner)
            elif inner:
                yield row
