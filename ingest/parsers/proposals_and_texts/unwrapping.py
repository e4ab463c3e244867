"""A standard's lines, without page furniture and joined again into paragraphs."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from ingest.blocks import Block, Paragraph
from ingest.notation.editions import parse_edition_id
from ingest.notation.text import squeeze, tidy

_SENTENCE_END = re.compile(r"[。｡:：;；][)）」]?$")
_OPENS = re.compile(r"[-－・]\s|注記?[\s0-9]|\(?[a-z]\)\s|\([0-9]{1,2}\)\s")
_LONGEST_PARAGRAPH = 5000
_FULL = 60  # half-width columns: a shorter line ended because its paragraph did


def width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WFA" else 1 for char in text)


def ends_sentence(text: str) -> bool:
    return _SENTENCE_END.search(text) is not None


def running_head(blocks: Iterable[Block]) -> str | None:
    """The edition's id that stands alone on a line, page after page."""
    alone = Counter(filter(None, map(_edition_alone, blocks)))
    return next((edition for edition, times in alone.most_common(1) if times > 1), None)


def without_head(blocks: Sequence[Block], head: str | None) -> list[Block]:
    """The blocks without the running head, and without the page number that goes with it."""
    kept: list[Block] = []
    for block in blocks:
        if head is None or _edition_alone(block) != head:
            kept.append(block)
        elif kept and isinstance(kept[-1], Paragraph) and squeeze(kept[-1].text).isdecimal():
            kept.pop()
    return kept


def _edition_alone(block: Block) -> str | None:
    return parse_edition_id(block.text) if isinstance(block, Paragraph) and len(block.text) < 40 else None


def unwrap(blocks: Iterable[Block]) -> tuple[Paragraph, ...]:
    """Joins wrapped lines into paragraphs. A table gives a paragraph for each row."""
    done: list[Paragraph] = []
    open_line = False
    for block in blocks:
        if not isinstance(block, Paragraph):
            done += [Paragraph(" | ".join(map(tidy, row.texts)), row.position) for row in block.rows]
            open_line = False
            continue
        text = tidy(block.text)
        if open_line and len(done[-1].text) < _LONGEST_PARAGRAPH and not _OPENS.match(block.text.lstrip()):
            done[-1] = Paragraph(joined([done[-1].text, text]), done[-1].position)
        else:
            done.append(Paragraph(text, block.position))
        is_title = len(done) == 1 and not re.search("[、，,はを]", done[0].text[:200])
        open_line = width(text[:_FULL]) >= _FULL and not ends_sentence(text) and not is_title
    return tuple(done)


def joined(lines: Iterable[str]) -> str:
    """The lines as one text, in which a space stays only between Latin words."""
    text = ""
    for line in map(str.strip, lines):
        text += f" {line}" if re.fullmatch("[0-9A-Za-z,]{2}", text[-1:] + line[:1]) else line
    return text
