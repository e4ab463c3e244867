"""Checks the characters that PDFium gave against those that a second engine, pdfminer, finds in the page's content.

Every page is tallied. Only where the tallies differ are the characters placed, to tell a loss from text that is hidden,
off the page or drawn twice.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFFont
from pdfminer.pdfinterp import PDFPageInterpreter, PDFTextState
from pdfminer.pdfpage import PDFPage

from ingest.blocks import Position, Problem
from ingest.messages import Message
from ingest.readers.pdf.geometry import Glyph, Matrix, glyph_in, holds, overlap, transformed, turning
from ingest.readers.pdf.glyph_lists import BY_Y, inked, level_with
from ingest.readers.pdf.glyphs import ASCENT
from ingest.readers.pdf.lines import Surface
from ingest.readers.pdf.objects import Fonts, Pages
from ingest.readers.pdf.source import Page
from ingest.readers.pdf.tally import Tally, letters_read, plain

_INVISIBLE = 3  # A text rendering mode.
_DOUBLED = 0.3  # A character drawn again for bold moves by less than this share of its box.


class Crosscheck:
    """The second reading of one file. Pages may be checked in any order."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._fonts = Fonts()
        self._tally = Tally(self._fonts)

    def problems(self, page: Page) -> Iterator[Problem]:
        number = page.number
        try:
            lost, unconfirmed = self._differences(page)
        except Exception:  # pdfminer meets a damaged file with errors of any type.
            yield Problem.fault(
                "Page {page} is damaged or unusual, so it could not be checked for lost text.",
                Position(number),
                page=number,
            )
            return
        as_shown = Surface(number, turning(0, page.width, page.height), [], vertical=False)
        if lost:
            what = Message("Page {page} draws {count} character(s) that were not read", page=number, count=len(lost))
            yield as_shown.fault(lost, what)
        if unconfirmed:
            what = Message(
                "Page {page} could not be checked for lost text, since a second reading missed this", page=number
            )
            yield as_shown.fault(unconfirmed, what)

    @cached_property
    def _pages(self) -> Pages | list[PDFPage]:
        """The file's pages; none where it does not open, so that it is not tried again for each page."""
        try:
            return Pages(self._data)
        except Exception:
            return []

    def _differences(self, page: Page) -> tuple[list[Glyph], list[Glyph]]:
        """What is drawn and was not read, and what was read and is not found drawn."""
        content = self._pages[page.number - 1]
        if self._tally.page(content).items() == letters_read(page.glyphs).items():
            return [], []
        device = _Placer(self._fonts, page)
        _Interpreter(self._fonts, device).render_contents(content.resources, content.contents, page.to_view)
        drawn_at, read_at = _once(device.glyphs), _once(inked(page.glyphs))
        lost, unconfirmed = _surplus(drawn_at, read_at), _surplus(read_at, drawn_at)
        # Where both have a character in one place, the engines only spell it differently.
        return _apart(lost, unconfirmed), _apart(unconfirmed, lost)


class _Interpreter(PDFPageInterpreter):
    def do_Do(self, xobjid_arg: Any) -> None:
        super().do_Do(xobjid_arg)
        self.device.set_ctm(self.ctm)  # pdfminer leaves the form's matrix in force.


class _Placer(PDFTextDevice):
    """Collects the characters that show on the page, with boxes like those of `read_glyphs`."""

    def __init__(self, fonts: Fonts, page: Page) -> None:
        super().__init__(fonts)
        self.glyphs: list[Glyph] = []
        self._fonts = fonts
        self._bounds = (0, 0, page.width, page.height)
        self._visible = True
        self._spacing = 0.0

    def render_string(self, textstate: PDFTextState, *rest: Any) -> None:
        self._visible = textstate.render != _INVISIBLE
        # pdfminer omits the spacing after a string's last character, so it is added to each advance instead.
        self._spacing, textstate.charspace = textstate.charspace, 0
        super().render_string(textstate, *rest)
        textstate.charspace = self._spacing

    def render_char(
        self, matrix: Matrix, font: PDFFont, size: float, scaling: float, rise: float, code: int, *_: Any
    ) -> float:
        advance = self._fonts.width(font, code) * size * scaling
        if font.is_vertical():
            box = transformed((-size / 2, rise + advance, size / 2, rise), matrix)
        else:
            box = transformed((0, rise + (ASCENT - 1) * size, advance, rise + ASCENT * size), matrix)
        shown_size = abs(size) * math.hypot(matrix[2], matrix[3])
        if self._visible and shown_size and overlap(box, self._bounds):
            for letter in self._fonts.letters(font, code):
                self.glyphs.append(glyph_in(box, letter, shown_size, 0, len(self.glyphs)))
        return advance + self._spacing * scaling


def _once(glyphs: list[Glyph]) -> dict[str, list[Glyph]]:
    """The places of each character, without those where it is only drawn over itself."""
    places: defaultdict[str, list[Glyph]] = defaultdict(list)
    for glyph in sorted(glyphs, key=BY_Y):
        earlier = places[plain(glyph.text)]
        level = earlier[bisect_left(earlier, glyph.y - _DOUBLED * (glyph.bottom - glyph.top), key=BY_Y) :]
        if not any(abs(glyph.x - other.x) <= _DOUBLED * (glyph.right - glyph.left) for other in level):
            earlier.append(glyph)
    return places


def _surplus(these: dict[str, list[Glyph]], those: dict[str, list[Glyph]]) -> list[Glyph]:
    """Of each character that `these` have more often, the places that `those` lack."""
    return [
        glyph
        for text, glyphs in these.items()
        if len(glyphs) > len(others := those.get(text, []))
        for glyph in _apart(glyphs, others)
    ]


def _apart(glyphs: list[Glyph], others: list[Glyph]) -> list[Glyph]:
    """The glyphs whose centre lies in none of the others."""
    others = sorted(others, key=BY_Y)
    reach = max((other.bottom - other.y for other in others), default=0)
    return [g for g in glyphs if not any(holds(other.box, g.x, g.y) for other in level_with(others, g.y, reach))]
