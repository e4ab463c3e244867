"""An appendix (別表) of the 解釈 as people cite it, in Japanese, English or Chinese."""

import re
from dataclasses import dataclass

from kanjize import number2kanji

from ingest.notation.dates import numeral
from ingest.notation.patterns import regex
from ingest.notation.text import fold

# Before 2014 the ordinance had two paragraphs (項), and labs still name the two routes by them.
_PARAGRAPHS = {1: tuple(range(1, 12)), 2: (12,)}
_LONGEST = 200

# Labs' own pages have 十ニ, with the katakana, and typists put ー for 一: neither is 別表第十.
_NUMERAL = (
    r"(?:[1-9][0-9]?(?![0-9])|(?:十[一二三四五六七八九ニー]?|[一二三四五六七八九])(?! ?[一二三四五六七八九十ニー]))"
)
_WORD = r"(?:[別别附] ?表 ?第?|附[录錄]|(?<![A-Z])(?:APPENDI(?:X|CES)|APPX\.?|(?:APPENDED|ATTACHED) TABLE)(?: ?NO\.?)?)"
_PARAGRAPH = (
    r"(?:省令 ?第? ?[12一二] ?[項项](?:基準)?|"
    r"(?:(?:MINISTERIAL )?ORDINANCE,? (?:ARTICLE|CLAUSE|ITEM)|PROVINCIAL ORDER) ?[12](?![0-9]))"
)
_CHAPTER = rf"(?:第? ?{_NUMERAL} ?章|(?:CHAPTER|CHAP\.?|CH\.?) ?{_NUMERAL})"
_STEP = r"(?: ?の?(?:\((?:[0-9]{1,3}(?:の[0-9]{1,2})*|[ァ-ンA-Z])\)|[ァ-ン](?![ァ-ー])|\.[0-9]{1,2}|(?<=の)[0-9]{1,2}))"
# One digit only: the 10 of "別表第8 10" is another appendix, and must not pass for a clause.
_ITEM = r"(?:第?[0-9][項项]|(?:(?:CLAUSE|SECTION) ?)?[0-9](?![0-9]|-[0-9]| ?[章年版月]))"
_CLAUSE = rf"(?:{_ITEM}{_STEP}*|[附付]?表 ?第? ?{_NUMERAL})"
_AND = r" ?(?:[,、・&]|及び|および|並びに|AND) ?"
_FURTHER = rf"(?:{_CLAUSE}(?<![0-9])|[1-3](?![0-9.]| ?[章年版月])|\([0-9]{{1,3}}\))"
# Finds a citation in a text that is folded and in upper case.
APPENDIX = regex(
    rf"(?:(?P<paragraph>{_PARAGRAPH})(?: ?の?(?P<opened>\()?{_WORD} ?(?P<within>{_NUMERAL}))?"
    rf"|{_WORD} ?(?P<number>{_NUMERAL}))"
    rf"(?: ?(?:~|-|から|TO) ?(?:{_WORD}|第)? ?(?P<last>{_NUMERAL})(?! ?章)(?:まで)?)?"
    rf"(?:[ ,の]{{0,2}}(?P<chapter>{_CHAPTER}|\({_CHAPTER}\)))?"
    rf"(?:[ の]?(?P<bracket>\()?(?P<clause>{_CLAUSE}(?:{_AND}{_FURTHER})*)(?(bracket)\)))?(?(opened)\))"
)
# The 解釈's own names. The Order and the enforcement rules have appendices with the same numbers.
_SOURCE = regex(
    r"(?:(?:PSE|DENAN|METI|電気用品安全法|電安法|電気用品|技術上の基準を定める省令|技術基準(?:省令)?"
    r"|解釈(?:通達)?)[ :の]*)*"
)


@dataclass(frozen=True, slots=True)
class AppendixCitation:
    """A cited appendix, or a run of them as in 省令第1項. `clause` is as written, in one width."""

    numbers: tuple[int, ...]
    chapter: int | None = None
    clause: str | None = None

    def __str__(self) -> str:
        """The appendix and chapter in their one spelling: 別表第八, 別表第十第5章, 別表第一~第十一."""
        first, last = (number2kanji(self.numbers[end]) for end in (0, -1))
        name = f"別表第{first}" if first == last else f"別表第{first}~第{last}"
        return f"{name}第{self.chapter}章" if self.chapter else name


def parse_appendix(text: str) -> AppendixCitation | None:
    """Reads a text that is just the citation of an appendix; None for any other."""
    if len(text) > _LONGEST:
        return None
    folded = " ".join(fold(text).upper().split())
    source = _SOURCE.match(folded)
    match = APPENDIX.fullmatch(folded, source.end() if source else 0)
    return appendix_of(match) if match else None


def appendix_of(match: re.Match[str]) -> AppendixCitation | None:
    """What a match of APPENDIX cites. None where it contradicts itself, as 省令第2項 別表第八 does."""
    allowed = _PARAGRAPHS[_number_in(match["paragraph"])] if match["paragraph"] else None
    if named := match["number"] or match["within"]:
        numbers = tuple(range(_number_in(named), _number_in(match["last"] or named) + 1))
    else:
        numbers = allowed if allowed and not match["last"] else ()
    if not numbers or (allowed and not set(numbers) <= set(allowed)):
        return None
    if len(numbers) > 1 and (match["chapter"] or match["clause"]):
        return None
    return AppendixCitation(numbers, _number_in(match["chapter"]) if match["chapter"] else None, match["clause"])


def _number_in(text: str) -> int:
    return numeral(re.findall(_NUMERAL, text)[0].replace("ニ", "二").replace("ー", "一"))
