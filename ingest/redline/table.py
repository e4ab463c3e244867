"""Which columns, rows and cells changed between two tables."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.redline.alignment import Link, align, best_links
from ingest.redline.text import Segment, redline

Grid = Sequence[Sequence[str]]
_Keys = list[list[str]]

_OMITTED = "(略)"


@dataclass(frozen=True, slots=True)
class CellChange:
    """A changed cell. Its places are (row, column) in each table, from 0."""

    old: tuple[int, int]
    new: tuple[int, int]
    segments: tuple[Segment, ...]


@dataclass(frozen=True, slots=True)
class TableRedline:
    """How two tables differ. `rows` and `columns` pair each old index with its new one or None, in reading order.

    `cells` are the changes where a kept row meets a kept column. A row or column that only says (削除)
    or (新設) is not part of its table, and is in no pair.
    """

    rows: tuple[Link, ...]
    columns: tuple[Link, ...]
    cells: tuple[CellChange, ...]

    @property
    def added_rows(self) -> list[int]:
        return _added(self.rows)

    @property
    def removed_rows(self) -> list[int]:
        return _removed(self.rows)

    @property
    def added_columns(self) -> list[int]:
        return _added(self.columns)

    @property
    def removed_columns(self) -> list[int]:
        return _removed(self.columns)

    @property
    def changed(self) -> bool:
        return bool(self.cells) or any(None in link for link in self.rows + self.columns)


def _added(links: Sequence[Link]) -> list[int]:
    return [new for old, new in links if old is None and new is not None]


def _removed(links: Sequence[Link]) -> list[int]:
    return [old for old, new in links if new is None and old is not None]


def _kept(links: Sequence[Link]) -> list[tuple[int, int]]:
    return [(old, new) for old, new in links if old is not None and new is not None]


def table_redline(old_cells: Grid, new_cells: Grid) -> TableRedline:
    """Compares two tables, ignoring width and spacing. (略) equals anything; (削除) or (新設) is an empty cell."""
    old, new = _keys(old_cells), _keys(new_cells)
    columns = _link_columns(old, new)
    rows = _link_rows(old, new, _kept(columns))
    cells = [
        CellChange(
            (old_row, old_column),
            (new_row, new_column),
            tuple(redline(_printed(old_cells, old_row, old_column), _printed(new_cells, new_row, new_column))),
        )
        for old_row, new_row in _kept(rows)
        for old_column, new_column in _kept(columns)
        if not _same(old[old_row][old_column], new[new_row][new_column])
    ]
    return TableRedline(tuple(rows), tuple(columns), tuple(cells))


def _printed(cells: Grid, row: int, column: int) -> str:
    text = cells[row][column] if column < len(cells[row]) else ""
    return "" if placeholder(text) else text


def _keys(cells: Grid) -> _Keys:
    width = max(map(len, cells), default=0)
    return [[_key(text) for text in row] + [""] * (width - len(row)) for row in cells]


def _key(text: str) -> str:
    meaning = placeholder(text)
    return squeeze(text) if meaning is None else _OMITTED if meaning == "omitted" else ""


def _same(old: str, new: str) -> bool:
    return old == new or _OMITTED in (old, new)


def _values(keys: _Keys) -> list[Counter[str]]:
    return [Counter(filter(None, column)) for column in zip(*keys, strict=True)]


def _link_columns(old: _Keys, new: _Keys) -> list[Link]:
    old_columns, new_columns = _values(old), _values(new)

    def score(i: int, j: int) -> float:
        first, second = old_columns[i], new_columns[j]
        if not first or not second:
            return 1e-3 if first == second else 0
        shared = 2 * (first & second).total() / (first.total() + second.total())
        # The head counts beside the values, and a rewritten column is still the one in its place.
        return shared + 0.5 * (next(iter(first)) == next(iter(second))) + 0.01

    links = best_links(range(len(old_columns)), range(len(new_columns)), score)
    return [(i, j) for i, j in links if (i is not None and old_columns[i]) or (j is not None and new_columns[j])]


def _link_rows(old: _Keys, new: _Keys, columns: list[tuple[int, int]]) -> list[Link]:
    old_rows, new_rows = ([index for index, row in enumerate(keys) if any(row)] for keys in (old, new))
    old_keys = [tuple(old[row][column] for column, _ in columns) for row in old_rows]
    new_keys = [tuple(new[row][column] for _, column in columns) for row in new_rows]

    def score(i: int, j: int) -> float:
        cells = [pair for pair in zip(old_keys[i], new_keys[j], strict=True) if any(pair)]
        likeness = [1 if _same(*pair) else fuzz.ratio(*pair) / 100 for pair in cells]
        # The first cell names the row, so it weighs as much as all the others.
        return (likeness[0] + sum(likeness[1:] or likeness) / max(len(cells) - 1, 1)) / 2 - 0.45 if cells else 0

    links = [
        (None if i is None else old_rows[i], None if j is None else new_rows[j])
        for i, j in align(old_keys, new_keys, score)
    ]
    return [(i, j) for i, j in links if None not in (i, j) or _is_printed(old, i) or _is_printed(new, j)]


def _is_printed(keys: _Keys, row: int | None) -> bool:
    """Whether a row says more than (略), which on one side only is the same rows abridged otherwise."""
    return row is not None and bool(set(keys[row]) - {"", _OMITTED})
