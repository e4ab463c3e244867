"""Changed clauses, each under the headings above it."""

import unicodedata
from collections.abc import Generator, Iterator, Sequence
from itertools import groupby, zip_longest

from service.models.clauses import ClauseChange, ClauseText, TableChange
from service.models.side_by_side import Cell, Grid, Row, Run, Section
from service.usecases.side_by_side.pieces import ADDED, OMITTED, REMOVED, both, cause, files_note, lines, sides, words

_Open = list[tuple[list[str], list[str]]]  # the new and the old path of each clause that is open
_FLAGS = {
    "uncertain": "要確認 Uncertain: the pairing is weak, or the difference may come from a conversion.",
    "not_underlined": "原文に傍線なし A difference is not underlined in the file that was read.",
}


def clause_sections(changes: Sequence[ClauseChange]) -> list[Section]:
    sections = []
    for why, group in groupby(changes, lambda one: cause(one.notices, one.between, one.old_until)):
        own = list(group)
        notes = [f"注 {one.id}: {text}" for one in own for flag, text in _FLAGS.items() if getattr(one, flag)]
        notes += files_note(source for one in own for source in one.sources)
        sections.append(Section(f"条文 Clauses{f': {why}' if why else ''}", tuple(_rows(own)), tuple(notes)))
    return sections


def _rows(changes: list[ClauseChange]) -> Iterator[Row]:
    opened: _Open = []
    for change in changes:
        clause = change.new or change.old
        assert clause is not None
        depth = len(clause.path) - 1
        above = yield from _headings(clause, 0 if change.new else 1, opened)
        if clause.kind == "table":
            yield _table(change, depth)
            continue
        yield _text(change, depth)
        if clause.kind != "figure":  # the list around a figure goes on after it
            new, old = (side.path if side else [] for side in (change.new, change.old))
            opened[depth:] = [(new or [*above[0], clause.label], old or [*above[1], clause.label])]


def _headings(clause: ClauseText, side: int, opened: _Open) -> Generator[Row, None, tuple[list[str], list[str]]]:
    """Prints those not yet open, and gives the new and the old path of the clause above."""
    above: tuple[list[str], list[str]] = ([], [])
    for depth, (step, heading) in enumerate(zip_longest(clause.path[:-1], clause.within, fillvalue="")):
        if depth >= len(opened) or opened[depth][side] != clause.path[: depth + 1]:
            opened[depth:] = [([*above[0], step], [*above[1], step])]
            label = step.partition("#")[0]
            yield both(label if " " in label else f"{_label(label)}　{heading or OMITTED}", depth)
        above = opened[depth]
    return above


def _label(label: str) -> str:
    """A caption's label holds its title, which its text repeats."""
    return f"{label}:" if label.startswith("*") else label.partition(" ")[0]


def _text(change: ClauseChange, depth: int) -> Row:
    def side(clause: ClauseText | None, other: ClauseText | None, runs: list[Run], gap: str) -> Cell:
        if clause is None:
            return words(gap)
        label = [Run(_label(clause.label), other is None or other.label != clause.label), Run("　")]
        return lines(runs if clause.kind == "text" else label + runs)

    new, old = sides(change.segments)
    return Row(side(change.new, change.old, new, REMOVED), side(change.old, change.new, old, ADDED), depth)


def _table(change: ClauseChange, depth: int) -> Row:
    return Row(
        _grid(change.new, change.table, 0) if change.new else words(REMOVED),
        _grid(change.old, change.table, 1) if change.old else words(ADDED),
        depth,
    )


def _grid(clause: ClauseText, table: TableChange | None, side: int) -> Grid:
    """`side` is 0 for the new one. With no other side to compare it with, the whole table is underlined."""
    changed: dict[tuple[int, ...], Cell] = {}
    rows, columns = set(range(len(clause.cells))), set()
    if table:
        changed = {tuple((one.new, one.old)[side]): lines(sides(one.segments)[side]) for one in table.cells}
        rows = {line.index for line in (table.added_rows, table.removed_rows)[side]}
        columns = {line.index for line in (table.added_columns, table.removed_columns)[side]}
    width = max(map(len, clause.cells))
    texts = [row + [""] * (width - len(row)) for row in clause.cells]
    return Grid(
        tuple(min(max(_width(text) for text in column), 30) + 4 for column in zip(*texts, strict=True)),
        tuple(
            tuple(changed.get((r, c)) or words(text, r in rows or c in columns) for c, text in enumerate(row))
            for r, row in enumerate(texts)
        ),
    )


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
