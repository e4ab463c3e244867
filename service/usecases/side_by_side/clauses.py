"""Changed clauses, each under the headings above it."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby

from ingest.messages import Message
from service.language.citations import cause, files_note
from service.language.phrases import labelled
from service.models.clauses import ClauseChange, ClauseText, TableChange
from service.models.side_by_side import Cell, Grid, Row, Run, Section
from service.usecases.side_by_side.pieces import ADDED, OMITTED, REMOVED, lines, sides, words

_Open = list[tuple[list[str], list[str]]]  # the new and the old path of each clause that is open
_WIDEST, _PADDING = 30, 4  # of a table's column, in half-width characters
_UNCERTAIN = Message(
    "要確認 Uncertain: the pairing is weak, or the difference may come from a conversion.",
    on_page=Message("uncertain. The pairing is weak, or the difference may come from a conversion."),
)
_NOT_UNDERLINED = Message(
    "原文に傍線なし A difference is not underlined in the file that was read.",
    on_page=Message("a difference is not underlined in the file that was read."),
)
_TITLE = Message("条文 Clauses", on_page=Message("Clauses"))


def clause_sections(changes: Sequence[ClauseChange]) -> list[Section]:
    """One section for each notice. A clause that changed again stays with its first."""
    sections = []
    for why, group in groupby(changes, _first_cause):
        caused = list(group)
        notes: list[str] = [_note(change.id, remark) for change in caused for remark in _remarks(change)]
        notes += files_note(source for change in caused for source in change.sources)
        title = labelled(_TITLE, why) if why else _TITLE
        sections.append(Section(title, tuple(_rows(caused)), tuple(notes)))
    return sections


def _first_cause(change: ClauseChange) -> str:
    return cause(change.notices[:1], None if change.notices else change.between, change.old_until)


def _remarks(change: ClauseChange) -> Iterator[Message]:
    if change.uncertain:
        yield _UNCERTAIN
    if change.not_underlined:
        yield _NOT_UNDERLINED
    if others := cause(change.notices[1:], change.between if change.notices else None):
        yield Message("Also changed by {why}.", why=others, on_page=Message("also changed by {why}", why=others))


def _note(clause: str, remark: str) -> Message:
    on_page = Message("{clause}: {remark}", clause=clause, remark=remark)
    return Message("注 {clause}: {remark}", clause=clause, remark=remark, on_page=on_page)


def _rows(changes: list[ClauseChange]) -> Iterator[Row]:
    opened: _Open = []
    printed: set[tuple[str, ...]] = set()
    for change in changes:
        clause = change.new or change.old
        assert clause is not None
        depth = len(clause.path) - 1
        new, old = _paths(change, clause, opened)
        for level in range(depth):
            heading = "".join(clause.within[level : level + 1])
            pair = new[: level + 1], old[: level + 1]
            if opened[level : level + 1] != [pair]:
                opened[level:] = [pair]
                moved = new[level] != old[level]
                yield from _namesakes(*pair, printed)
                yield Row(_heading(new[level], heading, moved), _heading(old[level], heading, moved), level)
        if clause.kind not in ("table", "text"):  # these print no label
            yield from _namesakes(new, old, printed)
        yield _table(change, depth) if clause.kind == "table" else _text(change, depth)
        if clause.kind not in ("table", "figure"):  # the list around these goes on after them
            opened[depth:] = [(new, old)]


def _paths(change: ClauseChange, clause: ClauseText, opened: _Open) -> tuple[list[str], list[str]]:
    """A clause's new and old path. A side that lacks it has it under the open clause that faces its parent."""
    if change.new and change.old and len(change.new.path) == len(change.old.path):
        return change.new.path, change.old.path
    side, path = 0 if change.new else 1, clause.path
    above = [pair for pair in opened[: len(path) - 1] if pair[side] == path[: len(pair[side])]]
    new, old = above[-1] if above else ([], [])
    return new + path[len(new) :], old + path[len(old) :]


def _namesakes(new: list[str], old: list[str], printed: set[tuple[str, ...]]) -> Iterator[Row]:
    """A (略) for each earlier clause with the same label, so that (注)#2 is not taken for the first (注).

    `printed` are the paths in the table so far. It gains this clause and its namesakes.
    """
    label, _, count = new[-1].partition("#")
    for number in range(1, int(count) if count.isdecimal() else 1):
        path = (*new[:-1], f"{label}#{number}" if number > 1 else label)
        if path not in printed:
            printed.add(path)
            yield Row(_heading(label, "", moved=False), _heading(label, "", moved=False), len(new) - 1)
    printed.update((tuple(new), tuple(old)))


def _heading(step: str, heading: str, moved: bool) -> Cell:
    label = step.partition("#")[0]
    return words(label, moved) if " " in label else lines([Run(_label(label), moved), Run(f"　{heading or OMITTED}")])


def _label(label: str) -> str:
    """A label as it is printed. A caption's label holds its title, which its text repeats."""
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
    """One side of a table, 0 being the new. With no other side to compare it with, all of it is underlined."""
    changed: dict[tuple[int, ...], Cell] = {}
    rows, columns = set(range(len(clause.cells))), set()
    if table:
        changed = {tuple((cell.new, cell.old)[side]): lines(sides(cell.segments)[side]) for cell in table.cells}
        rows = {line.index for line in (table.added_rows, table.removed_rows)[side]}
        columns = {line.index for line in (table.added_columns, table.removed_columns)[side]}
    width = max(map(len, clause.cells))
    texts = [row + [""] * (width - len(row)) for row in clause.cells]
    return Grid(
        tuple(min(max(map(_width, column)), _WIDEST) + _PADDING for column in zip(*texts, strict=True)),
        tuple(
            tuple(changed.get((r, c)) or words(text, r in rows or c in columns) for c, text in enumerate(row))
            for r, row in enumerate(texts)
        ),
    )


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
