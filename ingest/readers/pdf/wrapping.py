"""Lines into paragraphs. A line runs on where the start of the next would not have fitted after it.

It ends all the same on a sign: its alignment, a value at the margin, its form (略), an item's number or an
indent on the next line, the other side of a comparison, or a neighbouring cell. Most signs yield to an open
bracket, a comma or a particle. A join that rests only on a full line is listed in `Paragraph.seams`; in prose
such a last line joins the next paragraph, and no character is lost.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

from ingest.blocks import Paragraph
from ingest.readers.pdf import numbering
from ingest.readers.pdf.geometry import union
from ingest.readers.pdf.lines import Line

_PADDING = 5.7  # Word's margin in a cell, with half a rule.
_SIGNS = frozenset("○◯◎●△▲×☆★－―-～~〃")
_NAME = re.compile(r"[ぁ-ー一-龥]+")
_FIGURE = re.compile(r"[-+±△▲]?\d[\d,.，．]*\D{0,4}")
_FIGURES = re.compile(r"\d(?:[-,.:，．]?\d)*")
_KATAKANA = re.compile(r"[ァ-ヶー]{2}")
# An omission, a heading in 【】, and spaced-out words such as （ 公 印 省 略 ）.
_CLOSED = re.compile(r"\s[（(]略[）)]$|^【[^】]*】$|^[（(](?:\s\S)+\s[）)]$")
_GOES_ON = re.compile(r"(?:[、，,・～~〜/／－-]|[をにはがと]|(?<!も)の|及び|並びに|から)$")
_WENT_ON = re.compile(
    r"[、。，．）)」』ーァィゥェォッャュョ]|及び|又は|並びに|若しくは|(?!この|その|これ|それ|ただし|なお|また|いずれ|がん)[ぁ-ん]"
)
_MARKED = re.compile(b"\x01+")
_BRACKET_LINES = 8  # How far back an open bracket is looked for.


@dataclass(slots=True)
class SetLine:
    """A line with the margins between which it was set. `slack` is the room before one centred or set to the right."""

    line: Line
    left: float
    right: float
    slack: float = 0.0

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
    # Lines that end level, a little short of the rule, show a wider margin, unless they are a few that end the cell.
    size, longest = lines[0].size, max(map(_end, lines))
    level = sum(longest - _end(line) < size / 2 for line in lines)
    if _is_centred(lines, left, right) or _is_to_the_right(lines, left, right):
        return [SetLine(line, left, margin, max(0, line.box[0] - left - _PADDING)) for line in lines]
    if _is_list(lines):  # Names end level by chance, and none is wrapped before its line is quite full.
        margin += 0.4 * size
    elif level > (1 if level < len(lines) else 3) and longest - left > 10 * size and 0 < margin - longest < 4 * size:
        margin = longest
    return [SetLine(line, left, margin) for line in lines]


def _is_centred(lines: list[Line], left: float, right: float) -> bool:
    return all(abs(line.box[0] + line.box[2] - left - right) < 0.5 * line.size for line in lines)


def _is_to_the_right(lines: list[Line], left: float, right: float) -> bool:
    """Every line ends at the margin, the last too, and one begins further in than an indent would put it."""
    size, end = lines[0].size, lines[0].box[2]
    flush = right - end < _PADDING + 1.2 * size and all(abs(line.box[2] - end) < 0.3 * size for line in lines)
    return flush and max(line.box[0] for line in lines) - left - _PADDING > max(1.3 * size, 0.2 * (right - left))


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
    if last.room + last.slack > after.lead + 0.6 * size or _set_apart(last, following) or _is_whole(lines, following):
        return False
    same_page = before.surface.page == after.surface.page
    shift = (after.box[0] - before.box[0]) / size
    ended = before.text.endswith("。")
    if _is_new_item(lines, following, shift):
        return False
    if len(lines) > 1 and abs(shift) < 0.3 < (last.indent - lines[0].indent) / size and not ended:
        return True  # In mid-sentence under a hanging indent.
    if numbering.opens_item(after.text) or (ended and numbering.is_numbered(after.text)):
        return False
    # Word ends each paragraph with a space.
    if before.spaced and not before.text[-1].isascii():
        return False
    if len(lines) > 1:
        return abs(shift) < (0.3 if ended else 1.2)
    return shift > -(0.3 if ended else 4) or not same_page


def may_end(lines: list[SetLine], following: SetLine) -> bool:
    """Whether the wording lets a paragraph end here: not in brackets, after a comma or before a word's ending."""
    if _GOES_ON.search(lines[-1].line.text[-3:]) or _WENT_ON.match(following.line.text):
        return False
    text = "".join(set_line.line.text for set_line in lines[-_BRACKET_LINES:])
    return sum(map(text.count, "（(「")) <= sum(map(text.count, "）)」"))


