"""Signs that a page says something else than what was read from it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from ingest.blocks import Problem
from ingest.messages import Message, quoting
from ingest.notation.heads import both_heads
from ingest.readers.pdf.geometry import Glyph, union
from ingest.readers.pdf.grid import Item
from ingest.readers.pdf.lines import Surface
from ingest.readers.pdf.wrapping import SetLine

_Y = attrgetter("y")
_QUOTED = 30


def stray_text(glyphs: list[Glyph], surface: Surface) -> Iterator[Problem]:
    if inked := [glyph for glyph in glyphs if glyph.text.strip()]:
        yield _problem(
            Message("{count} character(s) inside a table's frame landed in no cell", count=len(inked)), inked, surface
        )


def watermark(glyphs: list[Glyph], surface: Surface) -> Iterator[Problem]:
    if glyphs:
        yield _problem(
            Message("Large characters lie over the text, as a stamp does, and were left out"), glyphs, surface
        )


def struck_text(glyphs: list[Glyph], surface: Surface) -> Iterator[Problem]:
    """A line through the middle of some characters, which begins and ends with them."""
    glyphs = sorted(glyphs, key=_Y) if surface.underlines else []
    struck: dict[int, Glyph] = {}
    for rule in surface.underlines:
        level = glyphs[bisect_left(glyphs, rule.at - 2, key=_Y) : bisect_right(glyphs, rule.at + 2, key=_Y)]
        if run := [g for g in level if rule.start < g.x < rule.end and abs(g.y - rule.at) < 0.22 * g.size]:
            left, _, right, _ = union(glyph.box for glyph in run)
            if max(abs(left - rule.start), abs(right - rule.end)) < run[0].size:
                struck |= {glyph.order: glyph for glyph in run if glyph.text.strip()}
    if struck:
        yield _problem(Message("Text is struck through, but was read like any other"), list(struck.values()), surface)


def unruled_comparison(items: list[Item]) -> Iterator[Problem]:
    for item, following in pairwise(items):
        if isinstance(item, SetLine) and isinstance(following, SetLine):
            line = item.line
            if line.box[2] - line.box[0] > 15 * line.size and " " in line.text and both_heads(line.text):
                message = Message("A comparison has no rules between its sides, so they were read as one text.")
                yield Problem(message, line.surface.position(line.box), touches_facts=True)


def _problem(what: str, glyphs: list[Glyph], surface: Surface) -> Problem:
    text = "".join(glyph.text for glyph in sorted(glyphs, key=attrgetter("order"))[:_QUOTED])
    return Problem(quoting(what, text), surface.position(union(g.box for g in glyphs)), touches_facts=True)
