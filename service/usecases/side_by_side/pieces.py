"""Lines and cells with their underlines."""

from collections.abc import Iterable, Sequence

from ingest.messages import Message
from ingest.redline.text import Segment, redline
from service.models import clauses
from service.models.side_by_side import Cell, Grid, Row, Run

OMITTED, ADDED, REMOVED = "（略）", "（新設）", "（削除）"


def lines(runs: Iterable[Run]) -> Cell:
    split: list[list[Run]] = [[]]
    for run in runs:
        for index, text in enumerate(run.text.split("\n")):
            if index:
                split.append([])
            if text:
                split[-1].append(Run(text, run.marked))
    return tuple(tuple(line) for line in split if line)


def words(text: str, marked: bool = False) -> Cell:
    return lines([Run(text, marked)])


def sides(segments: Iterable[Segment | clauses.Segment]) -> tuple[list[Run], list[Run]]:
    """The runs of the new side, then those of the old."""
    parts = [(segment, segment.kind != "equal") for segment in segments]
    return [Run(part.new, marked) for part, marked in parts], [Run(part.old, marked) for part, marked in parts]


def both(text: str, depth: int = 0) -> Row:
    return Row(words(text), words(text), depth)


def same_row(widths: tuple[float, ...], texts: Sequence[str], *, head: bool = False) -> Row:
    grid = Grid(widths, (tuple(map(words, texts)),), head)
    return Row(grid, grid)


def table_row(widths: tuple[float, ...], new: Sequence[str] | None, old: Sequence[str] | None) -> Row:
    """One row of a nested table on each side, facing (新設) or (削除) where only one side has it."""
    if new and old:
        marked = [sides(redline(before, after)) for before, after in zip(old, new, strict=True)]
        cells: list[tuple[Cell, ...]] = [tuple(lines(runs[side]) for runs in marked) for side in (0, 1)]
    else:
        printed = tuple(words(text, marked=True) for text in new or old or ())
        gap = (words(ADDED if new else REMOVED),) * len(printed)
        cells = [printed, gap] if new else [gap, printed]
    return Row(Grid(widths, (cells[0],)), Grid(widths, (cells[1],)))


def causes_notes(causes: Iterable[str]) -> list[str]:
    return [Message("By {why}.", why=why, on_page=Message("By {why}", why=why)) for why in dict.fromkeys(causes) if why]
