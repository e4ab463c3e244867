"""The row that names the two columns, and the title above it."""

import re
from dataclasses import dataclass

from ingest.blocks import Paragraph, Row
from ingest.notation.heads import Side, side_of
from ingest.notation.text import squeeze, tidy

Line = Paragraph | Row

_REMARKS = re.compile(r"備考|(改正|改定|変更)?(理由|内容|箇所)|説明|摘要|項目|条項|箇条|番号|頁|ページ|No\.?")


@dataclass(frozen=True, slots=True)
class Head:
    """The left side's cells run from `start` to `split`, the right side's from there to `stop`."""

    left: Side
    start: int = 0
    split: int = 1
    stop: int | None = None

    @property
    def right(self) -> Side:
        return "old" if self.left == "new" else "new"


def read_head(line: Line) -> Head | None:
    if isinstance(line, Paragraph):
        return _spaced_head(line.text)
    filled = {column: text for column, text in enumerate(line.texts) if text.strip()}
    sides = [(column, side) for column, text in filled.items() if (side := side_of(text))]
    if len(sides) != 2 or sides[0][1] == sides[1][1]:
        return None
    (start, left), (split, _) = sides
    others = [column for column in filled if column not in (start, split)]
    if not all(_REMARKS.fullmatch(squeeze(filled[column])) for column in others):
        return None
    return Head(left, start, split, next((column for column in others if column > split), None))


def _spaced_head(text: str) -> Head | None:
    """改正後 現行 on a line that has lost its tab."""
    if len(text) > 200:
        return None
    for gap in re.finditer(r"\s+", text):
        left, right = side_of(text[: gap.start()]), side_of(text[gap.end() :])
        if left and right and left != right:
            return Head(left)
    return None


def lone_text(line: Line) -> str | None:
    """The words of a paragraph, or of a spreadsheet's row that holds nothing else."""
    if isinstance(line, Paragraph):
        return tidy(line.text)
    filled = [text for text in line.texts if text.strip()]
    return tidy(filled[0]) if len(filled) == 1 else None


def title_above(lines: list[Line], head: int, floor: int) -> int | None:
    """The index of the title of the head at `head`, no earlier than `floor`."""
    circled = None
    for index in range(head - 1, max(floor, head - 6) - 1, -1):
        text = lone_text(lines[index])
        if text is None:
            break
        if "新旧対照" in squeeze(text) and not text.endswith("。"):
            return index
        if circled is None and text.startswith(("○", "〇", "◯")) and head - index <= 2:
            circled = index
    return circled
