"""The forms in which names are compared, from strict to loose."""

import re
from functools import lru_cache

from ingest.notation.text import fold

_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_DASH_FOR_LONG_VOWEL = re.compile(r"(?<=[ァ-ヶ])-")
_MARKS = re.compile(r"[\W_]+")
_PLURAL = re.compile(r"[sｓ](?![a-z])", re.IGNORECASE)
_WORD = re.compile(r"[a-z]{3,}")
# Spellings that writers swap freely: コンベヤ and コンベア, 掃除器 and 掃除機, 丸形 and 丸型.
_VARIANTS = str.maketrans("ァィゥェォャュョッヤヴヂヅ器型付燈", "アイウエオアユヨツアブジズ機形附灯", "ー")
_LARGE_KANA = str.maketrans("ャュョッ", "ヤユヨツ")
_ELECTRIC = re.compile(r"^(?:electric(?:al)?|電気式?|電動式?|デンキ|デンドウ)")


@lru_cache(maxsize=1024)
def strict(text: str) -> str:
    """A name's key, in which width, case, spacing, brackets and kana script make no difference."""
    return _MARKS.sub("", _DASH_FOR_LONG_VOWEL.sub("ー", fold(text).casefold().translate(_KATAKANA)))


@lru_cache(maxsize=1024)
def statutory(text: str) -> str:
    """A strict key for a statute's name, which may be printed with large kana: おもちや for おもちゃ."""
    return strict(text).translate(_LARGE_KANA)


def loose(text: str) -> str:
    """A strict key that also ignores plurals, long vowels, small kana and interchangeable kanji."""
    if _PLURAL.search(text):
        text = _WORD.sub(_singular, fold(text).casefold())
    return strict(text).translate(_VARIANTS)


def stem(key: str) -> str:
    """A loose key without its leading "electric", which everyday speech leaves out."""
    return _ELECTRIC.sub("", key)


def _singular(match: re.Match[str]) -> str:
    word = match[0]
    if not word.endswith("s") or word.endswith(("ss", "us")):
        return word
    if word.endswith("ies"):
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("ches", "shes", "sses", "xes")) else word[:-1]
