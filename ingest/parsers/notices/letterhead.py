"""The head of a cover, above its text: who writes to whom, on which day, and under which title."""

import re
from collections.abc import Sequence

from ingest.blocks import Paragraph
from ingest.notation.dates import DATE
from ingest.notation.patterns import regex
from ingest.notation.text import fold, squeeze

_LINES = 40  # within which a cover reaches its text
_TITLE_LINES = 8
_LINE_HEIGHT = 16.0  # points at most; a taller paragraph has several lines
_FULL_LINE = 18  # characters of a line that wraps, at least

_OFFICE = "(?:大臣|長|官|知事|理事)"
_LETTERHEAD = regex(
    rf"[^ぁ-ん「」]*号(?:{DATE})?|(?:事務連絡)?{DATE}|事務連絡|.*(?:殿|御中|各位|[^仕同模多]様|あて|宛て?|\([公押]印省略\)|公印省略)"
    rf"|[^ぁ-ん「」]*(?:{_OFFICE}|[省庁局部課室係班]|委員会|協会|機構|センター)(?:\([^()]*\))?\)?|[一-龥]{{2,6}}大臣[一-龥]{{2,6}}"
    r"|[(\[〔【<]?(?:(?:別[紙添]|参考|資料)[-0-9]*|案|写し?)+[)\]〕】>]?|-?[0-9]{1,3}-?"
)
_SIGNATURE = regex(rf"[^ぁ-ん「」]*{_OFFICE}(?:\s+[^\s「」()]{{1,5}}){{1,5}}")
_DAY = regex(rf"(?:事務連絡|[^ぁ-ん(「]*号)?({DATE})(?:\([月火水木金土日]\))?")

_BRACKETS = r"(?:\([^()]*\)|【[^【】]*】)"
_TITLE_END = regex(
    r"(?:に(?:ついて|関して)|(?:改正|廃止|制定)する(?:件|告示|省令|政令|通達|通知|規程|規則|訓令)|定める件"
    rf"|一部改正|新旧対照表|正誤表|お知らせ|お願い)案?{_BRACKETS}*(?:[~-][^~-]+[~-])?$"
)
_PARTICLE = r"[のを、」』)]|は(?![りじ])|が(?!ん)|に(?:つ|[関係伴基対]|お[けい]|よ[るり])|等(?!級)|及び|並びに|又は"
_GOES_ON = regex(rf"{_BRACKETS}*(?:{_PARTICLE})")
_OPENING = regex("[標表]記|今般|平素|日頃|このたび|この度")  # of the text, which may wrap after について
# A collection of rules prints ○ and the title, and under it the day and number.
_CITED_AS = regex(rf"\(?{DATE}.*号.*")
# What a title may add on a line of its own: the kind of letter, its place in a series, or a subtitle.
_TAIL = regex(
    r"[(【][^()【】]{0,12}(?:通知|通達|依頼|周知|連絡|照会|回答|報告|送付|要請|喚起|提供|願い|助言|案|その[0-9]+|[0-9][報版])[)】]"
    r"|[~-][^~-]{3,}[~-]"
)


def title_of(text: Sequence[Paragraph]) -> str | None:
    """The cover's whole title, over however many lines it runs, or None where no line is plainly one."""
    head = text[: _text_start(text)]
    lines = [squeeze(paragraph.text) for paragraph in text[: len(head) + 2]]
    for last in range(len(head)):
        if (_is_letterhead(head[last]) and not _TAIL.fullmatch(lines[last])) or "。" in lines[last]:
            continue
        title = "".join(lines[_first_line(head, last) : last + 1])
        if _OPENING.match(title):
            return None
        below = lines[last + 1 : last + 3]
        goes_on = _is_open(title) or _GOES_ON.match("".join(below)) or any(map(_TAIL.fullmatch, below[:1]))
        if not goes_on and (_TITLE_END.search(title) or _stands_apart(text, last, len(head))):
            return title
    circled = len(head) > 1 and lines[0][:1] in tuple("○〇◯") and not _is_letterhead(head[0])
    return lines[0][1:] if circled and _CITED_AS.fullmatch(lines[1]) else None


