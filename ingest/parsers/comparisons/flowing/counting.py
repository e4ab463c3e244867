"""Each column counts its clauses on without a gap, which shows where the column ends."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from ingest.notation.heads import Side
from ingest.parsers.clauses.numbering import Label
from ingest.parsers.comparisons.flowing.pieces import Piece

_LONGEST = 200


def counted_cuts(
    pieces: Sequence[Piece], stretch: range, sides: tuple[Side, Side], side_at: Callable[[int], Side | None]
) -> list[int]:
    """How many of the stretch's pieces may go to the first of `sides` with the fewest breaks in counting."""
    labels = [pieces[index].label for index in stretch]
    styles = [label.style for label in labels if label and label.first]
    if not styles or len(stretch) > _LONGEST:
        return list(range(len(stretch) + 1))
    style = "1" if "1" in styles else styles[0]

    def counted(indexes: Iterable[int], side: Side | None = None) -> list[Label]:
        printed = (pieces[index].label for index in indexes if side in (None, side_at(index)))
        return [label for label in printed if label and label.style == style and label.first]

    earlier = range(max(stretch.start - _LONGEST, 0), stretch.start)
    later = range(stretch.stop, min(stretch.stop + _LONGEST, len(pieces)))
    around = [(counted(earlier, side)[-1:], counted(later, side)[:1]) for side in sides]
    breaks = [
        sum(
            _breaks([*last, *counted(part), *following])
            for part, (last, following) in zip((stretch[:cut], stretch[cut:]), around, strict=True)
        )
        for cut in range(len(stretch) + 1)
    ]
    return [cut for cut, count in enumerate(breaks) if count == min(breaks)]


def _breaks(labels: list[Label]) -> int:
    return sum(not _counts_on(label.last, following.first) for label, following in pairwise(labels))


def _counts_on(last: tuple[int, ...], first: tuple[int, ...]) -> bool:
    """After 1.2 come 1.2.1, 1.3 and 2, or a new list's 1."""
    steps = [(*last[:depth], last[depth] + 1) for depth in range(len(last))]
    return first in (*steps, (*last, 1), (1,))
