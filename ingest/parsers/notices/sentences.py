"""The sentences of a cover or an overview, whole again where a converter broke them over lines."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from ingest.blocks import Block, Paragraph, Position
from ingest.notation.dates import DATE
from ingest.notation.relative_dates import DaySpeller
from ingest.notation.text import fold, squeeze
from ingest.parsers.notices.time_words import names_period

_LONGEST = 2000  # characters; lines that run on past this are a list, and joining them all would be slow
_PAGE_NUMBER = re.compile(r"-?[0-9]{1,3}(?:/[0-9]{1,3})?-?")
DATE_LINE = re.compile(rf"(?:.*号)?({DATE})")
_HEADING = re.compile(r"記|[0-9.]*[(【<]?(?:[附付]則|(?:施行|適用)期?日等?|経過措置)[)】>]?(?:\([^()]*\))?")
_FULL_STOP = re.compile(r"(?<=[るす])\.")
_LABELLED = re.compile(r"[^。、は:]{1,15}:")
# Squeezed, the number of "2 3年間は" would run into the length.
_NUMBERING = re.compile(
    r"(?:\s*(?:[附付]\s*則(?:\s*\([^()]*\))?|\((?:(?:施行|適用)期?日|経過措置|[0-9])\)|[-○・※]|第[0-9一二三四五六七八九]条(?=\s|この|本)"
    r"|[0-9](?:\.(?![0-9])|(?=\s+[^\s年月日かヶカ箇ケ]|この|本|ただし))))*"
)
# The law's number in (平成25年経済産業省令第34号) is no day of this notice.
_CITATION = re.compile(r"\([^()]*第[0-9〇一二三四五六七八九十百]+号(?:。以下[^()]*)?\)")
_BESIDE_DAY = re.compile(r"(?<=日)\((?:[月火水木金土日](?:曜日)?|以下「(?:施行|適用)日」という。?)\)")


@dataclass(frozen=True, slots=True)
class Sentence:
    """A sentence, squeezed and without its full stop. A title or a line of a list has none, and is not `closed`."""

    text: str
    position: Position
    closed: bool


def sentences_of(blocks: Iterable[Block], written: date | None = None) -> Iterator[Sentence]:
    """Each sentence with its days spelled out, and without citations. `written` gives 本年 its year."""
    speller = DaySpeller(written.year if written else None)
    for sentence in _as_printed(blocks):
        text = _CITATION.sub(_unless_period, speller.spelled_out(sentence.text))
        yield replace(sentence, text=_BESIDE_DAY.sub("", text))


def _unless_period(citation: re.Match[str]) -> str:
    return citation[0] if names_period(citation[0]) else ""


def _as_printed(blocks: Iterable[Block]) -> Iterator[Sentence]:
    pending = None
    for line in _lines(blocks):
        words = squeeze(line.text)
        in_mid_sentence = pending is not None and re.match("[ぁ-ん、]", pending.text[-1:])
        if _PAGE_NUMBER.fullmatch(words) or (DATE_LINE.fullmatch(words) and not in_mid_sentence):
            continue
        is_heading = _HEADING.fullmatch(words) and not names_period(words)
        if pending and (is_heading or _LABELLED.match(words) or len(pending.text) > _LONGEST):
            yield _finished(pending, closed=False)
            pending = None
        if is_heading:
            continue
        if pending is None and _stands_alone(words):
            yield _finished(Paragraph(_unnumbered(line.text), line.position), closed=False)
            continue
        for piece in filter(str.strip, re.split("(?<=。)", _FULL_STOP.sub("。", fold(line.text)))):
            text = pending.text + squeeze(piece) if pending else _unnumbered(piece)
            pending = Paragraph(text, (pending or line).position)
            if text.endswith("。") and text.count("(") <= text.count(")"):
                yield _finished(pending, closed=True)
                pending = None
    if pending:
        yield _finished(pending, closed=False)


def _lines(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    """A row of a table reads as a line of a list: 施行日:令和6年4月1日."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            yield from (Paragraph(":".join(filter(str.strip, row.texts)), row.position) for row in block.rows)


def _stands_alone(line: str) -> bool:
    return not re.search("[。は]", line) and bool(line.endswith(("日", "について", "号")) or _LABELLED.match(line))


def _unnumbered(text: str) -> str:
    return squeeze(_NUMBERING.sub("", fold(text), count=1))


def _finished(sentence: Paragraph, *, closed: bool) -> Sentence:
    return Sentence(sentence.text.removesuffix("。"), sentence.position, closed)
