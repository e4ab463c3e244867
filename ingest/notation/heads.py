"""The words with which a 新旧対照表 heads its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ingest.notation.dates import NUMERAL, YEAR
from ingest.notation.patterns import regex
from ingest.notation.text import squeeze

Side = Literal["new", "old"]
Purpose = Literal["amendment", "draft", "erratum"]

_LONGEST = 80  # characters of a head, or of a line with both
_BRACKETS = str.maketrans(dict.fromkeys("[{〔【〖〘〈《≪«<「『", "(") | dict.fromkeys("]}〕】〗〙〉》≫»>」』", ")"))
_ORNAMENTS = "○〇◯●◎■□◆◇▼▽★☆※*・-~:"
_BRACKETED = regex(r"\(((?:[^()]|\([^()]*\))*)\)")
_DATED = regex(
    rf"{YEAR}(?:年度?(?:{NUMERAL}月(?:{NUMERAL}日)?)?|\.[0-9.]+)(?:付け?|施行|適用|改[正定訂]|から|以[降前]|まで|時点|現在|版|~)*$"
)

_REVISION = "(?:一部|今回の?)?改[正定訂]"
_RULES = "の?(?:規定|条文|条項|規程|規則|通知|通達|解釈|告示|省令|政令|法|条例|要綱|要領|指針|ガイドライン|欄)"
_THINGS = "の?(?:基準|規格|様式|内容|記載|記述|文|文章|文言|版|制度)"
# The words of each side, with what they show the paper to be.
_HEADS: tuple[tuple[Side, Purpose, str], ...] = (
    # Ministries leave 改正案 standing over notices that they have issued, so it shows no draft.
    ("new", "amendment", f"{_REVISION}(?:後?案|後(?:{_RULES}|{_THINGS})?|版|条文)?|新(?:{_RULES})?|見直し後"),
    ("old", "amendment", f"(?:{_REVISION}前|現行)(?:{_RULES}|{_THINGS})?|旧(?:{_RULES})?|見直し前"),
    ("new", "draft", f"(?:見直し後?|修正|{_REVISION}[素原試]|新{_RULES})案"),
    ("new", "erratum", f"正|修正後(?:{_RULES}|{_THINGS})?"),
    ("old", "erratum", f"誤り?|修正前(?:{_RULES}|{_THINGS})?"),
)
# Ordinary tables have these too.
_DOUBTFUL_HEADS: tuple[tuple[Side, Purpose, str], ...] = (
    ("new", "amendment", f"(?:変更|更新)後(?:{_RULES}|{_THINGS})?|新{_THINGS}|今回"),
    ("old", "amendment", f"(?:変更|更新)前(?:{_RULES}|{_THINGS})?|旧{_THINGS}|前回|現在?|従[前来]"),
    ("new", "draft", "(?:変更後?)?案"),
    ("new", "erratum", f"訂正後(?:{_RULES}|{_THINGS})?"),
    ("old", "erratum", f"訂正前(?:{_RULES}|{_THINGS})?"),
)
_OLD = regex("[前旧現誤従]")  # every old head has one, which spares most lines the search
_NUMBERING = regex(r"No\.?|番号|項番|通番", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class ColumnHead:
    """What a head says. A `doubtful` one, such as 変更後, names a side only under a comparison's title."""

    side: Side
    purpose: Purpose = "amendment"
    doubtful: bool = False
    remarks: tuple[str, ...] = ()


_WORDS = {
    regex(words): ColumnHead(side, purpose, doubtful=heads is _DOUBTFUL_HEADS)
    for heads in (_HEADS, _DOUBTFUL_HEADS)
    for side, purpose, words in heads
}


def column_head(head: str) -> ColumnHead | None:
    """Reads a head in any brackets and spacing, with whatever stands in brackets beside it."""
    text = squeeze(head).translate(_BRACKETS).strip(_ORNAMENTS) if len(head) < 3 * _LONGEST else ""
    if not 0 < len(text) < _LONGEST:
        return None
    remarks = _BRACKETED.findall(text)
    word = _BRACKETED.sub("", text)
    if (dated := _DATED.search(word)) and dated[0] != text:
        word, remarks = word[: dated.start()], [*remarks, dated[0]]
    if word == "案" and remarks:  # 【改正後】案
        word, remarks = "", [*remarks, word]
    if not word and remarks and (inner := column_head(remarks[0])):
        names_both = any(side_of(remark) not in (None, inner.side) for remark in remarks[1:])
        return None if names_both else _remarked(inner, remarks[1:])
    meaning = _word(word) or (_word(f"{word}案") if "案" in remarks else None)  # 見直し(案)
    return _remarked(meaning, remarks) if meaning else None


def side_of(head: str) -> Side | None:
    """Which side a column head such as 改正後, 【現 行】 or 正 names, whatever the table's title."""
    meaning = column_head(head)
    return meaning.side if meaning and not meaning.doubtful else None


def sides_among(heads: Sequence[str], *, titled: bool = False) -> dict[int, ColumnHead]:
    """The new and the old head of a row by their places in it, or nothing. `titled`: under a comparison's title."""
    named = {place: meaning for place, head in enumerate(heads) if (meaning := column_head(head))}
    # 訂正前 and 訂正後 need no title, except over a numbered list, whose rows a comparison would not keep apart.
    corrects = not any(_NUMBERING.fullmatch(squeeze(head)) for head in heads if len(head) < _LONGEST)
    sure = {place: head for place, head in named.items() if not head.doubtful}
    likely = {place: head for place, head in named.items() if place in sure or (corrects and head.purpose == "erratum")}
    amending = {place: head for place, head in sure.items() if head.purpose == "amendment"}
    choices = (sure, named if titled else likely, amending)
    return next((pair for pair in choices if sorted(head.side for head in pair.values()) == ["new", "old"]), {})


def heads_on_line(line: str, *, titled: bool = False) -> list[ColumnHead]:
    """The two heads, in order, of a line such as 改正後 改正前 or (旧) (新), or nothing."""
    text = squeeze(line) if len(line) < 3 * _LONGEST else ""
    if len(text) >= _LONGEST or not _OLD.search(text) or line.strip() == "正誤":  # the heading of errata
        return []
    # From the right, as what stands in brackets belongs to the head before it.
    pairs = (sides_among([text[:cut], text[cut:]], titled=titled) for cut in range(len(text) - 1, 0, -1))
    return list(next(filter(None, pairs), {}).values())


def both_heads(line: str) -> tuple[Side, Side] | None:
    """The sides in the order in which a line such as 改正後 改正前 or (旧) (新) names them."""
    heads = heads_on_line(line)
    return (heads[0].side, heads[1].side) if heads else None


def _word(word: str) -> ColumnHead | None:
    return next((head for words, head in _WORDS.items() if words.fullmatch(word)), None)


def _remarked(head: ColumnHead, remarks: list[str]) -> ColumnHead:
    """The head with its remarks. One that marks a draft, or names the side again as in 改正後(新), is not kept."""
    purpose, doubtful, kept = head.purpose, head.doubtful, list(head.remarks)
    for remark in remarks:
        again = _word(remark)
        if re.fullmatch("[素原試]?案|未定稿", remark):
            purpose = "draft"
        elif again and again.side == head.side:
            purpose = again.purpose if purpose == "amendment" else purpose
        else:
            kept.append(remark)
    return ColumnHead(head.side, purpose, doubtful, tuple(kept))
