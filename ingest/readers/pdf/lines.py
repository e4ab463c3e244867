"""Characters into lines of text, with their underlines."""

import re
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from ingest.blocks import Box, Position, Problem
from ingest.messages import quoting
from ingest.readers.pdf.geometry import Glyph, Matrix, Rule, glyph_in, transformed
from ingest.readers.pdf.glyph_lists import BY_ORDER, BY_X, BY_Y, box_around, spelled
from ingest.readers.pdf.numbering import label_length
from ingest.readers.pdf.rules import between

# What a word processor moves to the next line in one piece.
_UNBREAKABLE = re.compile(
    r"[（「『〔［【]*([!-,.-~]+-?|.)[、。，．）」』〕］】・：ーぁぃぅぇぉっゃゅょァィゥェォッャュョ々]*"
)
_VALUE = re.compile(r"(?<=\s)\d[\d,.，．]*(?:[0-9]| ?[^\s\dぁ-ん、。，．.,「（(]{1,2})$")
_LEADER = re.compile(r"(?:[.．・･]{5}|[…‥]{2})\s?[^.．・･…‥]{1,8}$")
_WORD = re.compile(r"[ぁ-んァ-ヶー一-龥]+")
# Where in its em a mark's ink lies: punctuation fills half, and may give the rest to its neighbour.
_INK = dict.fromkeys("、。，．）」』〕］】", 0.25) | dict.fromkeys("（「『〔［【", 0.75)
_SMALL = 0.8
_QUOTED = 30
_SUPERSCRIPTS = str.maketrans("0123456789０１２３４５６７８９", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2)


@dataclass(frozen=True, slots=True)
class Surface:
    """What lines need to know of their page. In vertical writing the 傍線 lies above the turned line."""

    page: int
    to_view: Matrix
    underlines: list[Rule]
    vertical: bool

    def position(self, box: Box) -> Position:
        left, top, right, bottom = transformed(box, self.to_view)
        return Position(self.page, box=(round(left, 1), round(top, 1), round(right, 1), round(bottom, 1)))

    def fault(self, glyphs: list[Glyph], what: str) -> Problem:
        """A problem that holds the document, at these characters and quoting the first of them."""
        text = spelled(sorted(glyphs, key=BY_ORDER)[:_QUOTED])
        return Problem(quoting(what, text), self.position(box_around(glyphs)), touches_facts=True)


@dataclass(slots=True)
class Line:
    """A line of text. `marks` has a 1 for each underlined character, and `lead` is its first unbreakable piece's width.

    `spaced` tells that a half-width space follows the text, and `padded` that any does. `tabbed` tells that the line
    reaches as far as it does only because its last words, such as a price, were moved to the right.
    """

    text: str
    marks: bytes
    box: Box
    size: float
    lead: float
    spaced: bool
    surface: Surface
    padded: bool = False
    tabbed: bool = False


