"""Turns text so that it runs left to right.

Vertical writing and a page that lies on its side need the same turn, since in both the lines follow each
other a quarter turn clockwise from the way the characters do.
"""

import re
from collections import Counter
from collections.abc import Sequence

from ingest.notation.text import fold
from ingest.readers.pdf.geometry import Glyph, Matrix, glyph_in, transformed
from ingest.readers.pdf.glyph_lists import BY_ORDER, box_around, inked

_SAMPLE = 150  # Pairs of characters that are enough to tell a page's direction.
_LONGEST_CROSSWISE = 200
# The start of what is set across a vertical line: a few Latin characters, a figure, or an item's number in brackets.
_CROSSWISE = re.compile(r"[ -~]{1,4}|[０-９]{1,3}|[（(][0-9０-９a-zａ-ｚア-ン一二三四五六七八九十]{1,3}[）)]?")
_ENCLOSED = {fold(char): char for char in "㈠㈡㈢㈣㈤㈥㈦㈧㈨㈩"}


def direction(glyphs: Sequence[Glyph]) -> int:
    """The way in which most characters follow each other, in clockwise quarter turns from left-to-right."""
    votes = []
    stride = 1 + len(glyphs) // _SAMPLE
    for before, glyph in zip(glyphs[::stride], glyphs[1::stride], strict=False):
        dx, dy = glyph.left - before.left, glyph.top - before.top
        near, level = 1.3 * glyph.size, 0.1 * glyph.size
        if abs(dy) < level < abs(dx) < near:
            step = 0 if dx > 0 else 2
        elif abs(dx) < level < abs(dy) < near:
            step = 1 if dy > 0 else 3
        else:
            continue
        # Characters run along their baseline or, in vertical writing, a quarter turn from it.
        votes.append(step if (step - glyph.angle) % 4 < 2 else (step + 2) % 4)
    steps = Counter(votes if len(votes) * stride >= len(glyphs) / 4 else [glyph.angle for glyph in glyphs])
    return max(steps, key=lambda step: (steps[step], -step), default=0)


def cell_direction(glyphs: Sequence[Glyph]) -> int:
    """A cell's own direction, which may cross its page's. One character to a line reads alike either way."""
    if not 3 < len(glyphs) < _LONGEST_CROSSWISE:
        return 0
    letters = sorted(inked(glyphs), key=BY_ORDER)
    if not any(glyph.angle or abs(glyph.x - letters[0].x) > glyph.size for glyph in letters):
        return 0
    return direction(letters)


def turned(glyphs: Sequence[Glyph], quarters: int, matrix: Matrix) -> list[Glyph]:
    """The glyphs turned back by so many quarters, which is what `matrix` must do."""
    return [glyph_in(transformed(g.box, matrix), g.text, g.size, (g.angle - quarters) % 4, g.order) for g in glyphs]


def with_crosswise_runs(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """In vertical writing, a short run set across the line (縦中横) takes the place of one character."""
    merged: list[Glyph] = []
    for glyph in glyphs:
        if merged and _beside(before := merged[-1], glyph):
            text = before.text + glyph.text
            text = _ENCLOSED.get(fold(text), text)
            merged[-1] = glyph_in(box_around((before, glyph)), text, glyph.size, 3, before.order)
        else:
            merged.append(glyph)
    return merged


def _beside(before: Glyph, glyph: Glyph) -> bool:
    near = 0.15 * glyph.size
    return (
        before.angle == glyph.angle == 3
        and abs(before.left - glyph.left) < near
        and -near < glyph.bottom - before.top < (0.6 * glyph.size if before.text[0] in "（(" else near)
        and glyph.y < before.y
        and bool(_CROSSWISE.fullmatch(before.text + glyph.text))
    )
