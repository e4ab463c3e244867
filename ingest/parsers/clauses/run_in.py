"""Cuts a paragraph into the lines of which a conversion has made one."""

import re
from collections.abc import Iterator

from ingest.blocks import Paragraph, Span
from ingest.notation.stand_ins import STAND_IN
from ingest.parsers.clauses.numbering import read_label, same_length

_BULLET = re.compile(r"\s*(?:- +)?")
_CLOSED = re.compile(rf"(?:。|{STAND_IN})$")
_TITLE = re.compile(r"[^\s。]{1,40}")
_STAND_IN = re.compile(rf"{STAND_IN}(?=\s|$)")


def part_of(paragraph: Paragraph, start: int, end: int | None = None) -> Paragraph:
    """A stretch of a paragraph without white space at its ends, with its underlines."""
    text = paragraph.text[start:end]
    start += len(text) - len(text.lstrip())
    text = text.strip()
    spans = ((max(a - start, 0), min(b - start, len(text))) for a, b in paragraph.underlined)
    return Paragraph(text, paragraph.position, tuple((a, b) for a, b in spans if a < b))


def shifted(spans: tuple[Span, ...], by: int) -> tuple[Span, ...]:
    return tuple((start + by, end + by) for start, end in spans)


def lines_of(paragraph: Paragraph) -> Iterator[Paragraph]:
    """The lines in a paragraph: 第1章 共通事項 1 適用区分 is two, and so is a heading with its first sentence."""
    for match in re.finditer(r"[^\n]+", paragraph.text):
        flat = same_length(match[0])
        start = len(bullet[0]) if (bullet := _BULLET.match(flat)) else 0
        for gap in re.finditer(r"(?<=\S)\s+(?=\S)", flat):
            if gap.start() > start and _breaks(flat[start : gap.start()], flat[gap.end() : gap.end() + 400]):
                yield part_of(paragraph, match.start() + start, match.start() + gap.start())
                start = gap.end()
        if glued := _glued_range(flat, start):
            yield part_of(paragraph, match.start() + start, match.start() + glued)
            start = glued
        if flat[start:].strip():
            yield part_of(paragraph, match.start() + start, match.end())


def _glued_range(flat: str, start: int) -> int | None:
    """Where a closing ①・② (略) begins that a reader took for more of the full line above it."""
    if not flat.rstrip().endswith("(略)"):
        return None
    for at in range(max(start, len(flat) - 30), len(flat)):
        label = read_label(flat[at:])
        if label and label.is_range and not re.fullmatch("[-.0-9A-Z]{2}", flat[at - 1 : at + 1]):
            return at if flat[start:at].strip() else None
    return None


def _breaks(before: str, after: str) -> bool:
    following = read_label(after)
    if _CLOSED.search(before):
        return following is not None or _STAND_IN.match(after) is not None
    label = read_label(before)
    if label is None or label.kind in ("note", "figure") or not _TITLE.fullmatch(before[label.end :].strip()):
        return False
    if following is not None:
        return label.kind != "item" and following.kind not in ("figure", "note")
    # A space after a title, not one that a wrapped line or a Latin word has left in a sentence.
    title = before[label.end :].strip()
    return "。" in after and "、" not in title[-8:] and _ends_like_a_title(title) and not after[0].isascii()


def _ends_like_a_title(title: str) -> bool:
    return re.search(r"[一-龠ァ-ー)]$", title) is not None and not re.search(r"[がも]、|[はを]", title)