def rows_of(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Characters that stand level, from the top down and from the left."""
    rows: list[list[Glyph]] = []
    level = size = 0.0
    for glyph in sorted(glyphs, key=BY_Y):
        y = glyph.y
        if not rows or (y - level > 0.52 * size and y - level > 0.52 * glyph.size):
            rows.append([])
            size = 0
        if glyph.size > size:
            level, size = y, glyph.size
        rows[-1].append(glyph)
    return [_in_order(row) for row in rows]


def lines_of(glyphs: list[Glyph], surface: Surface, in_cell: bool = False) -> list[Line]:
    """The lines from the top down. A cell may list names, so there a narrower gap between words is a space."""
    return [line for row in rows_of(glyphs) if (line := _line(row, surface, in_cell))]


def _in_order(row: list[Glyph]) -> list[Glyph]:
    """A row from the left. What is drawn twice for bold counts once; others in one place keep the file's order."""
    row.sort(key=BY_X)
    ordered, stacked = row[:1], 0
    for glyph in row[1:]:
        near = glyph.x - 0.2 * glyph.size
        if ordered[-1].x < near:
            ordered.append(glyph)
            continue
        rivals = [other for other in ordered[-4:] if other.x >= near]
        if not any(_doubles(glyph, other) for other in rivals):
            stacked += abs(glyph.y - ordered[-1].y) > 0.8 * glyph.size
            ordered[-len(rivals) :] = sorted([*ordered[-len(rivals) :], glyph], key=BY_ORDER)
    # Two small lines set within one (割注) must not be shuffled together.
    return sorted(ordered, key=BY_ORDER) if stacked > 1 else ordered


def _doubles(glyph: Glyph, other: Glyph) -> bool:
    near = min(0.15 * glyph.size, 0.5 * (glyph.right - glyph.left))
    return glyph.text == other.text and abs(glyph.x - other.x) < near and abs(glyph.y - other.y) < near


def _line(row: list[Glyph], surface: Surface, in_cell: bool) -> Line | None:
    inked = [glyph for glyph in row if not glyph.text.isspace()]
    if not inked:
        return None
    glyphs = _with_spaces(row[row.index(inked[0]) : len(row) - row[::-1].index(inked[-1])], in_cell)
    by_size = sorted(inked, key=attrgetter("size"))
    if by_size[0].size < _SMALL * by_size[-1].size:
        glyphs = _with_exponents(glyphs)
    glyphs = _with_space_after_label(glyphs)
    text, box, body = spelled(glyphs), box_around(inked), by_size[len(inked) // 2]
    piece = _UNBREAKABLE.match(text)
    lead = glyphs[min(piece.end() if piece else 1, len(glyphs)) - 1].right - box[0]
    marks, end = _marks(glyphs, body, surface, len(text)), row[-1].text
    tabbed = bool(_LEADER.search(text[-16:])) or (len(glyphs) > len(inked) and _is_tabbed(inked, text))
    return Line(text, marks, box, body.size, lead, end == " ", surface, end.isspace(), tabbed)


def _is_tabbed(inked: list[Glyph], text: str) -> bool:
    """Whether one gap stands out, before a short tail. The gaps of a justified line are all alike."""
    tail = inked[-14:]
    gaps = [(glyph.left - before.right) / glyph.size for before, glyph in pairwise(tail)]
    if not gaps or (widest := max(gaps)) < 0.9:
        return False
    index = max(index for index, gap in enumerate(gaps) if gap > 0.9 * widest)
    if len(gaps) > 1 and sorted(gaps)[(len(gaps) - 1) // 2] > gaps[index] / 3:
        return False
    value = _VALUE.search(text[-16:])
    if value and len(value[0].replace(" ", "")) == len(gaps) - index:
        return True
    return gaps[index] > max(2.5, (tail[-1].right - tail[index + 1].left) / tail[-1].size)


def _with_space_after_label(row: list[Glyph]) -> list[Glyph]:
    """Puts in the space after an item's number, where half an em is enough for one."""
    head = "".join([glyph.text[0] for glyph in row[:12]])
    length = label_length(head)
    if not 0 < length < len(row) - 1 or (head[0].isascii() and head[length - 1].isdecimal()):
        return row
    before, glyph, after = row[length - 1 : length + 2]
    gap = glyph.left - before.right - max(0, after.left - glyph.right)
    if gap < 0.4 * glyph.size or before.text.isspace() or glyph.text.isspace():
        return row
    return [*row[:length], _space(before, glyph), *row[length:]]


def _space(before: Glyph, glyph: Glyph) -> Glyph:
    return glyph_in((before.right, glyph.top, glyph.left, glyph.bottom), " ", glyph.size, 0, glyph.order)


def _with_spaces(row: list[Glyph], in_cell: bool) -> list[Glyph]:
    """Puts a space in each gap, except the quarter em that is set between Japanese and Latin characters."""
    glyphs = [row[0]]
    for index, glyph in enumerate(row[1:], 1):
        before = glyphs[-1]
        gap = (glyph.left - before.right) / glyph.size
        if before.text == " " and abs(glyph.left - before.left) < 0.1 * glyph.size:
            glyphs.pop()  # LibreOffice draws spaces that take no room.
        elif gap > 0.2 and not (before.text.isspace() or glyph.text.isspace()):
            if gap > 0.7 or (before.text.isascii() and glyph.text.isascii()) or (in_cell and _stands_out(row, index)):
                glyphs.append(_space(before, glyph))
        elif glyph.text == " " and abs(glyph.left - before.left) < 0.1 * glyph.size:
            continue
        glyphs.append(glyph)
    return glyphs


def _stands_out(row: list[Glyph], index: int) -> bool:
    """Whether the gap before this Japanese character is clearly wider than those beside it, as a stretched space is."""
    around = row[max(0, index - 2) : index + 2]
    if len(around) < 4 or not _WORD.fullmatch(around[1].text + around[2].text):
        return False
    before, gap, after = (second.left - first.right for first, second in pairwise(around))
    return gap - max(before, after, 0) > 0.3 * row[index].size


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


def _marks(glyphs: list[Glyph], body: Glyph, surface: Surface, length: int) -> bytes:
    """A 1 for each of the line's characters under whose ink an underline passes."""
    near, far = 0.25 * body.size, 0.95 * body.size
    low, high = (body.y - far, body.y - near) if surface.vertical else (body.y + near, body.y + far)
    marks = bytearray(length)
    if rules := between(surface.underlines, low, high):
        centres = [
            g.left + _INK[g.text] * (g.right - g.left) if g.text in _INK else g.x for g in glyphs for _ in g.text
        ]
        for _, start, end, _, _ in rules:
            for index, x in enumerate(centres):
                if start <= x <= end:
                    marks[index] = 1
    return bytes(marks)
