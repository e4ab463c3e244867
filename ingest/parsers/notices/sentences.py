"""The sentences of a cover or an overview, whole again where a converter broke them over lines."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from ingest.blocks import Block, Paragraph, Position
from ingest.notation.dates import DATE
from ingest.notation.patterns import regex
from ingest.notation.relative_dates import DaySpeller
from ingest.notation.text import fold, squeeze
from ingest.parsers.notices.time_words import names_period

_LONGEST = 2000  # characters; lines that run on past this are a list, and joining them all would be slow
_PAGE_NUMBER = regex(r"-?[0-9]{1,3}(?:/[0-9]{1,3})?-?")
DATE_LINE = re.compile(rf"(?:.*号)?({DATE})")
# A heading's brackets may hold a day and a number. Other words there may narrow what follows.
_OF_HEADING = r"\((?![^()]*別表)(?:[^()]*[号日]\s*|抄|略|施行期日等|経過措置)\)"
_HEADING = regex(
    r"記|(?:[0-9.]*|第[0-9一二三四五六七八九]条)[(【<]?(?:[附付]則|(?:施行|適用)期?日等?|経過措置)[)】>]?"
    f"(?:{_OF_HEADING})?"
)
_FULL_STOP = regex(r"(?<=[るす])\.")
_LABELLED = regex(r"[^。、は:]{1,15}:")
_ITEM = (
    r"[一二三四五六七八九十]{1,2}(?:\s*:|(?=\s+[^\s年月日かヶカ箇ケ]|別表|J))"
    r"|\([0-9一二三四五六七八九]\)"
)
_ITEM_LINE = regex(rf"[-\s]*(?:{_ITEM}|(?:[0-9]\s|[・○])\s*(?:別表|J))")
# Squeezed, the number of "2 3年間は" would run into the length.
_NUMBERING = regex(
    rf"(?:\s*(?:[附付]\s*則(?:\s*{_OF_HEADING})?|\((?:(?:施行|適用)期?日等?|経過措置)\)|[-○・※]|{_ITEM}"
    r"|第[0-9一二三四五六七八九十]{1,3}条(?=\s|この|本|改正|別表|J|\([^()]*(?:期日|経過措置)\))"
    r"|[0-9](?:\.(?![0-9])|(?=\s+[^\s年月日かヶカ箇ケ]|この|本|ただし|前項|改正|別表|J))))*"
)
# A caption such as (別表第八の改正に伴う経過措置) adds nothing where its sentence names the same part.
_CAPTION = regex(r"^\(([^()]+?)(?:の(?:一部)?改正)?(?:に伴う|に関する|に係る|の)経過措置\)(?=.*\1(?![一二0-9]))")
# The law's number in (平成25年経済産業省令第34号) is no day of this notice. An earlier amendment's number stays.
_CITATION = regex(
    r"\((?![^()]*(?:別表|(?!20130605)[0-9]{8}[一-龥]))[^()]*[律令示発局則][0-9]*第[0-9〇一二三四五六七八九十百]+号(?:。以下[^()]*)?\)"
)
_WEEKDAY = regex(r"(?<=日)\([月火水木金土日](?:曜日)?\)")
_PART = "別表第|J[0-9]{4}|ただし"
_WHOLE_ITEM = regex(rf"(?:{_PART}).*(?:日\)?|年間)$")
_GOES_ON = regex(r"(?!この|これ|ただし)[ぁ-ん、]|\((?![^()]*(?:期日|経過措置)\))")
# Where it is a part's day that is so defined, 施行日 is not the general day, and the words stay to be held.
_DEFINITION = regex(rf"^((?:(?!{_PART}).)*[日)])\(以下「(?:施行|適用)日」という。?\)")


@dataclass(frozen=True, slots=True)
class Sentence:
    """A sentence, squeezed and without its full stop. A title or a line of a list has none, and is not `closed`.

    One that is `numbered` opens an article, a paragraph or an item, by its number or under a heading.
    """

    text: str
    position: Position
    closed: bool
    numbered: bool = False


def sentences_of(blocks: Iterable[Block], written: date | None = None) -> Iterator[Sentence]:
    """Each sentence with its days spelled out, and without citations. `written` gives 本年 its year."""
    speller = DaySpeller(written.year if written else None)
    for sentence in _as_printed(blocks):
        text = _CITATION.sub(_unless_period, speller.spelled_out(sentence.text.removesuffix("。")))
        yield replace(sentence, text=_CAPTION.sub("", _DEFINITION.sub(r"\1", _WEEKDAY.sub("", text))))


def _unless_period(citation: re.Match[str]) -> str:
    return citation[0] if names_period(citation[0]) else ""


def _as_printed(blocks: Iterable[Block]) -> Iterator[Sentence]:
    pending: Sentence | None = None
    headed = False
    for line in _lines(blocks):
        words, printed = squeeze(line.text), _FULL_STOP.sub("。", fold(line.text))
        awaits_day = pending is not None and re.search("(?:[ぁ-ん、]|規定|部分)$", pending.text[-2:])
        if _PAGE_NUMBER.fullmatch(words) or (DATE_LINE.fullmatch(words) and not awaits_day):
            continue
        is_heading = bool(_HEADING.fullmatch(words)) and not names_period(words)
        if pending and (is_heading or _ends_before(pending, printed)):
            yield pending
            pending = None
        if is_heading:
            headed = True
            continue
        if pending is None and _stands_alone(words) and not _ITEM_LINE.match(printed):
            yield _opened(printed, line.position, headed)
            headed = False
            continue
        for piece in filter(str.strip, re.split("(?<=。)", printed)):
            if pending is None:
                pending, headed = _opened(piece, line.position, headed), False
            else:
                is_caption = pending.text.startswith("(") and pending.text.endswith("経過措置)")
                more = _opened(piece, line.position, headed).text if is_caption else squeeze(piece)
                pending = replace(pending, text=pending.text + more, numbered=pending.numbered or is_caption)
            if pending.text.endswith("。") and pending.text.count("(") <= pending.text.count(")"):
                yield replace(pending, closed=True)
                pending = None
    if pending:
        yield pending


def _lines(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    """A row of a table reads as a line of a list: 施行日:令和6年4月1日."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            yield from (Paragraph(":".join(filter(str.strip, row.texts)), row.position) for row in block.rows)


def _ends_before(pending: Sentence, line: str) -> bool:
    """Whether words with no full stop are whole: they are a title or an item, or the next line opens a list's entry."""
    if _LABELLED.match(squeeze(line)) or len(pending.text) > _LONGEST:
        return True
    if re.search("(?<!又)は", pending.text):
        return False
    if pending.numbered and _ITEM_LINE.match(line):
        return True
    if pending.numbered or re.search(_PART, pending.text):
        return bool(_WHOLE_ITEM.search(pending.text)) and not _GOES_ON.match(squeeze(line))
    return pending.text.endswith("について") and not _GOES_ON.match(squeeze(line))


def _stands_alone(line: str) -> bool:
    return not re.search("[。は]", line) and bool(line.endswith(("日", "号")) or _LABELLED.match(line))


def _opened(text: str, position: Position, headed: bool) -> Sentence:
    rest = squeeze(_NUMBERING.sub("", text, count=1))
    return Sentence(rest, position, closed=False, numbered=headed or rest != squeeze(text))
