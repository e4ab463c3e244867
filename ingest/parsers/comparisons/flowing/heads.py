"""The row that names the two columns, and the title above it."""

import re
from dataclasses import dataclass, field

from ingest.blocks import Paragraph, Row
from ingest.notation.heads import ColumnHead, Side, heads_on_line, sides_among
from ingest.notation.text import squeeze, tidy
from ingest.parsers.comparisons.titles import names_comparison

Line = Paragraph | Row

_TITLE_LINES = 6
_REMARKS = re.compile(
    r"備考欄?|(改[正定訂]|変更|訂正|修正|該当)?の?(理由|内容|[箇個]所|趣旨)等?|説明|解説|摘要|項目|条項|箇条|区分|番号|項番"
    r"|(該当)?(頁|ページ)|[行段]|N[Oo]\.?"
)


@dataclass(frozen=True, slots=True)
class Head:
    """The left side's cells run from `start` to `split`, the right side's from there to `stop`."""

    left: Side
    start: int = 0
    split: int = 1
    stop: int | None = None
    words: tuple[ColumnHead, ...] = field(default=(), compare=False)

    @property
    def right(self) -> Side:
        return "old" if self.left == "new" else "new"


def read_head(line: Line, titled: bool = False) -> Head | None:
    """The head that a line is. `titled` says that it stands under a comparison's title."""
    if isinstance(line, Paragraph):
        return _spaced_head(line.text, titled)
    filled = {column: text for column, text in enumerate(line.texts) if text.strip()}
    if not (named := sides_among(line.texts, titled=titled)):
        return None
    start, split = named
    others = [column for column in filled if column not in (start, split)]
    if not all(_REMARKS.fullmatch(squeeze(filled[column])) for column in others):
        return None
    stop = next((column for column in others if column > split), None)
    return Head(named[start].side, start, split, stop, tuple(named.values()))


def heads_among(lines: list[Line]) -> dict[int, Head]:
    """Every head by its line. 変更後 and 変更前 count under a title, and again on the pages that follow."""
    heads: dict[int, Head] = {}
    goes_on, title = False, None
    for index, line in enumerate(lines):
        if head := read_head(line, goes_on or (title is not None and index - title <= _TITLE_LINES)):
            heads[index] = head
            goes_on, title = any(word.doubtful for word in head.words), None
        elif names_comparison(lone_text(line) or ""):
            title = index
    return heads


def _spaced_head(text: str, titled: bool) -> Head | None:
    """改正後 現行 on a line that has lost its tab."""
    words = heads_on_line(text, titled=titled) if len(text.split(maxsplit=1)) > 1 else []
    return Head(words[0].side, words=tuple(words)) if words else None


def lone_text(line: Line) -> str | None:
    """The words of a paragraph, or of a spreadsheet's row that holds nothing else."""
    if isinstance(line, Paragraph):
        return tidy(line.text)
    filled = [text for text in line.texts if text.strip()]
    return tidy(filled[0]) if len(filled) == 1 else None


def title_above(lines: list[Line], head: int, floor: int) -> int | None:
    """The index of the title of the head at `head`, no earlier than `floor`."""
    circled = None
    for index in range(head - 1, max(floor, head - _TITLE_LINES) - 1, -1):
        text = lone_text(lines[index])
        if text is None:
            break
        if names_comparison(text) or ("新旧対照" in squeeze(text) and not text.endswith("。")):
            return index
        if circled is None and text.startswith(("○", "〇", "◯")) and head - index <= 2:
            circled = index
    return circled
