"""Finds each 新旧対照表 that is a real table: in a PDF, a Word file or a web page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ingest.blocks import Block, Cell, Paragraph, Problem, Row, Table, paragraphs, text_of
from ingest.comparison import Comparison, Pair
from ingest.notation.heads import both_heads
from ingest.notation.marks import Side, side_of
from ingest.notation.text import squeeze
from ingest.parsers.comparisons.pairing import Depth, pair_up

_HEAD_ROWS = 3
_TITLE_LINES = 4
_LEGEND = re.compile(r"[(\[]?※?(傍線|下線|赤字).{0,30}|\(?(別添|別紙|参考)[\d:]*(参考|新旧対照表)?\)?")
_TITLE = re.compile("新旧対照|改正|^[○◎]")


@dataclass(frozen=True, slots=True)
class _Heads:
    """Each side's grid columns, the first row of the body, and the paragraphs above that serve as heads."""

    new: range
    old: range
    body: int
    above: int = 0


def find_ruled(blocks: Sequence[Block]) -> list[Comparison]:
    found: list[Comparison] = []
    for index, table in enumerate(blocks):
        if not isinstance(table, Table) or not table.rows:
            continue
        before = _paragraphs_before(blocks, index)
        if heads := _heads_within(table) or _heads_above(table, before):
            inner = [p for row in table.rows[: max(0, heads.body - 1)] for p in paragraphs([Table((row,))])]
            title = _title(before[: len(before) - heads.above] + inner)
            rows = [row for row in table.rows[heads.body :] if not _sides(row)]
            pairs = tuple(_pairs(rows, heads, _depth(table)))
            notes = tuple(_other_columns(rows, heads, table.rows[heads.body - 1] if heads.body else None))
            found.append(Comparison(title, pairs, index - heads.above, index + 1, notes))
        elif found and found[-1].end == index and (heads := _new_side_only(table)):
            rows, last = list(table.rows[1:]), found[-1]
            pairs = tuple(Pair((one,), (), one.position) for row in rows for one in _blocks(row, heads.new.start))
            notes = tuple(_other_columns(rows, heads, table.rows[0]))
            found[-1] = replace(last, pairs=last.pairs + pairs, end=index + 1, problems=last.problems + notes)
    return found


def _paragraphs_before(blocks: Sequence[Block], index: int) -> list[Paragraph]:
    before: list[Paragraph] = []
    for block in reversed(blocks[max(0, index - 2 * _TITLE_LINES) : index]):
        if isinstance(block, Table):
            # A label such as 別紙 is often boxed.
            if len(block.rows) > 1 or len(text_of([block])) > 10:
                break
        elif block.text.strip():
            before.insert(0, block)
    return before


def _sides(row: Row) -> dict[Side, range] | None:
    starts = [i for i, cell in enumerate(row.cells) if cell.merged != "left"]
    named = [
        (side, range(start, end))
        for start, end in zip(starts, [*starts[1:], len(row.cells)], strict=False)
        if len(row.cells[start].blocks) <= 3 and (side := side_of(row.cells[start].text))
    ]
    return dict(named) if sorted(side for side, _ in named) == ["new", "old"] else None


def _heads_within(table: Table) -> _Heads | None:
    for index, row in enumerate(table.rows[:_HEAD_ROWS]):
        if sides := _sides(row):
            return _Heads(sides["new"], sides["old"], index + 1)
    return None


def _new_side_only(table: Table) -> _Heads | None:
    """A comparison may go on without its old column where all the text is new."""
    sides = [side_of(text) for text in table.rows[0].texts]
    if sides.count("new") != 1 or "old" in sides:
        return None
    return _Heads(range(sides.index("new"), sides.index("new") + 1), range(0), 1)


def _heads_above(table: Table, before: list[Paragraph]) -> _Heads | None:
    width = len(table.rows[0].cells)
    for count in (1, 2) if width % 2 == 0 else ():
        if sides := both_heads("".join(paragraph.text for paragraph in before[-count:])):
            halves = dict(zip(sides, (range(width // 2), range(width // 2, width)), strict=True))
            return _Heads(halves["new"], halves["old"], 0, count)
    return None


def _title(before: list[Paragraph]) -> str | None:
    """The nearest line that reads like a title, else the nearest that is no legend or label."""
    lines = [p for p in before if not _LEGEND.fullmatch(squeeze(p.text))][-_TITLE_LINES:]
    lines = [p for p in lines if p.position.page == lines[-1].position.page]
    titles = [p for p in lines if _TITLE.search(p.text) and not p.text.endswith("。")] or lines
    return " ".join(titles[-1].text.split()) if titles else None


def _depth(table: Table) -> Depth:
    """On a turned page the text does not run down. Where the columns lie shows how it does."""
    for row in table.rows:
        boxes = [box for cell in row.cells if cell.blocks and (box := cell.blocks[0].position.box)]
        if len(boxes) > 1:
            first, last = boxes[0], boxes[-1]
            if first[2] <= last[0] or last[2] <= first[0]:
                return (lambda box: box[1]) if first[0] < last[0] else (lambda box: -box[3])
            return (lambda box: -box[2]) if first[1] < last[1] else (lambda box: box[0])
    return lambda box: box[1]


def _pairs(rows: list[Row], heads: _Heads, depth: Depth) -> Iterator[Pair]:
    def is_gridded(row: Row) -> bool:
        return any(row.cells[i].merged != "left" for side in (heads.new, heads.old) for i in side[1:])

    rows = [_padded(row, max(heads.new.stop, heads.old.stop)) for row in rows]
    for gridded, group in groupby(rows, is_gridded):
        run = list(group)
        if gridded:
            yield Pair(_part(run, heads.new), _part(run, heads.old), run[0].position)
            continue
        for row in run:
            new, old = (_blocks(row, side.start) for side in (heads.new, heads.old))
            yield from pair_up(new, old, row.position, depth)


def _padded(row: Row, width: int) -> Row:
    return replace(row, cells=row.cells + (Cell(),) * (width - len(row.cells)))


def _blocks(row: Row, column: int) -> list[Block]:
    """A cell that spans both sides speaks for both."""
    while column and row.cells[column].merged == "left":
        column -= 1
    return [block for block in row.cells[column].blocks if isinstance(block, Table) or block.text.strip()]


def _part(rows: list[Row], columns: range) -> tuple[Block, ...]:
    """The table that one side's grid columns form."""
    cut = (replace(row, cells=row.cells[columns.start : columns.stop]) for row in rows)
    kept = tuple(row for row in cut if any(cell.blocks for cell in row.cells))
    return (Table(kept),) if kept else ()


def _other_columns(rows: list[Row], heads: _Heads, head: Row | None) -> Iterator[Problem]:
    """A pair has two sides, so the text of any further column is handed on in notes."""
    for row in rows:
        for column, cell in enumerate(row.cells):
            if column in heads.new or column in heads.old:
                continue
            name = squeeze(head.cells[column].text) if head and column < len(head.cells) else ""
            for _, group in groupby(paragraphs(cell.blocks), lambda paragraph: paragraph.position.page):
                notes = list(group)
                if text := " ".join(text_of(notes).split()):
                    yield Problem(f"Column {name or column + 1}, which is neither side: {text}", notes[0].position)
