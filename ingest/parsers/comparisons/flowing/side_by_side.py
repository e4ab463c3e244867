"""Pages whose rows hold both columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from rapidfuzz import fuzz

from ingest.blocks import Block, Cell, Problem, Row, Table
from ingest.comparison import Pair
from ingest.notation.heads import Side
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.parsers.clauses.numbering import read_label
from ingest.parsers.comparisons.flowing.heads import Head

STANDS_ON: dict[str | None, Side] = {"removed": "new", "added": "old"}


@dataclass(frozen=True, slots=True)
class Halves:
    """One row cut in two. `aside` is what stands in a column that is neither side."""

    row: Row
    new: tuple[Cell, ...]
    old: tuple[Cell, ...]
    aside: tuple[Cell, ...] = ()


def cut_page(rows: Sequence[Row], head: Head, last: Head) -> tuple[list[Halves], Head, int]:
    """Each row cut where its like are best cut, the last cut made, and how two-sided the page looks."""
    halves: list[Halves] = []
    for width, group in groupby(rows, key=lambda row: len(row.cells)):
        alike = list(group)
        last = max(_cuts(width, head, last), key=lambda cut: sum(_evidence(_cut(row, cut)) for row in alike))
        halves += [_cut_padded(row, last) for row in alike]
    return halves, last, sum(map(_evidence, halves))


def _cuts(width: int, head: Head, last: Head) -> list[Head]:
    """The ways to cut a row of this width. The likeliest comes first, for rows that give no evidence."""
    half = Head(head.left, split=max(width // 2, 1))
    if width % 2 or head.start or head.stop:
        return [last, head, Head(head.left, split=(width + 1) // 2)]
    if width == 2 or width > 2 * last.split:
        return [half, last, head]
    return [last, head, half]


def _cut(row: Row, cut: Head) -> Halves:
    left, right = row.cells[cut.start : cut.split], row.cells[cut.split : cut.stop]
    aside = row.cells[: cut.start] + (row.cells[cut.stop :] if cut.stop else ())
    # Converters pad rows to the widest on the page, and editors strip the tabs at a line's end.
    while len(right) > len(left) and not right[-1].text.strip():
        right = right[:-1]
    width = cut.split - cut.start
    left, right = (cells + (Cell(),) * (width - len(cells)) for cells in (left, right))
    return Halves(row, left, right, aside) if cut.left == "new" else Halves(row, right, left, aside)


def _cut_padded(row: Row, cut: Head) -> Halves:
    """A narrow two-sided row may be padded out to the width of the rows around it."""
    halves = _cut(row, cut)
    if _evidence(halves) > 0 or cut.start or cut.stop or (_filled(halves.new) and _filled(halves.old)):
        return halves
    used = max((column + 1 for column, cell in enumerate(row.cells) if cell.text.strip()), default=0)
    narrow = _cut(row, Head(cut.left, split=max((used + 1) // 2, 1)))
    return narrow if _evidence(narrow) > 0 else halves


def _filled(cells: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell.text.strip()]


def _evidence(halves: Halves) -> int:
    """1 if the row reads as two sides, -1 if as one, 0 if it cannot tell."""
    new, old = (
        [cell for cell in _filled(cells) if placeholder(cell.text) != "omitted"] for cells in (halves.new, halves.old)
    )
    if not new or not old:
        return 0
    stands_on = [STANDS_ON.get(placeholder(cells[0].text)) for cells in (new, old)]
    if stands_on[0] == "old" or stands_on[1] == "new":
        return -1
    if any(stands_on):
        return 1
    if len(new) == len(old) == 1 and _is_prose(new[0]) and _is_prose(old[0]):
        return 1
    first = fuzz.ratio(squeeze(new[0].text), squeeze(old[0].text))
    whole = fuzz.ratio(*(squeeze("".join(cell.text for cell in cells)) for cells in (new, old)))
    return 1 if first == 100 or min(first, whole) >= 60 else -1


def _is_prose(cell: Cell) -> bool:
    return any(isinstance(block, Table) or "。" in block.text or read_label(block.text) for block in cell.blocks)


def _is_table_row(halves: Halves, in_table: bool) -> bool:
    """Text in the first cell alone is prose, unless it is the rest of a nested table's row."""
    sides = (halves.new, halves.old)
    if any(isinstance(block, Table) for cells in sides for cell in cells for block in cell.blocks):
        return False
    if any(len(_filled(cells)) > 1 for cells in sides):
        return True
    if len(halves.new) == 1 or not in_table:
        return False
    return not any(_is_prose(cells[0]) or cells[-1].merged == "left" for cells in sides)


def pair_rows(page: Sequence[Halves], in_table: bool) -> Iterator[Pair]:
    """A pair for each row of prose, and one for each run of rows of a nested table."""
    kinds = []
    for halves in page:
        in_table = _is_table_row(halves, in_table)
        kinds.append((in_table, halves))
    for is_table, group in groupby(kinds, key=lambda kind: kind[0]):
        run = [halves for _, halves in group]
        if is_table:
            new = _table([replace(halves.row, cells=halves.new) for halves in run])
            old = _table([replace(halves.row, cells=halves.old) for halves in run])
            yield Pair(new, old, run[0].row.position)
        else:
            yield from (Pair(_blocks(prose.new), _blocks(prose.old), prose.row.position) for prose in run)


def _table(rows: list[Row]) -> tuple[Block, ...]:
    kept = tuple(row for row in rows if _filled(row.cells))
    return (Table(kept),) if kept else ()


def _blocks(cells: Sequence[Cell]) -> tuple[Block, ...]:
    return tuple(block for cell in _filled(cells) for block in cell.blocks)


def remarks(page: Sequence[Halves]) -> Iterator[Problem]:
    for halves in page:
        for cell in _filled(halves.aside):
            yield Problem.note("A remark stands beside the two columns: {text}", halves.row.position, text=cell.text)
