"""An original in a form that is safe to show: a PDF page as a picture, anything else as numbered lines of text.

These functions run in the isolated reader process.
"""

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ingest.blocks import Block, Paragraph, Table
from ingest.errors import UnreadableFile
from ingest.readers.decoding import decode
from ingest.readers.detect import read
from service.errors import NotFound

LONGEST_SIDE = 2000  # pixels, whatever size the page claims
_NUMBER_BYTES = 4

Line = tuple[int, tuple[str, ...]]  # its number, and its text or cells


@dataclass(frozen=True, slots=True)
class Picture:
    """A drawn page. `width` and `height` are in points, as a source's box is. `pages` counts the whole file."""

    png: bytes
    width: float
    height: float
    pages: int


def page_request(pdf: bytes, page: int) -> bytes:
    """Packs the input of `draw_page`, since the reader process takes bytes alone."""
    return page.to_bytes(_NUMBER_BYTES) + pdf


def draw_page(request: bytes) -> Picture:
    import pypdfium2

    from ingest.readers.pdf.fonts import use_own_font

    use_own_font()
    number = int.from_bytes(request[:_NUMBER_BYTES])
    try:
        document = pypdfium2.PdfDocument(request[_NUMBER_BYTES:])
        if not 1 <= number <= len(document):
            raise NotFound("The file has no page {number}.", number=number)
        page = document[number - 1]
        width, height = page.get_size()
        image = page.render(scale=LONGEST_SIDE / max(width, height, 1)).to_pil()
    except pypdfium2.PdfiumError:
        raise UnreadableFile("This page of the PDF cannot be drawn. Download the original.") from None
    image.save(file := io.BytesIO(), "PNG", compress_level=3)
    return Picture(file.getvalue(), width, height, len(document))


def text_lines(data: bytes) -> list[Line]:
    lines = enumerate(decode(data).split("\n"), 1)
    return [(number, tuple(line.rstrip().split("\t"))) for number, line in lines if line.strip()]


def block_lines(data: bytes) -> list[Line]:
    return list(_flattened(read(data).blocks))


def _flattened(blocks: Iterable[Block]) -> Iterator[Line]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block.position.line or 0, (block.text,)
            continue
        for row in block.rows:
            inner = [nested for cell in row.cells for nested in cell.blocks]
            if any(isinstance(nested, Table) for nested in inner):
                yield from _flattened(inner)
            else:
                yield row.position.line or 0, tuple(row.texts)
