"""Characters into lines of text, with their underlines."""

import re
from dataclasses import dataclass
from operator import attrgetter

from ingest.blocks import Box, Position
from ingest.readers.pdf.geometry import Glyph, Matrix, Rule, glyph_in, transformed, union
from ingest.readers.pdf.rules import between

# What a word processor moves to the next line in one piece.
_UNBREAKABLE = re.compile(
    r"[（「『〔［【]*([!-,.-~]+-?|.)[、。，．）」』〕］】・：ーぁぃぅぇぉっゃゅょァィゥェォッャュョ々]*"
)
_SMALL = 0.8
_SUPERSCRIPTS = str.maketrans("0123456789０１２３４５６７８９", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2)


@dataclass(frozen=True, slots=True)
class Surface:
    """What lines need to know of their page. In vertical writing the 傍線 lies above the turned line."""

    page: int
    to_view: Matrix
    underlines: list[Rule]
    vertical: bool

    def position(self, box: Box) -> Position:
        left, top, right, bottom = (round(value, 1) for value in transformed(box, self.to_view))
        return Position(self.page, box=(left, top, right, bottom))


@dataclass(frozen=True, slots=True)
class Line:
    """`marks` has a 1 for each underlined character. `lead` is the width of the first unbreakable piece.

    `spaced` tells that a half-width space follows the text.
    """

    text: str
    marks: bytes
    box: Box
    size: float
    lead: float
    spaced: bool
    surface: Surface


def rows_of(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Characters that stand level, from the top down and from the left."""
    rows: list[list[Glyph]] = []
    level = size = 0.0
    for glyph in sorted(glyphs, key=attrgetter("y")):
        y = glyph.y
        if not rows or y - level > 0.52 * max(size, glyph.size):
            rows.append([])
            size = 0
        if glyph.size > size:
            level, size = y, glyph.size
        rows[-1].append(glyph)
    return [_in_order(row) for row in rows]


def lines_of(glyphs: list[Glyph], surface: Surface) -> list[Line]:
    return [line for row in rows_of(glyphs) if (line := _line(row, surface))]


def _in_order(row: list[Glyph]) -> list[Glyph]:
    """Characters drawn twice for bold count once. Others that share a place keep the file's order."""
    ordered: list[Glyph] = []
    stacked = 0
    for glyph in sorted(row, key=attrgetter("x")):
        near = glyph.x - 0.2 * glyph.size
        if not ordered or ordered[-1].x < near:
            ordered.append(glyph)
            continue
        rivals = [other for other in ordered[-4:] if other.x >= near]
        if not any(_doubles(glyph, other) for other in rivals):
            stacked += abs(glyph.y - ordered[-1].y) > 0.8 * glyph.size
            ordered[-len(rivals) :] = sorted([*ordered[-len(rivals) :], glyph], key=attrgetter("order"))
    # Two small lines set within one (割注) must not be shuffled together.
    return sorted(ordered, key=attrgetter("order")) if stacked > 1 else ordered


def _doubles(glyph: Glyph, other: Glyph) -> bool:
    near = min(0.15 * glyph.size, 0.5 * (glyph.right - glyph.left))
    return glyph.text == other.text and abs(glyph.x - other.x) < near and abs(glyph.y - other.y) < near


def _line(row: list[Glyph], surface: Surface) -> Line | None:
    inked = [glyph for glyph in row if not glyph.text.isspace()]
    if not inked:
        return None
    glyphs = _with_spaces(row[row.index(inked[0]) : row.index(inked[-1]) + 1])
    by_size = sorted(inked, key=attrgetter("size"))
    if by_size[0].size < _SMALL * by_size[-1].size:
        glyphs = _with_exponents(glyphs)
    text = "".join(glyph.text for glyph in glyphs)
    body = by_size[len(inked) // 2]
    box = union([glyph.box for glyph in inked])
    piece = _UNBREAKABLE.match(text)
    lead = glyphs[min(piece.end() if piece else 1, len(glyphs)) - 1].right - box[0]
    return Line(text, _marks(glyphs, body, surface), box, body.size, lead, row[-1].text == " ", surface)


def _with_spaces(row: list[Glyph]) -> list[Glyph]:
    """A gap is a space, except the quarter em that is set between Japanese and Latin characters."""
    glyphs = [row[0]]
    for glyph in row[1:]:
        before = glyphs[-1]
        gap = (glyph.left - before.right) / glyph.size
        if before.text == " " and abs(glyph.left - before.left) < 0.1 * glyph.size:
            glyphs.pop()  # LibreOffice draws spaces that take no room.
        elif gap > 0.2 and not (before.text.isspace() or glyph.text.isspace()):
            if gap > 0.7 or (before.text.isascii() and glyph.text.isascii()):
                glyphs.append(
                    glyph_in((before.right, glyph.top, glyph.left, glyph.bottom), " ", glyph.size, 0, glyph.order)
                )
        elif glyph.text == " " and abs(glyph.left - before.left) < 0.1 * glyph.size:
            continue
        glyphs.append(glyph)
    return glyphs


def _with_exponents(row: list[Glyph]) -> list[Glyph]:
    """Small, raised digits after a digit become superscripts, or 10³ would read 103."""
    glyphs = list(row)
    base = row[0]
    for index, glyph in enumerate(row):
        if base.text.isdecimal() and glyph.size < _SMALL * base.size and glyph.y < base.y - 0.1 * base.size:
            glyphs[index] = glyph._replace(text=glyph.text.translate(_SUPERSCRIPTS))
        else:
            base = glyph
    return glyphs


def _marks(glyphs: list[Glyph], body: Glyph, surface: Surface) -> bytes:
    near, far = 0.25 * body.size, 0.95 * body.size
    low, high = (body.y - far, body.y - near) if surface.vertical else (body.y + near, body.y + far)
    rules = between(surface.underlines, low, high)
    if not rules:
        return bytes(sum(len(glyph.text) for glyph in glyphs))
    marks = bytearray()
    for glyph in glyphs:
        x = _ink_centre(glyph)
        marks += bytes([any(rule.start <= x <= rule.end for rule in rules)]) * len(glyph.text)
    return bytes(marks)


def _ink_centre(glyph: Glyph) -> float:
    """Punctuation fills half its em, and the other half may be given to its neighbour."""
    if glyph.text in "、。，．）」』〕］】":
        return glyph.left + 0.25 * (glyph.right - glyph.left)
    if glyph.text in "（「『〔［【":
        return glyph.left + 0.75 * (glyph.right - glyph.left)
    return glyph.x
