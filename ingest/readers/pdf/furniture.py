"""Leaves out what is printed but is no part of the text: page numbers, watermarks and ruby."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise

from ingest.blocks import Box
from ingest.notation.text import squeeze
from ingest.readers.pdf.geometry import Glyph, holds
from ingest.readers.pdf.glyph_lists import BY_Y, box_around, inked, level_with, spelled
from ingest.readers.pdf.lines import rows_of

_PAGE_NUMBER = re.compile(
    r"\d{1,4}|[-ー]\d{1,4}[-ー]|(\D{1,12}-)?\d{1,4}/\d{1,4}|(p\.?|page)\d+(of\d+)?|\d+(/\d+)?(ページ|頁)",
    re.IGNORECASE,
)
_MARGIN = 0.15  # Of the page's height.
_WATERMARK = 2.5  # Times the size of most of the page's text.
_LONGEST_WATERMARK = 100
_RUBY = 0.7  # Of the size of the characters that it sits on.
_KANA = re.compile(r"[ぁ-ヿ\s]+")


def without_page_number(glyphs: list[Glyph], height: float, strokes: list[Box]) -> list[Glyph]:
    """Leaves out a number that stands alone at the head or foot of the page, clear of every table."""
    from_the_top = sorted(glyphs, key=BY_Y)
    for row in _outer_rows(from_the_top, height):
        if not _PAGE_NUMBER.fullmatch(text := squeeze(spelled(row))):
            continue
        if not (_between_rules(row, strokes) or (text.isdigit() and _starts_with_text(row[0], from_the_top, strokes))):
            return _without(glyphs, row)
    return glyphs


def _outer_rows(glyphs: list[Glyph], height: float) -> Iterator[list[Glyph]]:
    """Of glyphs in order from the top, the lines that may be a page number, the likeliest first."""
    foot = rows_of(inked(glyphs[bisect_right(glyphs, (1 - _MARGIN) * height, key=BY_Y) :]))
    yield from foot[-1:]
    # Above a printer's imprint, only dashes tell a page number from the text's last line.
    yield from (row for row in foot[-2:-1] if squeeze(spelled(row)).startswith("-"))
    yield from rows_of(inked(glyphs[: bisect_left(glyphs, _MARGIN * height, key=BY_Y)]))[:1]


def _between_rules(row: list[Glyph], strokes: list[Box]) -> bool:
    left, _, right, _ = box_around(row)
    beside = [box for box in strokes if box[1] < row[0].y < box[3]]
    return any(box[2] <= left for box in beside) and any(box[0] >= right for box in beside)


def _starts_with_text(first: Glyph, glyphs: list[Glyph], strokes: list[Box]) -> bool:
    """Whether a line of prose just above or below begins at about the same place."""
    y, size = first.y, first.size
    near = rows_of(inked(glyph for glyph in level_with(glyphs, y, 3 * size) if size / 2 < abs(glyph.y - y) < 2 * size))
    return any(abs(row[0].left - first.left) < 3 * size and not _between_rules(row, strokes) for row in near)


def split_watermark(glyphs: list[Glyph]) -> tuple[list[Glyph], list[Glyph]]:
    """The text, and the large characters such as 案 that lie over it and would run its lines together."""
    sizes = sorted([glyph.size for glyph in glyphs])
    if not sizes or sizes[-1] < (limit := _WATERMARK * sizes[len(sizes) // 2]):
        return glyphs, []
    small = [glyph for glyph in glyphs if glyph.size < limit and glyph.text.strip()]
    large = [glyph for glyph in glyphs if glyph.size >= limit and glyph.text.strip()]
    covering = {mark.size for mark in large[:_LONGEST_WATERMARK] if any(holds(mark.box, g.x, g.y) for g in small)}
    watermark = [glyph for glyph in glyphs if glyph.size in covering]
    return _without(glyphs, watermark), watermark


def without_ruby(glyphs: list[Glyph]) -> list[Glyph]:
    """Leaves out the lines of small kana that sit on larger characters."""
    sizes = {glyph.size for glyph in glyphs}
    if not sizes or min(sizes) > (largest := _RUBY * max(sizes)):
        return glyphs
    # Sizes are rounded below, so one a little above the largest may still count.
    kana = {glyph.size for glyph in glyphs if glyph.size <= largest + 0.5 and "ぁ" <= glyph.text <= "ヿ"}
    if not kana or min(kana) > largest:
        return glyphs
    ruby: list[Glyph] = []
    for size in {round(size) for size in kana}:
        larger = [glyph for glyph in glyphs if _RUBY * glyph.size >= size and glyph.text > "ヿ"]
        alike = {other for other in sizes if round(other) == size}
        for row in rows_of([glyph for glyph in glyphs if glyph.size in alike] if larger else []):
            foot = row[0].bottom
            bases = [base for base in larger if -0.4 < (base.top - foot) / base.size < 0.3]
            for word in _words(row) if bases else ():
                under = any(base.left < word[-1].right and word[0].left < base.right for base in bases)
                if under and _KANA.fullmatch(spelled(word)):
                    ruby += word
    return _without(glyphs, ruby)


def _words(row: list[Glyph]) -> list[list[Glyph]]:
    words = [[row[0]]]
    for before, glyph in pairwise(row):
        if glyph.left - before.right > 2 * glyph.size:
            words.append([])
        words[-1].append(glyph)
    return words


def _without(glyphs: list[Glyph], unwanted: list[Glyph]) -> list[Glyph]:
    orders = {glyph.order for glyph in unwanted}
    return [glyph for glyph in glyphs if glyph.order not in orders] if orders else glyphs
