"""What a page shows that cannot be read as text, and text that it may not show."""

from collections.abc import Iterator

from ingest.blocks import Box, Position, Problem
from ingest.messages import Message
from ingest.readers.pdf.geometry import area, holds, union
from ingest.readers.pdf.glyphs import UNMAPPED
from ingest.readers.pdf.ink import WHITE
from ingest.readers.pdf.source import Page

_STAMP = 30  # A scan may carry a page number or a stamp of this many real characters.
_OUTLINES = 8  # Fewer different shapes are arrows and seals.
_FIGURE = 0.05  # Shares of the page that pictures cover.
_SCAN = 0.6


def unreadable_parts(page: Page) -> Iterator[Problem]:
    def problem(what: str, boxes: list[Box], touches_facts: bool = True) -> Problem:
        return Problem(what, Position(page.number, box=union(boxes)), touches_facts)

    if unmapped := [glyph.box for glyph in page.glyphs if glyph.text == UNMAPPED]:
        yield problem(
            Message(
                "Page {page} has {count} unmapped glyph(s), given as {unmapped}.",
                page=page.number,
                count=len(unmapped),
                unmapped=UNMAPPED,
            ),
            unmapped,
        )
    pictures, outlines = page.drawing.pictures, page.drawing.outlines
    covered = sum(map(area, pictures)) / (page.width * page.height or 1)
    if pictures and (not legible(page) or (covered > _FIGURE and legible(page) <= _STAMP)):
        yield problem(
            Message("Page {page} is a scan or a picture, whose text was not read.", page=page.number), pictures
        )
    elif covered > _FIGURE:
        yield problem(
            Message("Page {page} holds a picture; any text in it was not read.", page=page.number),
            pictures,
            covered > _SCAN,
        )
    shapes = {(round(box[2] - box[0], 1), round(box[3] - box[1], 1)) for box in outlines}
    if len(shapes) >= _OUTLINES or (outlines and not legible(page)):
        yield problem(
            Message("Page {page} has text drawn as outlines, which was not read.", page=page.number), outlines
        )
    backdrops = pictures + [fill.box for fill in page.drawing.fills if fill.colour != WHITE]
    if unseen := [g for g in page.white if g.text.strip() and not any(holds(box, g.x, g.y) for box in backdrops)]:
        why = Message("Page {page} has white text that may not show, but was read like any other.", page=page.number)
        yield problem(why, [glyph.box for glyph in unseen])


def legible(page: Page) -> int:
    return sum(glyph.text not in (UNMAPPED, " ", "\u3000") for glyph in page.glyphs)
