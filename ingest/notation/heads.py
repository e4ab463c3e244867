"""A line that holds both column heads of a 新旧対照表."""

from ingest.notation.marks import Side, side_of
from ingest.notation.text import squeeze

_LONGEST = 40


def both_heads(line: str) -> tuple[Side, Side] | None:
    """The sides in the order in which a line such as 改正後 改正前 or (旧) (新) names them."""
    text = squeeze(line) if len(line) < 3 * _LONGEST else ""
    for cut in range(1, len(text) if len(text) < _LONGEST else 0):
        if (first := _side(text[:cut])) and (second := _side(text[cut:])) and first != second:
            return first, second
    return None


def _side(head: str) -> Side | None:
    return side_of(head[1:-1] if head[0] in "([〔【<" and head[-1] in ")]〕】>" else head)
