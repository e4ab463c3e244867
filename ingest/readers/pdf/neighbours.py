"""Where a full line ends after all, as the other cells of its row show."""

from collections import defaultdict
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

from ingest.notation.text import squeeze
from ingest.readers.pdf.numbering import label_length
from ingest.readers.pdf.wrapping import SetLine, may_end

Lines = list[SetLine]  # One paragraph.
_Break = tuple[Lines, Lines]  # Two paragraphs that follow each other.
_CONTEXT = 8  # Characters on either side of a break by which it is known again.
_AHEAD = 3  # Lines after a break that are looked at.
_ALIKE = 3  # Characters that two entries of one list open or close with alike.


def parted(lines: Lines, begins: Callable[[Lines, Lines], bool]) -> list[Lines]:
    """Cuts a paragraph wherever `begins` says so, given the lines since the last cut and the next few."""
    parts = [lines[:1]]
    for index in range(1, len(lines)):
        if begins(parts[-1], lines[index : index + _AHEAD]):
            parts.append([])
        parts[-1].append(lines[index])
    return parts


class Neighbours:
    """The breaks between the paragraphs of a row's other cells. In a comparison they are found by their words."""

    def __init__(self, cells: list[list[Lines]], comparison: bool) -> None:
        self._cells, self._comparison = cells, comparison

    def show_break(self, lines: Lines, rest: Lines) -> bool:
        shows = _same_break if self._comparison else _level_entries
        others = self._breaks.get(self._key(lines), ())
        return any(shows(lines, rest, *other) for other in others) and may_end(lines, rest[0])

    @cached_property
    def _breaks(self) -> dict[str | int, list[_Break]]:
        breaks = defaultdict(list)
        for cell in self._cells:
            for above, below in pairwise(cell):
                breaks[self._key(above)].append((above, below))
        return breaks

    def _key(self, lines: Lines) -> str | int:
        return _ending(lines) if self._comparison else lines[-1].line.surface.page


def _same_break(lines: Lines, rest: Lines, above: Lines, below: Lines) -> bool:
    """The other side ends a paragraph with the same words. The same words follow, or both go on at one height."""
    if _opening(rest) == _opening(below):
        return True
    return len(lines) == len(above) == 1 and _level(lines[0], above[0]) and _level(rest[0], below[0])


def _level_entries(lines: Lines, rest: Lines, above: Lines, below: Lines) -> bool:
    """A neighbour begins an entry beside each part, and the parts are alike or have a blank line between them."""
    if not (_level(rest[0], below[0]) and _level(lines[0], above[0])):
        return False
    first, second = _text(lines), _text(rest[: len(lines)])
    alike = first[:_ALIKE] == second[:_ALIKE] or first[-_ALIKE:] == second[-_ALIKE:]
    return alike or len(above) > len(lines) == 1


def _level(line: SetLine, other: SetLine) -> bool:
    a, b = line.line, other.line
    return a.surface.page == b.surface.page and abs(a.box[1] - b.box[1]) < 0.4 * a.size


def _ending(lines: Lines) -> str:
    return squeeze(_text(lines[-2:])[-2 * _CONTEXT :])[-_CONTEXT:]


def _opening(lines: Lines) -> str:
    """Without the item's number, which one side may have gained."""
    text = _text(lines[:2])
    return squeeze(text[label_length(text) :])[:_CONTEXT]


def _text(lines: Lines) -> str:
    return "".join(set_line.line.text for set_line in lines)