def _is_whole(lines: list[SetLine], following: SetLine) -> bool:
    """The line is an entry of its own: it ends in a value or (略), or differs from the next only in its figures."""
    before, after = lines[-1].line, following.line
    whole = before.tabbed or _CLOSED.search(before.text) or (len(lines) == 1 and _same_form(before.text, after.text))
    return bool(whole) and may_end(lines, following)


def _same_form(before: str, after: str) -> bool:
    form = _FIGURES.sub("0", before)
    return "0" in form and any(map(str.isalpha, form)) and form == _FIGURES.sub("0", after)


def _is_new_item(lines: list[SetLine], following: SetLine, shift: float) -> bool:
    """The next line opens with a number or a bullet, and stands where no wrapped line would."""
    first, before, after = lines[0].line, lines[-1].line, following.line
    if not numbering.may_open_item(after.text) and not numbering.is_omission(after.text):
        return False
    if not may_end(lines, following) or _KATAKANA.fullmatch(before.text[-1] + after.text[0]):
        return False
    if before.text.endswith(("。", "。）", "。)")):
        return True
    if numbering.is_omission(after.text) or numbering.opens_sub_item(after.text):
        return True
    if abs(after.box[0] - first.box[0]) < 0.6 * first.size and numbering.is_next_item(first.text, after.text):
        return True
    # An opening bracket may hang half an em into the margin.
    return shift < -0.7 and (len(lines) > 1 or numbering.may_open_item(first.text))


def follows_heading(lines: list[SetLine], rest: list[SetLine]) -> bool:
    """Whether the rest is indented as a paragraph of its own, after a line that could be the last of one."""
    if len(rest) < 2:
        return False
    last, first, second = lines[-1].line, rest[0].line, rest[1].line
    if first.box[0] - second.box[0] < 0.6 * first.size or second.text[0] in "（「":
        return False
    heading = len(lines) == 1 and numbering.may_open_item(last.text) and "、" not in last.text
    return (last.text[-1] in "。）)" or (heading and second.text[0] not in "0123456789")) and may_end(lines, rest[0])


def _set_apart(last: SetLine, following: SetLine) -> bool:
    """Whether size, space or alignment parts two lines, or one is a sign or a figure on its own."""
    before, after, size = last.line, following.line, last.line.size
    width = last.right - last.left
    return (
        abs(after.size - size) > 0.15 * size
        or (before.surface is after.surface and after.box[1] - before.box[1] > 2.7 * size)
        or (width > 12 * size and max(last.indent, following.indent) > 0.55 * width)
        or (last.slack > 1.3 * size and last.slack > last.room + size)
        or before.text in _SIGNS
        or after.text in _SIGNS
        or (last.indent > 1.2 * size and all(_FIGURE.fullmatch(line.text) for line in (before, after)))
    )


def paragraph(lines: list[SetLine]) -> Paragraph:
    first = lines[0].line
    text, marks = [first.text], bytearray(first.marks)
    seams = []
    marked_end = _has_end_mark(lines)
    for last, following in pairwise(lines):
        if last.line.padded or not marked_end:
            seams.append(len(marks))
        if _space_between(last, following.line):
            text.append(" ")
            marks.append(marks[-1] & following.line.marks[0])
        text.append(following.line.text)
        marks += following.line.marks
    whole = "".join(text)
    spans = (match.span() for match in _MARKED.finditer(marks))
    box = union(set_line.line.box for set_line in lines if set_line.line.surface is first.surface)
    underlined = tuple((start, end) for start, end in spans if whole[start:end].strip())
    return Paragraph(whole, first.surface.position(box), underlined, tuple(seams))


def _has_end_mark(lines: list[SetLine]) -> bool:
    """Whether Word's space ends the paragraph, so that no line without one did. Spaces between words prove nothing."""
    last = lines[-1]
    return last.line.spaced and last.room > last.line.size and all(" " not in set_line.line.text for set_line in lines)


def _space_between(last: SetLine, after: Line) -> bool:
    """Whether a wrap took a space away, as in Latin text, unless at a hyphen or in a word that fills the line."""
    before = last.line
    seam = before.text[-1] + after.text[0]
    if not (seam.isascii() or seam.isdecimal()) or seam[0] == "-":
        return False
    return before.spaced or last.room > 0.6 * before.size


def _end(line: Line) -> float:
    """Where a line ends, without a comma or full stop, which may hang past the margin."""
    return line.box[2] - (line.size if line.text[-1] in "、。，．" else 0)
