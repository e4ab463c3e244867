"""Reads the lists of covered products from a copy of the Order or of the enforcement rules."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.blocks import Block, Cell, Paragraph, Position, Problem, Row, Table
from ingest.notation.brackets import asides
from ingest.notation.dates import DATE, find_date, numeral
from ingest.notation.patterns import regex
from ingest.notation.text import squeeze
from ingest.statements import of_kind
from ingest.statutes import TITLES, Law, Statute, StatuteRow

_TITLE_WITHIN, _DAY_WITHIN = 4, 30  # blocks from the top
_TITLE = regex(r'(?:title:)?"?(\w+)"?')
_IN_FORCE = regex(rf'(?:enforced_at|施行日):?"?{DATE}"?|{DATE}施行')
_HEADING = regex(r"((?:附則)?別表第[一二三四五六七八九十0-9]+(?:の[一二三四五六七八九十0-9]+)?)[^。]{0,40}")
_KANJI = "[〇一二三四五六七八九十]{1,3}"
_BRANCH = f"{_KANJI}(?:の{_KANJI})*"
# One group for each level: 九, （四）, ２. A conversion may run a cell's items together.
_NUMBER = regex(rf"(?:^({_BRANCH})|(（{_BRANCH}）)|((?<!\d)\d{{1,3}}(?:の\d)*))\s", re.MULTILINE)
_YEARS = regex(rf"({_KANJI}|\d{{1,2}})年")
_WIDE = str.maketrans("()", "（）")
_DELETED = "削除"
_RULES_HEADS = ("品名", "要素")


def parse_statute(blocks: Sequence[Block]) -> list[Statute | Problem]:
    """The copy's list with what could not be read of it, or nothing for any other document."""
    lines = [squeeze(block.text[:200]) for block in blocks[:_DAY_WITHIN] if isinstance(block, Paragraph)]
    titles = {title[1] for line in lines[:_TITLE_WITHIN] if (title := _TITLE.fullmatch(line))}
    law = next((law for law, title in TITLES.items() if title in titles), None)
    if law is None:
        return []
    # A copy that states no real day waits for a person to give one.
    in_force = find_date(next(filter(_IN_FORCE.fullmatch, lines), ""))
    statements = list(_rows(law, _appended_tables(blocks)))
    return [Statute(law, in_force, tuple(of_kind(StatuteRow, statements))), *of_kind(Problem, statements)]


def _appended_tables(blocks: Sequence[Block]) -> dict[str, list[Row]]:
    """The rows under each heading. Of two alike the later stands, as the law's own tables follow its 附則."""
    tables: dict[str, list[Row]] = {}
    rows: list[Row] = []
    for block in blocks:
        if isinstance(block, Table):
            rows += block.rows
        elif heading := _HEADING.fullmatch(squeeze(block.text[:200])):
            rows = tables[heading[1]] = []
        elif _NUMBER.match(block.text):  # a table of one column, which text gives as lines
            rows.append(Row((Cell((block,)),), block.position))
    return tables


def _rows(law: Law, tables: dict[str, list[Row]]) -> Iterator[StatuteRow | Problem]:
    for table, heading in ((1, "別表第一"), (2, "別表第二")) if law == "order" else ((2, "別表第二"),):
        rows = tables.get(heading, [])
        listed = list(_order_items(table, rows) if law == "order" else _detailed_names(rows))
        yield from listed or [Problem.fault("Its {table} is missing, or lists no product.", table=heading)]


def _order_items(table: int, rows: list[Row]) -> Iterator[StatuteRow | Problem]:
    items: list[StatuteRow] = []
    path: tuple[str, ...] = ()
    for row in (row for row in rows if any(row.texts)):
        if not (pieces := _numbered(row.texts[0])):
            yield _unread(row.texts[0], row.position)
        years = [numeral(years[1]) for years in _YEARS.finditer(squeeze("".join(row.texts[1:])))]
        for level, number, text in pieces:
            if level > len(path) or not _follows(number, path[level] if level < len(path) else None):
                yield Problem.fault("Item {number} is out of order: one may be lost.", row.position, number=number)
            path = (*path[:level], number)
            items.append(StatuteRow(table, text, path, None, row.position.page, row.position.line))
        # Years beside several items cannot be told apart, and are reported as missing below.
        if pieces and len(years) == 1 and table == 1 and all(a[0] < b[0] for a, b in pairwise(pieces)):
            items[-1] = replace(items[-1], years=years[0])
    for item, following in pairwise([*items, None]):
        if item is None or item.text == _DELETED:
            continue
        is_group, at = following and len(following.numbers) > len(item.numbers), Position(item.page, item.line)
        if not is_group and "次に掲げる" in item.text:
            yield Problem.fault("The items of {number} are missing.", at, number="".join(item.numbers))
        elif table == 1 and not is_group and item.years is None:
            yield Problem.fault("Item {number} has no years for its certificate.", at, number="".join(item.numbers))
        yield item


def _detailed_names(rows: list[Row]) -> Iterator[StatuteRow | Problem]:
    """A row with a name has three cells. Under a merged name, a copy may have moved the other two to the left."""
    for row in rows:
        first, second, third = [*(text.strip() for text in row.texts), "", ""][:3]
        if not first or squeeze(first) in _RULES_HEADS or (not third and squeeze(second).startswith("(1)")):
            continue
        names = [text for _, _, text in _numbered(first)] if first[0].isdigit() else ["".join(first.split())]
        if not (names and third) or asides(first.translate(_WIDE)) is None:
            yield _unread(first, row.position)
        for name in (name for name in names if name != _DELETED):
            yield StatuteRow(2, name.translate(_WIDE), page=row.position.page, line=row.position.line)


def _numbered(cell: str) -> list[tuple[int, str, str]]:
    """The level, number and text of each item of a cell, or nothing unless all of it is numbered items."""
    cell = cell.strip().translate(_WIDE)
    if (spans := asides(cell)) is None:
        return []
    marks = [mark for mark in _NUMBER.finditer(cell) if not any(start < mark.start() < end for start, end in spans)]
    if not marks or marks[0].start():
        return []
    ends = [*(mark.start() for mark in marks[1:]), len(cell)]
    return [
        ((mark.lastindex or 1) - 1, mark[0].strip(), "".join(cell[mark.end() : end].split()))
        for mark, end in zip(marks, ends, strict=True)
    ]


def _follows(number: str, previous: str | None) -> bool:
    """Whether it is the next number of its level. An inserted 四の二 shares the number before it."""
    own, before = (numeral(squeeze(text).strip("()").partition("の")[0]) for text in (number, previous or "0"))
    return own == before + ("の" not in number)


def _unread(text: str, position: Position) -> Problem:
    return Problem.fault("This row of the list of products cannot be read: {text}", position, text=text[:40])
