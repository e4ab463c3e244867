"""Cuts the two sides of one long row into pairs of what stands side by side."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from ingest.blocks import Block, Box, Paragraph, Position, Table
from ingest.comparison import Pair
from ingest.parsers.comparisons.landmarks import landmarks
from ingest.parsers.comparisons.unmarked import unmarked
from ingest.redline.alignment import equal_runs

# How far down its page a box begins, as the text is read.
Depth = Callable[[Box], float]
_LEVEL = 5.0  # Points by which the tops of two paragraphs that stand side by side may differ.
_ALIKE = 60
_MOST_TRIALS = 400_000_000  # Matching every paragraph with every other takes a bit of memory each.


@dataclass(frozen=True, slots=True)
class _Entry:
    block: Block
    unchanged: str
    place: tuple[int, float] | None


_Side = Sequence[_Entry]
_Matcher = Callable[[_Side, _Side], Iterator[tuple[int, int]]]


def pair_up(new: Sequence[Block], old: Sequence[Block], row: Position, depth: Depth) -> list[Pair]:
    """Pairs blocks by position where the texts bear it out, then by text: sides drift, and Word has no positions."""
    left, right = ([_entry(block, depth) for block in side] for side in (new, old))
    return [_pair(*cut, row) for cut in _cut(left, right, (_level_and_alike, _landmarks, _same_text, _level))]


def depth_in(table: Table) -> Depth:
    """How far along its page a box of this table is. On a turned page, where the columns lie shows the direction."""
    for row in table.rows:
        boxes = [box for cell in row.cells if cell.blocks and (box := cell.blocks[0].position.box)]
        if len(boxes) > 1:
            first, last = boxes[0], boxes[-1]
            if first[2] <= last[0] or last[2] <= first[0]:
                return (lambda box: box[1]) if first[0] < last[0] else (lambda box: -box[3])
            return (lambda box: -box[2]) if first[1] < last[1] else (lambda box: box[0])
    return lambda box: box[1]


def _entry(block: Block, depth: Depth) -> _Entry:
    page, box = block.position.page, block.position.box
    unchanged = unmarked(block) if isinstance(block, Paragraph) else "\t"
    return _Entry(block, unchanged, (page, depth(box)) if page and box else None)


def _cut(new: _Side, old: _Side, matchers: Sequence[_Matcher]) -> Iterator[tuple[_Side, _Side]]:
    if not (new and old):
        yield from (([entry], []) for entry in new)
        yield from (([], [entry]) for entry in old)
        return
    if not matchers:
        if len(new) == len(old):
            yield from (([left], [right]) for left, right in zip(new, old, strict=True))
        else:
            yield new, old
        return
    done_new = done_old = 0
    for i, j in matchers[0](new, old):
        yield from _cut(new[done_new:i], old[done_old:j], matchers[1:])
        yield new[i : i + 1], old[j : j + 1]
        done_new, done_old = i + 1, j + 1
    yield from _cut(new[done_new:], old[done_old:], matchers[1:])


def _level(new: _Side, old: _Side) -> Iterator[tuple[int, int]]:
    i = j = 0
    while i < len(new) and j < len(old) and (left := new[i].place) and (right := old[j].place):
        if left[0] == right[0] and abs(left[1] - right[1]) <= _LEVEL:
            yield i, j
            i, j = i + 1, j + 1
        elif left < right:
            i += 1
        else:
            j += 1


def _level_and_alike(new: _Side, old: _Side) -> Iterator[tuple[int, int]]:
    return ((i, j) for i, j in _level(new, old) if _alike(new[i], old[j]))


def _landmarks(new: _Side, old: _Side) -> Iterator[tuple[int, int]]:
    return iter(landmarks([entry.unchanged for entry in new], [entry.unchanged for entry in old]))


def _same_text(new: _Side, old: _Side) -> Iterator[tuple[int, int]]:
    if len(new) * len(old) > _MOST_TRIALS:
        return
    # Wholly changed paragraphs have no text to match by.
    left = [entry.unchanged or "\nnew" for entry in new]
    right = [entry.unchanged or "\nold" for entry in old]
    for i, j, size in equal_runs(left, right):
        yield from ((i + step, j + step) for step in range(size))


def _alike(new: _Entry, old: _Entry) -> bool:
    return fuzz.ratio(new.unchanged[:500], old.unchanged[:500]) >= _ALIKE


def _pair(new: _Side, old: _Side, row: Position) -> Pair:
    first = (new or old)[0].block.position
    sure = not (new and old) or (len(new) == len(old) and (_alike(new[0], old[0]) or any(_level(new, old))))
    left, right = (tuple(entry.block for entry in side) for side in (new, old))
    return Pair(left, right, first if first.page or first.line else row, uncertain=not sure)
