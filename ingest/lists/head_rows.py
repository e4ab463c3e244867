"""A header of several rows, where a head such as 適用規格 stands over 安全 and 雑音."""

import re
from collections.abc import Sequence

from ingest.lists.heads import Role, key_of, rank
from ingest.notation.patterns import regex
from ingest.readers.grid import Record
from ingest.readers.merges import Merge

_GROUPS: tuple[Role, ...] = ("sku", "standard", "certificate", "report")
_GROUP_WORD = regex(r"(?:情報|信息|資訊|info|information|details|検査|[認认][証證证])$")
_TITLE = regex(r"[:：]\s*$|(?:一覧表?|台帳|台账|リスト|管理表|清[單单]|list|register)\s*(?:$|[(（])", re.IGNORECASE)
_VALUE = regex(r"\d{4}")  # a year, or the number of a standard
_REMARKS = regex(r"備考|[備备][註注]|remarks?|notes?|comments?")


def continues_heads(upper: Record, lower: Record, merges: Sequence[Merge], skus: Sequence[int]) -> bool:
    """Whether two rows belong to one header. `skus` are the columns in which the upper one seems to name the item.

    Taking an item for a row of heads would lose it, so nothing that could be an item may stand in those columns.
    """
    (top, above), (bottom, below) = upper, lower
    adjoining = bottom - top in (1, 1 + "".join(above).count("\n"))  # CSV counts the lines inside a cell
    if not adjoining or any(map(_VALUE.search, below)):
        return False
    own = [merge for merge in merges if merge.top <= top <= merge.bottom]
    split = {merge.left for merge in own if merge.right > merge.left and _cell(below, merge.left + 1)}
    for column in skus:
        text = _cell(below, column)
        if text not in ("", _cell(above, column)) and rank(text, "sku") is None and column not in split:
            return False
    if any(merge.bottom >= bottom and _cell(below, merge.left) for merge in own):
        return True
    texts = [cell for cell in above if cell.strip()]
    if any(_TITLE.search(text) or _VALUE.search(text) for text in texts) or not any(map(_names_group, texts)):
        return False
    first = next(column for column, cell in enumerate(above) if cell.strip())
    leads = _cell(below, first) and not any(map(str.strip, below[:first])) and all(first <= column for column in skus)
    is_title = len(texts) == 1 and leads
    subheads = (
        not (head := _cell(above, column)) or (skus and rank(head, "standard") is None and _names_group(cell))
        for column, cell in enumerate(below)
        if cell.strip()
    )
    return not is_title and any(subheads)


def joined_heads(rows: Sequence[Record], merges: Sequence[Merge]) -> list[str]:
    """Each column's head, with a line for each row that has one for it."""
    if len(rows) == 1:
        return rows[0][1]
    width = max(len(cells) for _, cells in rows)
    spread = [_spread(rows, index, merges, width) for index in range(len(rows))]
    return ["\n".join(dict.fromkeys(filter(None, names))) for names in zip(*spread, strict=True)]


def _spread(rows: Sequence[Record], index: int, merges: Sequence[Merge], width: int) -> list[str]:
    """A row, with each head in all the columns that it stands over."""
    line, cells = rows[index]
    texts = [_cell(cells, column) for column in range(width)]
    if across := [merge for merge in merges if merge.top <= line <= merge.bottom and merge.left < merge.right]:
        for merge in across:
            for column in range(merge.left + 1, min(merge.right + 1, width)):
                texts[column] = texts[merge.left]
    elif index + 1 < len(rows):  # CSV keeps no merges: a head runs on over the empty cells to its right
        below = rows[index + 1][1]
        for column in range(1, width):
            begun = any(_cell(higher, column) for _, higher in rows[: index + 1])
            if not begun and _cell(below, column - 1) and _is_subhead(_cell(below, column)):
                texts[column] = texts[column - 1]
    return texts


def _names_group(text: str) -> bool:
    return bool(_GROUP_WORD.search(key_of(text))) or any(rank(text, role) is not None for role in _GROUPS)


def _is_subhead(text: str) -> bool:
    stands_alone = rank(text, "date") == 0 or rank(text, "owner") is not None or _REMARKS.fullmatch(key_of(text))
    return bool(text) and not stands_alone


def _cell(cells: Sequence[str], column: int) -> str:
    return cells[column].strip() if column < len(cells) else ""
