"""Lines into paragraphs. A line runs on where the start of the next would not have fitted after it."""

import re
from dataclasses import dataclass
from itertools import pairwise

from ingest.blocks import Paragraph
from ingest.readers.pdf.geometry import union
from ingest.readers.pdf.lines import Line

_PADDING = 5.7  # Word's margin in a cell, with half a rule.
_SIGNS = frozenset("○◯◎●△▲×☆★－―-～~〃")
_NUMBER = r"[0-9０-９一二三四五六七八九十]+"
_ITEM = re.compile(
    rf"(第{_NUMBER}[条章節部項款]?(の{_NUMBER})*|[（(]({_NUMBER}|[ア-ンa-zａ-ｚ])[）)]"
    rf"|注?[０-９一二三四五六七八九十]+(の{_NUMBER})*|[ア-ンへ①-⑳⑴-⒇㈠-㈩])\s"
    r"|[○◯●◎■□※【]|[（(](新設|削除|削る)[）)]$"
)
_NUMBERED = re.compile(rf"[（(]?{_NUMBER}[）)．.]|[①-⑳⑴-⒇]")
_NAME = re.compile(r"[ぁ-ー一-龥]+")
_FIGURE = re.compile(r"[-+±△▲]?\d[\d,.，．]*\D{0,4}")


@dataclass(frozen=True, slots=True)
class SetLine:
    """A line with the margins between which it was set."""

    line: Line
    left: float
    right: float

    @property
    def indent(self) -> float:
        return self.line.box[0] - self.left

    @property
    def room(self) -> float:
        return self.right - self.line.box[2]


def in_cell(lines: list[Line], left: float, right: float) -> list[SetLine]:
    if not lines:
        return []
    margin = right - min(_PADDING, max(0, min(line.box[0] for line in lines) - left))
    # Lines that end level, a little short of the rule, show a wider margin.
    size, longest = lines[0].size, max(map(_end, lines))
    level = sum(longest - _end(line) < size / 2 for line in lines)
    if _is_list(lines):  # Names end level by chance, and none is wrapped before its line is quite full.
        margin += 0.4 * size
    elif level > 1 and longest - left > 10 * size and 0 < margin - longest < 4 * size:
        margin = longest
    return [SetLine(line, left, margin) for line in lines]


def _is_list(lines: list[Line]) -> bool:
    return len(lines) > 2 and all(_NAME.fullmatch(line.text) for line in lines)


def on_page(lines: list[Line], width: float) -> list[SetLine]:
    left = min((line.box[0] for line in lines), default=0)
    # Long lines that end level show the margin better than a label that stands outside it.
    ends = sorted(_end(line) for line in lines if line.box[2] - line.box[0] > width / 2)
    level = [end for before, end in pairwise(ends) if end - before < 2]
    margin = max([0.8 * width, *(level if len(level) > 1 else map(_end, lines))])
    return [SetLine(line, left, margin) for line in lines]


def runs_on(lines: list[SetLine], following: SetLine) -> bool:
    """Whether `following` continues the paragraph that these lines begin."""
    last = lines[-1]
    before, after, size = last.line, following.line, last.line.size
    if last.room > after.lead + 0.6 * size or _set_apart(last, following):
        return False
    same_page = before.surface.page == after.surface.page
    shift = (after.box[0] - before.box[0]) / size
    ended = before.text.endswith("。")
    if len(lines) > 1 and abs(shift) < 0.3 < (last.indent - lines[0].indent) / size and not ended:
        return True  # In mid-sentence under a hanging indent.
    if _ITEM.match(after.text) or (ended and _NUMBERED.match(after.text)):
        return False
    # Word ends each paragraph with a space.
    if before.spaced and not before.text[-1].isascii():
        return False
    if len(lines) > 1:
        return abs(shift) < (0.3 if ended else 1.2)
    return shift > -(0.3 if ended else 4) or not same_page


def _set_apart(last: SetLine, following: SetLine) -> bool:
    """By size, by space, by being set to the right, or as a sign or a figure on a line of its own."""
    before, after, size = last.line, following.line, last.line.size
    width = last.right - last.left
    return (
        abs(after.size - size) > 0.15 * size
        or (before.surface is after.surface and after.box[1] - before.box[1] > 2.7 * size)
        or (width > 12 * size and max(last.indent, following.indent) > 0.55 * width)
        or before.text in _SIGNS
        or after.text in _SIGNS
        or (last.indent > 1.2 * size and all(_FIGURE.fullmatch(line.text) for line in (before, after)))
    )


def paragraph(lines: list[SetLine]) -> Paragraph:
    first = lines[0].line
    text, marks = [first.text], bytearray(first.marks)
    for last, following in pairwise(lines):
        if _space_between(last, following.line):
            text.append(" ")
            marks.append(marks[-1] & following.line.marks[0])
        text.append(following.line.text)
        marks += following.line.marks
    whole = "".join(text)
    spans = (match.span() for match in re.finditer(b"\x01+", marks))
    box = union(each.line.box for each in lines if each.line.surface is first.surface)
    underlined = tuple((start, end) for start, end in spans if whole[start:end].strip())
    return Paragraph(whole, first.surface.position(box), underlined)


def _space_between(last: SetLine, after: Line) -> bool:
    """Latin text wraps at a space or a hyphen, unless the word fills the line."""
    before = last.line
    seam = before.text[-1] + after.text[0]
    if not (seam.isascii() or seam.isdecimal()) or seam[0] == "-":
        return False
    return before.spaced or last.room > 0.6 * before.size


def _end(line: Line) -> float:
    """A comma or full stop may hang past the margin."""
    return line.box[2] - (line.size if line.text[-1] in "、。，．" else 0)
