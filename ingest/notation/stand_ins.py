"""(略), (新設), (削る) and the other words that stand in for text in a 新旧対照表, in any brackets."""

import re
from typing import Literal

from ingest.notation.text import squeeze

Placeholder = Literal["omitted", "added", "removed"]

_WORDS: dict[Placeholder, tuple[str, ...]] = {
    "omitted": ("略", "同上", "同左"),
    "added": ("新設", "新規", "追加"),
    "removed": ("削除", "削る"),
}
_MEANINGS = {word: meaning for meaning, words in _WORDS.items() for word in words}


def _pattern(meaning: Placeholder) -> str:
    spaced = "|".join(r"\s*".join(word) for word in _WORDS[meaning])
    return rf"[(\[〔]\s*(?:{spaced})\s*[)\]〕]"


# For use inside other patterns, on folded text.
OMITTED, ADDED, REMOVED = _pattern("omitted"), _pattern("added"), _pattern("removed")
STAND_IN = f"(?:{OMITTED}|{ADDED}|{REMOVED})"


def placeholder(text: str) -> Placeholder | None:
    """What a text means that is only such a word."""
    match = re.fullmatch(r"[(\[〔](\w+)[)\]〕]", squeeze(text))
    return _MEANINGS.get(match[1]) if match else None
