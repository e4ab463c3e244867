"""A page made ready for reading: upright, without furniture, its rules told from its underlines."""

from dataclasses import dataclass

from ingest.readers.pdf.direction import direction, turned, with_crosswise_runs
from ingest.readers.pdf.furniture import split_watermark, without_page_number, without_ruby
from ingest.readers.pdf.geometry import Fill, Glyph, Rules, transformed, turning
from ingest.readers.pdf.lines import Surface
from ingest.readers.pdf.rules import sort_strokes
from ingest.readers.pdf.source import Page


@dataclass(frozen=True, slots=True)
class Sheet:
    width: float
    glyphs: list[Glyph]
    watermark: list[Glyph]
    rules: Rules
    fills: list[Fill]
    surface: Surface


def prepare(page: Page) -> Sheet:
    width, height = page.width, page.height
    strokes, fills = page.drawing.strokes, page.drawing.fills
    glyphs = without_page_number(page.glyphs, height, strokes)
    if quarters := direction(glyphs):
        matrix = turning(-quarters, width, height)
        width, height = (height, width) if quarters % 2 else (width, height)
        strokes = [transformed(box, matrix) for box in strokes]
        fills = [Fill(transformed(fill.box, matrix), fill.colour) for fill in fills]
        glyphs = turned(glyphs, quarters, matrix)
        if len(glyphs) == len(page.glyphs):
            glyphs = without_page_number(glyphs, height, strokes)
    rules, underlines = sort_strokes(strokes)
    vertical = 2 * [glyph.angle for glyph in glyphs].count(3) > len(glyphs)
    if vertical:
        glyphs = with_crosswise_runs(glyphs)
    surface = Surface(page.number, turning(quarters, width, height), underlines, vertical)
    glyphs, watermark = split_watermark(glyphs)
    return Sheet(width, without_ruby(glyphs), watermark, rules, fills, surface)
