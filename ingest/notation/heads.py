"""The words with which a 新旧対照表 heads its columns."""

import re
from typing import Literal

from ingest.notation.text import squeeze

Side = Literal["new", "old"]

_HEADS: dict[Side, re.Pattern[str]] = {
    "new": re.compile(r"(改正後|改正案|改定後|改定案|改訂後|改訂案|新)(\([^()]*\))?"),
    "old": re.compile(r"(現行|改正前|改定前|改訂前|旧)(\([^()]*\))?"),
}
_LONGEST = 40  # characters of a line with both heads


def side_of(head: str) -> Side | None:
    """Which side a column head such as 改正後 or 現 行 names."""
    text = squeeze(head)
    return next((side for side, pattern in _HEADS.items() if pattern.fullmatch(text)), None)


def both_heads(line: str) -> tuple[Side, Side] | None:
    """The sides in the order in which a line such as 改正後 改正前 or (旧) (新) names them."""
    text = squeeze(line) if len(line) < 3 * _LONGEST else ""
    for cut in range(1, len(text) if len(text) < _LONGEST else 0):
        if (first := _side(text[:cut])) and (second := _side(text[cut:])) and first != second:
            return first, second
    return None


def _side(head: str) -> Side | None:
    return side_of(head[1:-1] if head[0] in "([〔【<" and head[-1] in ")]〕】>" else head)
