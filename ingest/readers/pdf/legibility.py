"""What a page shows that cannot be read as text, and text that it may not show."""

from collections.abc import Iterator

from ingest.blocks import Position, Problem
from ingest.messages import Message
from ingest.readers.pdf.geometry import Glyph, area, holds, union
from ingest.readers.pdf.glyph_lists import box_around, inked
from ingest.readers.pdf.glyphs import UNMAPPED
from ingest.readers.pdf.ink import WHITE
from ingest.readers.pdf.source import Page

_STAMP = 30  # A scan may carry a page number or a stamp of this many real characters.
_OUTLINES = 8  # Fewer different shapes are arrows and seals.
_FIGURE = 0.05  # Shares of the page that pictures cover.
_SCAN = 0.6


def unreadable_parts(page: Page) -> Iterator[Problem]:
    number, pictures, outlines = page.number, page.drawing.pictures, page.drawing.outlines
    if unmapped := [glyph for glyph in page.glyphs if glyph.text == UNMAPPED]:
        message = Message(
            "Page {page} has {count} unmapped glyph(s), given as {unmapped}.",
            page=number,
            count=len(unmapped),
            unmapped=UNMAPPED,
        )
        yield Problem(message, Position(number, box=box_around(unmapped)), touches_facts=True)
    if pictures:
        at, covered = Position(number, box=union(pictures)), sum(map(area, pictures)) / (page.width * page.height or 1)
        if legible(page) <= (_STAMP if covered > _FIGURE else 0):
            yield Problem.fault("Page {page} is a scan or a picture, whose text was not read.", at, page=number)
        elif covered > _FIGURE:
            message = Message("Page {page} holds a picture; any text in it was not read.", page=number)
            yield Problem(message, at, touches_facts=covered > _SCAN)
    shapes = {(round(box[2] - box[0], 1), round(box[3] - box[1], 1)) for box in outlines}
    if len(shapes) >= _OUTLINES or (outlines and not legible(page)):
        at = Position(number, box=union(outlines))
        yield Problem.fault("Page {page} has text drawn as outlines, which was not read.", at, page=number)
    backdrops = pictures + [fill.box for fill in page.drawing.fills if fill.colour != WHITE]
    if unseen := [glyph for glyph in inked(page.white) if not any(holds(box, glyph.x, glyph.y) for box in backdrops)]:
        message = Message("Page {page} has white text that may not show, but was read like any other.", page=number)
        yield Problem(message, Position(number, box=box_around(unseen)), touches_facts=True)


def legible(page: Page) -> int:
    """How many of a page's characters can be read."""
    return sum(map(is_legible, page.glyphs))


def is_legible(glyph: Glyph) -> bool:
    return glyph.text != UNMAPPED and not glyph.text.isspace()
