"""The open file. PDFium is not thread-safe, so every call into it is made under one lock."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass

import pypdfium2

from ingest.errors import UnreadableFile
from ingest.readers.pdf.drawing import Drawing, read_drawing
from ingest.readers.pdf.fonts import use_own_font
from ingest.readers.pdf.geometry import Glyph, Matrix, compose, turning
from ingest.readers.pdf.glyphs import read_glyphs

_PDFIUM_LOCK = threading.RLock()
_NEEDS_PASSWORD = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)


@dataclass(frozen=True, slots=True)
class Page:
    """A page as a viewer shows it.

    `white` are those of its glyphs that are drawn in white. `to_view` turns the file's coordinates into these.
    """

    number: int
    width: float
    height: float
    glyphs: list[Glyph]
    white: list[Glyph]
    drawing: Drawing
    to_view: Matrix = (1, 0, 0, 1, 0, 0)


@dataclass(frozen=True, slots=True)
class OpenPdf:
    """A file that PDFium has open, and its number of pages."""

    document: pypdfium2.PdfDocument
    pages: int

    def page(self, number: int) -> Page | None:
        """The page of this number, from 1; None where it is broken."""
        try:
            with _PDFIUM_LOCK, closing(self.document[number - 1]) as page, closing(page.get_textpage()) as text:
                left, bottom, right, top = page.get_bbox()
                turn = turning(page.get_rotation() // 90, right - left, top - bottom)
                to_view = compose((1, 0, 0, -1, -left, top), turn)
                width, height = page.get_size()
                bounds = (0, 0, width, height)
                glyphs, white = read_glyphs(text.raw, to_view, bounds)
                return Page(number, width, height, glyphs, white, read_drawing(page.raw, to_view, bounds), to_view)
        except pypdfium2.PdfiumError:
            return None


@contextmanager
def opened(data: bytes) -> Iterator[OpenPdf]:
    with _PDFIUM_LOCK:
        use_own_font()
        try:
            document = pypdfium2.PdfDocument(data)
        except pypdfium2.PdfiumError as error:
            if error.err_code in _NEEDS_PASSWORD:
                raise UnreadableFile("The PDF is locked with a password. Save a copy without one.") from error
            raise UnreadableFile("The PDF is broken or cut short. Download it again.") from error
        pdf = OpenPdf(document, len(document))
    try:
        yield pdf
    finally:
        with _PDFIUM_LOCK:
            document.close()
