"""The words with which a 新旧対照表 heads its columns and stands in for text."""

import re
from typing import Literal

from ingest.notation.text import squeeze

Side = Literal["new", "old"]
Placeholder = Literal["omitted", "added", "removed"]

_HEADS: dict[Side, re.Pattern[str]] = {
    "new": re.compile(r"(改正後|改正案|改定後|改定案|改訂後|改訂案|新)(\([^()]*\))?"),
    "old": re.compile(r"(現行|改正前|改定前|改訂前|旧)(\([^()]*\))?"),
}
_PLACEHOLDERS: dict[str, Placeholder] = {
    "略": "omitted",
    "同上": "omitted",
    "同左": "omitted",
    "新設": "added",
    "新規": "added",
    "追加": "added",
    "削除": "removed",
    "削る": "removed",
}


def side_of(head: str) -> Side | None:
    """Which side a column head such as 改正後 or 現 行 names."""
    text = squeeze(head)
    return next((side for side, pattern in _HEADS.items() if pattern.fullmatch(text)), None)


def placeholder(text: str) -> Placeholder | None:
    """What a text means that is only (略), (新設), (削除) or the like."""
    match = re.fullmatch(r"[(\[〔](\w+)[)\]〕]", squeeze(text))
    return _PLACEHOLDERS.get(match[1]) if match else None
