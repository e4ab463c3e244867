"""The heads that say which columns are new and which old, and the title above them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ingest.blocks import Block, Paragraph, Row, Table, text_of
from ingest.notation.heads import ColumnHead, heads_on_line, side_of, sides_among
from ingest.notation.text import squeeze
from ingest.parsers.comparisons.titles import names_comparison
from ingest.parsers.notices.letterhead import is_rest_of_title

HEAD_ROWS = 3
_HEAD_LINES = 3
_TITLE_LINES = 4
_LONGEST_LABEL = 10
_LEGEND = re.compile(r"[(\[]?※?(傍線|下線|赤字).{0,30}|\(?(別添|別紙|参考)[\d:]*(参考|新旧対照表)?\)?")
_TITLE = re.compile("新旧対照|正誤表|改正|^[○◎]")


@dataclass(frozen=True, slots=True)
class Heads:
    """Each side's grid columns, and the row that names them. Else `above` counts the paragraphs that do."""

    new: range
    old: range
    row: Row | None = None
    above: int = 0
    words: tuple[ColumnHead, ...] = ()


def spans(row: Row) -> list[range]:
    """The grid columns that each cell covers."""
    starts = [column for column, cell in enumerate(row.cells) if cell.merged != "left"]
    return [range(start, stop) for start, stop in pairwise([*starts, len(row.cells)])]


def heads_in(row: Row, titled: bool = False) -> Heads | None:
    """The heads that a row holds. `titled` says that the table stands under a comparison's title."""
    places = spans(row)
    cells = [row.cells[span.start] for span in places]
    named = sides_among([cell.text if len(cell.blocks) <= _HEAD_LINES else "" for cell in cells], titled=titled)
    sides = {head.side: places[place] for place, head in named.items()}
    return Heads(sides["new"], sides["old"], row, words=tuple(named.values())) if named else None


def find_heads(table: Table, before: list[Paragraph], titled: bool = False) -> Heads | None:
    """A table's heads: in one of its first rows, or else in the one or two paragraphs above it.

    `titled` says that an earlier comparison's title still holds.
    """
    titled = titled or any(names_comparison(line.text) for line in before)
    for row in table.rows[:HEAD_ROWS]:
        if heads := heads_in(row, titled):
            return heads
        titled = titled or any(map(names_comparison, row.texts))
    width = len(table.rows[0].cells)
    for count in (1, 2) if width % 2 == 0 else ():
        if words := heads_on_line(text_of(before[-count:]), titled=titled):
            sides = [word.side for word in words]
            halves = dict(zip(sides, (range(width // 2), range(width // 2, width)), strict=True))
            return Heads(halves["new"], halves["old"], above=count, words=tuple(words))
    return None


def new_side_only(table: Table) -> Heads | None:
    """A comparison may go on without its old column where all the text is new."""
    sides = [side_of(text) for text in table.rows[0].texts]
    if sides.count("new") != 1 or "old" in sides:
        return None
    return Heads(range(sides.index("new"), sides.index("new") + 1), range(0), table.rows[0])


def paragraphs_before(blocks: Sequence[Block], index: int) -> list[Paragraph]:
    before: list[Paragraph] = []
    for block in reversed(blocks[max(0, index - 2 * _TITLE_LINES) : index]):
        if isinstance(block, Table):
            # A label such as 別紙 is often boxed.
            if len(block.rows) > 1 or len(text_of([block])) > _LONGEST_LABEL:
                break
        elif block.text.strip():
            before.insert(0, block)
    return before


def is_legend(paragraph: Paragraph) -> bool:
    """Whether it is a legend such as (傍線部分は改正部分), or a label such as 別紙."""
    return bool(_LEGEND.fullmatch(squeeze(paragraph.text)))


def title_among(before: list[Paragraph]) -> Paragraph | None:
    """The nearest line that reads like a title, else the nearest that is no legend."""
    lines = [line for line in before if not is_legend(line)][-_TITLE_LINES:]
    lines = [line for line in lines if line.position.page == lines[-1].position.page]
    titles = [line for line in lines if _TITLE.search(line.text) and not line.text.endswith("。")] or lines
    return titles[-1] if titles else None


def whole_title(title: Paragraph, before: list[Paragraph]) -> str:
    """The title's words, with the lines above from which it wraps."""
    wording = title.text
    for above in reversed(before[: before.index(title)]):
        if not is_rest_of_title(wording) or is_legend(above) or above.text.endswith("。"):
            break
        wording = above.text.rstrip() + wording.lstrip()
    return " ".join(wording.split())
