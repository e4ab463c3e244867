"""Whether the table that opens a page is the one that closed the page before."""

import re

from ingest.notation.text import fold
from ingest.readers.pdf.grid import Grid, Item, same_place
from ingest.readers.pdf.joining import join, repeated_head
from ingest.readers.pdf.wrapping import SetLine

_RUNNING_LINES = 3
_COUNTER = re.compile(r"\d+ ?/ ?\d+$|- ?\d+ ?-|\d+ ?(頁|ページ)|(?<=[一二三四五六七八九十]) ?- ?\d+$")
_LABEL = re.compile(r"\(?別[紙添]\d*\)?")


def continue_table(items: list[Item], before: list[Item], page: list[Item]) -> bool:
    """Adds the page to the items if it continues their last table. `before` is the previous page as read."""
    foot, head = _lines_to_table(before[::-1]), _lines_to_table(page)
    if foot is not None and head is not None and isinstance(rest := page[len(head)], Grid):
        grid = next(item for item in reversed(items) if isinstance(item, Grid))
        own_foot, own_head = _not_running(foot[::-1], page), _not_running(head, before)
        # One title over two headed comparisons is no running head.
        titled = not all(_LABEL.fullmatch(_wording(line)) for line in head)
        parted = own_foot or own_head or (titled and rest.sides and repeated_head(grid, rest))
        open_top = all(slot.open_top for slot in rest.bands[0].slots)
        if (open_top or not parted) and join(grid, rest):
            del items[len(items) - len(foot) :]
            items += [*own_foot, *own_head, *page[len(head) + 1 :]]
            return True
    return False


def _lines_to_table(page: list[Item]) -> list[SetLine] | None:
    lines: list[SetLine] = []
    for item in page:
        if isinstance(item, Grid):
            return lines
        lines.append(item)
    return None


def _not_running(lines: list[SetLine], page: list[Item]) -> list[SetLine]:
    """Leaves out running heads and feet, which stand in the same place on the other page."""
    if not 0 < len(lines) <= _RUNNING_LINES:
        return lines
    others = [item for item in page if isinstance(item, SetLine)]
    return [line for line in lines if not any(_repeats(line, other) for other in others)]


def _repeats(line: SetLine, other: SetLine) -> bool:
    return same_place(line.line.box[1], other.line.box[1]) and _wording(line) == _wording(other)


def _wording(set_line: SetLine) -> str:
    return _COUNTER.sub("", fold(set_line.line.text))
