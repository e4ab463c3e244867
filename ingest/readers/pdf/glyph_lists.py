"""What is asked of several glyphs at once: their text, their box and their order."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from operator import attrgetter

from ingest.blocks import Box
from ingest.readers.pdf.geometry import Glyph

BY_X, BY_Y, BY_ORDER = attrgetter("x"), attrgetter("y"), attrgetter("order")


def spelled(glyphs: Iterable[Glyph]) -> str:
    return "".join([glyph.text for glyph in glyphs])


def inked(glyphs: Iterable[Glyph]) -> list[Glyph]:
    """The glyphs that are not spaces."""
    return [glyph for glyph in glyphs if not glyph.text.isspace()]


def box_around(glyphs: Iterable[Glyph]) -> Box:
    first, *others = glyphs
    left, top, right, bottom = first.box
    for glyph in others:  # This is asked of every line, and min() and max() take twice as long.
        if glyph.left < left:
            left = glyph.left
        if glyph.top < top:
            top = glyph.top
        if glyph.right > right:
            right = glyph.right
        if glyph.bottom > bottom:
            bottom = glyph.bottom
    return left, top, right, bottom


def level_with(glyphs: list[Glyph], y: float, reach: float) -> list[Glyph]:
    """Of glyphs in order from the top, those whose centre is within reach of this height."""
    return glyphs[bisect_left(glyphs, y - reach, key=BY_Y) : bisect_right(glyphs, y + reach, key=BY_Y)]
