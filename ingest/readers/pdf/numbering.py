"""The numbers and bullets that open an item. A wrapped line may open with a reference that looks the same."""

import re

from ingest.notation.text import fold

_NUMBER = r"[0-9０-９一二三四五六七八九十]+"
_ENCLOSED = r"[①-⑳㉑-㉟㊱-㊿⑴-⒇㈠-㈩]"
_ROMAN = r"[Ⅰ-Ⅻⅰ-ⅻ]"
_BRACKETED = rf"[（(](?:{_NUMBER}|[ア-ンa-zａ-ｚ]|{_ROMAN}|[ivx]{{2,4}})[）)]"
_BRANCHES = r"(?:[-－―の][0-9０-９]+)*"
_CODE = rf"[Ａ-Ｚ][0-9０-９]{{3}}{_BRANCHES}"
_DIVISION = rf"(?:別表)?第{_NUMBER}[条章節部項款]?(?:の{_NUMBER})*"
_LABEL = (
    rf"(?:{_DIVISION}|{_BRACKETED}|{_CODE}|{_ENCLOSED}|{_ROMAN}{_BRANCHES}[）).．]?"
    rf"|(?:注|備考)?{_NUMBER}(?:[.．の]{_NUMBER})*[）).．]?|[ア-ンへ](?![ァ-ヶー])[．.）)]?|[a-zａ-ｚ][\s）).．]|注(?=\s))"
)
_SET_OFF = re.compile(
    rf"(?:{_DIVISION}|{_BRACKETED}|{_ENCLOSED}|注?[０-９一二三四五六七八九十]+(?:の{_NUMBER})*|[ア-ンへ])\s"
    r"|[○◯●◎■□※【]|[（(](?:新設|削除|削る)[）)]$"
)
_SUB_ITEM = re.compile(rf"(?:{_BRACKETED}|{_ENCLOSED}|[ア-ン])\s")
_NUMBERED = re.compile(rf"[（(]?{_NUMBER}[）)．.]|{_ENCLOSED}")
_LABELLED = re.compile(_LABEL)
_BULLET = re.compile(r"[・･◆◇▶［〔＜]|[（(][注※]")
_OMISSION = re.compile(rf"(?>{_LABEL})(?:\s?[～~〜・、]\s?(?>{_LABEL})){{0,5}}(?:\s*[（(]略[）)]|\s+略)")
# What follows a number that is quoted or counted, and no item's.
_REFERENCE = re.compile(r"\s?(?:[、。，）)」』～]|及び|又は|並びに|若しくは|から|まで|の|に|を|は|が|と|で)")
_SERIES = (
    "イロハニホヘトチリヌルヲワカヨタレソツネナラム",
    "アイウエオカキクケコサシスセソタチツテトナニヌネノ",
    "abcdefghijklmnopqrstuvwxyz",
    "一二三四五六七八九十",
)


def label_length(text: str) -> int:
    """How many characters at the start of a line may be an item's number."""
    return match.end() if (match := _LABELLED.match(text)) else 0


def opens_item(text: str) -> bool:
    """Whether a line opens with a bullet, or with a number that a space sets off."""
    return bool(_SET_OFF.match(text))


def opens_sub_item(text: str) -> bool:
    """Whether a line opens with イ, (1) or ① and a space, which tell an item wherever the line begins."""
    return bool(_SUB_ITEM.match(text)) and may_open_item(text)


def is_numbered(text: str) -> bool:
    """Whether a line opens with (1), 1. or ①."""
    return bool(_NUMBERED.match(text))


def may_open_item(text: str) -> bool:
    """Whether a line opens with what is an item's number or bullet if the layout bears that out."""
    if not (length := label_length(text)):
        return bool(_BULLET.match(text))
    label, rest = text[:length], text[length:]
    # A kanji numeral or a figure needs a space or a bracket to be more than the start of 一般 or 20例.
    closed = not re.fullmatch(rf"{_DIVISION}|{_CODE}|{_NUMBER}(?:[.．の]{_NUMBER})*", label) or rest[:1].isspace()
    return closed and not _REFERENCE.match(rest)


def is_omission(text: str) -> bool:
    """Whether a line stands for items that are left out, such as 注１～10 （略）."""
    return bool(_OMISSION.fullmatch(text))


def is_next_item(text: str, following: str) -> bool:
    """Whether the second line's number comes after the first's, as ロ after イ, or both have the same bullet."""
    if (bullet := _BULLET.match(text)) and following.startswith(bullet[0]):
        return True
    labels = (fold(line[: label_length(line)]) for line in (text, following))
    before, after = (re.fullmatch(r"(.*?)([0-9]+|\w)([章条節部項款]?\W*)", label) for label in labels)
    if not (before and after and before.group(1, 3) == after.group(1, 3)):
        return False
    if before[2].isdecimal() and after[2].isdecimal():
        return int(after[2]) == int(before[2]) + 1
    return any(before[2] + after[2] in series for series in _SERIES)