def is_rest_of_title(line: str) -> bool:
    """Whether a line cannot begin a title, such as 」の一部改正について, and so goes on from the line above."""
    text = squeeze(line)
    return bool(_GOES_ON.match(text)) or _is_open(text)


def letter_day(text: Sequence[Paragraph]) -> Paragraph | None:
    """The day of a paper with no number, as printed: the only one that stands alone above its text."""
    head = text[: _text_start(text)]
    days = {
        match[1]: Paragraph(match[1], paragraph.position)
        for paragraph, below in zip(head, [*text[1:], Paragraph("")], strict=False)
        if (match := _DAY.fullmatch(squeeze(paragraph.text)))
        and not re.match("から|より|まで|付|[にをの)]", squeeze(below.text))
    }
    return next(iter(days.values())) if len(days) == 1 else None


def _text_start(text: Sequence[Paragraph]) -> int:
    """The first line that ends a sentence. An enacting sentence, which the day follows, is part of the head."""
    lines = [squeeze(paragraph.text) for paragraph in text[:_LINES]]
    for index, line in enumerate(lines):
        enacts = any(map(_DAY.fullmatch, lines[index + 1 : index + 2]))
        if line == "記" or ("。" in re.sub(r"\([^()]*\)", "", line) and not enacts):
            return index
    return len(lines)


def _is_letterhead(paragraph: Paragraph) -> bool:
    line = squeeze(paragraph.text)
    return bool(_LETTERHEAD.fullmatch(line) or _SIGNATURE.fullmatch(fold(paragraph.text).strip()))


def _first_line(head: Sequence[Paragraph], last: int) -> int:
    first = last
    while first and last - first < _TITLE_LINES and _runs_on(head, first - 1, last):
        first -= 1
    return first


def _runs_on(head: Sequence[Paragraph], upper: int, last: int) -> bool:
    """Whether the line at `upper` belongs to the title that runs from the next line to `last`."""
    line, rest = squeeze(head[upper].text), "".join(squeeze(below.text) for below in head[upper + 1 : last + 1])
    if _is_open(rest):
        return True
    if line.endswith("。") or (_is_letterhead(head[upper]) and not _GOES_ON.match(rest)):
        return False
    if _GOES_ON.match(rest) or _TAIL.fullmatch(rest) or re.search("(?:[ぁ-ん、・」]|等)$", line):
        return True
    gap = _gap(head[upper], head[upper + 1])
    if gap is not None:
        return gap < 1.2
    if upper and _is_letterhead(head[upper - 1]) and _TITLE_END.match(rest.removeprefix("一部改正")):
        return True
    return len(line) >= _FULL_LINE and not re.search(r"[A-Za-z]$|\s\S{1,4}$", fold(head[upper].text).strip())


def _is_open(text: str) -> bool:
    return any(text.count(opening) != text.count(closing) for opening, closing in ("()", "「」", "『』"))


def _stands_apart(text: Sequence[Paragraph], last: int, start: int) -> bool:
    """Whether a page sets these lines, and no others, between the letterhead and the text: a title, however it ends."""
    if last + 1 != start or start == len(text):
        return False
    first = _first_line(text, last)
    gap = _gap(text[last], text[start])
    return gap is not None and gap >= 1.2 and first > 1 and all(map(_is_letterhead, text[first - 2 : first]))


def _gap(upper: Paragraph, lower: Paragraph) -> float | None:
    """The space between two paragraphs, in lines. None where the format has no pages."""
    above, below = upper.position.box, lower.position.box
    if not (above and below):
        return None
    if upper.position.page != lower.position.page:
        return float("inf")
    size = min(_LINE_HEIGHT, *(min(box[2] - box[0], box[3] - box[1]) for box in (above, below)))
    # In vertical writing the next line lies to the left.
    space = below[1] - above[3] if below[1] > above[3] - size / 2 else above[0] - below[2]
    return abs(space) / max(size, 1.0)
