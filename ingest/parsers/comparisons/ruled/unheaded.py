"""Tables that look like a 新旧対照表, although no heads say so."""

from rapidfuzz import fuzz

from ingest.blocks import Paragraph, Problem, Row, Table, paragraphs
from ingest.messages import Message, joined
from ingest.notation.heads import side_of
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.parsers.comparisons.ruled.heads import HEAD_ROWS, Heads
from ingest.parsers.comparisons.unmarked import unmarked
from ingest.parsers.walking import has_underline

_ALIKE = 80
_COMPARED = 20_000  # Characters of each half. The time grows with their square.
_LONGEST_HEAD = 20


def sides_by_placeholders(table: Table) -> Heads | None:
    """The sides, told by (新設), which is on the old one. (削除) tells nothing: the old text itself may print it."""
    if len(table.rows[0].cells) != 2 or not _is_mirrored(table):
        return None
    left, right = (any(map(_is_added, half)) for half in _halves(table))
    if left == right:
        return None
    return Heads(range(1), range(1, 2)) if right else Heads(range(1, 2), range(1))


def unread_changes(table: Table, comparison_above: Table | None) -> Problem | None:
    """Why a table that is left as an ordinary one may hold changes."""
    if any(map(_names_sides_loosely, table.rows[:HEAD_ROWS])) and has_underline([table]):
        sign = Message("A table has underlines, and heads that begin like those of a comparison.")
    elif _is_mirrored(table):
        sign = Message("A table has two halves alike but for their underlines, and nothing to say which is new.")
    elif comparison_above and len(comparison_above.rows[-1].cells) == len(table.rows[0].cells):
        sign = Message("A table has no heads, and may continue the comparison before it.")
    else:
        return None
    return Problem(joined([sign, Message("It was read as an ordinary table.")]), table.position, touches_facts=True)


def _halves(table: Table) -> tuple[list[Paragraph], list[Paragraph]]:
    middle = len(table.rows[0].cells) // 2
    left, right = (
        list(paragraphs(block for row in table.rows for cell in row.cells[half] for block in cell.blocks))
        for half in (slice(middle), slice(middle, None))
    )
    return left, right


def _is_mirrored(table: Table) -> bool:
    """Whether changes are marked in it, and the rest of its two halves is much the same."""
    if len(table.rows[0].cells) % 2 or not any(p.underlined or _is_added(p) for p in paragraphs([table])):
        return False
    left, right = ("".join(map(unmarked, half))[:_COMPARED] for half in _halves(table))
    return fuzz.ratio(left, right) >= _ALIKE


def _is_added(paragraph: Paragraph) -> bool:
    return placeholder(paragraph.text) == "added"


def _names_sides_loosely(row: Row) -> bool:
    """Whether a row's cells only begin like the two heads, as 改定後点数 and 現行点数 do."""
    heads = [head for head in map(squeeze, row.texts) if len(head) <= _LONGEST_HEAD]
    openings = ((side_of(head[:end]) for end in range(len(head), 0, -1)) for head in heads)
    return {"new", "old"} <= {next(filter(None, longest_first), None) for longest_first in openings}
