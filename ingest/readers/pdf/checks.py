"""Signs that a page says something else than what was read from it."""

from collections.abc import Iterator
from itertools import pairwise

from ingest.blocks import Problem
from ingest.messages import Message
from ingest.notation.heads import both_heads
from ingest.readers.pdf.geometry import Glyph
from ingest.readers.pdf.glyph_lists import BY_Y, box_around, inked, level_with
from ingest.readers.pdf.grid import Item
from ingest.readers.pdf.lines import Surface
from ingest.readers.pdf.wrapping import SetLine


def stray_text(glyphs: list[Glyph], surface: Surface) -> Iterator[Problem]:
    if stray := inked(glyphs):
        what = Message("{count} character(s) inside a table's frame landed in no cell", count=len(stray))
        yield surface.fault(stray, what)


def watermark(glyphs: list[Glyph], surface: Surface) -> Iterator[Problem]:
    if glyphs:
        yield surface.fault(glyphs, Message("Large characters lie over the text, as a stamp does, and were left out"))


def struck_text(glyphs: list[Glyph], surface: Surface) -> Iterator[Problem]:
    """Reports a line through the middle of some characters, which begins and ends with them."""
    glyphs = sorted(glyphs, key=BY_Y) if surface.underlines else []
    struck: dict[int, Glyph] = {}
    for rule in surface.underlines:
        level = level_with(glyphs, rule.at, 2)
        if run := [g for g in level if rule.start < g.x < rule.end and abs(g.y - rule.at) < 0.22 * g.size]:
            left, _, right, _ = box_around(run)
            if max(abs(left - rule.start), abs(right - rule.end)) < run[0].size:
                struck |= {glyph.order: glyph for glyph in inked(run)}
    if struck:
        yield surface.fault([*struck.values()], Message("Text is struck through, but was read like any other"))


def unruled_comparison(items: list[Item]) -> Iterator[Problem]:
    for item, following in pairwise(items):
        if isinstance(item, SetLine) and isinstance(following, SetLine):
            line = item.line
            if line.box[2] - line.box[0] > 15 * line.size and " " in line.text and both_heads(line.text):
                message = Message("A comparison has no rules between its sides, so they were read as one text.")
                yield Problem(message, line.surface.position(line.box), touches_facts=True)
