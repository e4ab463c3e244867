"""Leaves out what is printed but is no part of the text: page numbers and ruby."""

import re
from itertools import pairwise

from ingest.blocks import Box
from ingest.notation.text import squeeze
from ingest.readers.pdf.geometry import Glyph, union
from ingest.readers.pdf.lines import rows_of

_PAGE_NUMBER = re.compile(
    r"\d{1,4}|[-ー]\d{1,4}[-ー]|(\D{1,12}-)?\d{1,4}/\d{1,4}|(p\.?|page)\d+(of\d+)?|\d+(/\d+)?(ページ|頁)",
    re.IGNORECASE,
)
_MARGIN = 0.15
_KANA = re.compile(r"[ぁ-ヿ\s]+")


def without_page_number(glyphs: list[Glyph], height: float, strokes: list[Box]) -> list[Glyph]:
    """A number alone at the head or foot of the page, clear of every table."""
    upper, lower = _MARGIN * height, (1 - _MARGIN) * height
    foot = rows_of([glyph for glyph in glyphs if glyph.y > lower and glyph.text.strip()])[::-1]
    head = rows_of([glyph for glyph in glyphs if glyph.y < upper and glyph.text.strip()])[:1]
    for row in foot[:2] + head:
        text = squeeze("".join(glyph.text for glyph in row))
        # Above a printer's imprint, only dashes tell a page number from the text's last line.
        if _PAGE_NUMBER.fullmatch(text) and (row not in foot[1:] or text[0] == "-"):
            y = row[0].y
            left, _, right, _ = union(glyph.box for glyph in row)
            beside = [box for box in strokes if box[1] < y < box[3]]
            if not (any(box[2] <= left for box in beside) and any(box[0] >= right for box in beside)):
                return _without(glyphs, row)
    return glyphs


def without_ruby(glyphs: list[Glyph]) -> list[Glyph]:
    """Ruby is a line of small kana that sits on larger characters."""
    kana = [glyph.size for glyph in glyphs if "ぁ" <= glyph.text <= "ヿ"]
    if not kana or min(kana) > 0.7 * max(glyph.size for glyph in glyphs):
        return glyphs
    ruby: list[Glyph] = []
    for size in {round(size) for size in kana}:
        larger = [glyph for glyph in glyphs if 0.7 * glyph.size >= size and glyph.text > "ヿ"]
        for row in rows_of([glyph for glyph in glyphs if round(glyph.size) == size] if larger else []):
            bases = [base for base in larger if -0.4 < (base.top - row[0].bottom) / base.size < 0.3]
            for word in _words(row) if bases else ():
                under = any(base.left < word[-1].right and word[0].left < base.right for base in bases)
                if under and _KANA.fullmatch("".join(glyph.text for glyph in word)):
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
    return [glyph for glyph in glyphs if glyph.order not in orders]
