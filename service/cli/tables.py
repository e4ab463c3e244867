"""Tables for a terminal of any width. No column is dropped, and no date or number is broken over two lines."""

import re
from collections.abc import Iterable, Sequence

from rich.cells import cell_len
from rich.table import Table
from rich.text import Text

from ingest.messages import Key
from service.cli.output import SPOKEN, console, say, say_more, styled
from service.language.catalogue import translations

_GAP = 2
_NARROWEST = 8
_WORD = re.compile(r"\d+年\d+月\d+日|[!-~]{1,24}")  # a longer one is an address, which may be folded


def table(
    heads: Sequence[str], rows: Iterable[Sequence[object]], whole: Sequence[int] = (0,), most: int | None = None
) -> None:
    """Prints the rows under their heads, translated. Columns in `whole` never wrap, and an empty one is left out.

    Rows past the `most` are only counted.
    """
    rows = list(rows)
    _show_rows(heads, rows[:most], whole)
    say_more(len(rows) - len(rows[:most]))


def _show_rows(heads: Sequence[str], rows: Sequence[Sequence[object]], whole: Sequence[int]) -> None:
    heads = [translations(SPOKEN.get()).get(Key(head), head) for head in heads]
    cells = [[styled(cell) for cell in row] for row in rows]
    columns = {
        index: [head, *(row[index].plain for row in cells)]
        for index, head in enumerate(heads)
        if any(row[index].plain for row in cells)
    }
    if not columns:
        return
    widths = [(_least_width(texts, index in whole), max(map(cell_len, texts))) for index, texts in columns.items()]
    out = console()
    share = _share(widths, out.width - _GAP * (len(columns) - 1))
    if share is None:
        _show_as_records(heads, cells)
        return
    grid = Table(box=None, pad_edge=False, header_style="bold underline")
    for index, (least, _) in zip(columns, widths, strict=True):
        # Rich narrows the widest columns evenly, and spares only those with a fixed width.
        grid.add_column(heads[index], width=least if least >= share else None, overflow="fold")
    for row in cells:
        grid.add_row(*(row[index] for index in columns))
    with out.capture() as captured:
        out.print(grid)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def _least_width(texts: Sequence[str], whole: bool) -> int:
    widest = max(map(cell_len, texts))
    return widest if whole else max([min(widest, _NARROWEST), *map(cell_len, _WORD.findall(" ".join(texts)))])


def _share(widths: Sequence[tuple[int, int]], room: int) -> int | None:
    """The widest that a wrapped column can be, given each one's least and full width. None if they do not fit."""
    shares = range(room, -1, -1)
    return next((cap for cap in shares if sum(max(least, min(full, cap)) for least, full in widths) <= room), None)


def _show_as_records(heads: Sequence[str], rows: Sequence[Sequence[Text]]) -> None:
    """Prints a cell to a line. A row whose first cell is empty continues the one before."""
    for row in rows:
        for index, (head, cell) in enumerate(zip(heads, row, strict=True)):
            if cell.plain:
                say(Text.assemble("  " if index else "", (head and f"{head}: ", "bold"), cell))
