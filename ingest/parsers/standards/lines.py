"""The lines of 別表第十二's tables: columns found by their heads, and rows that a page split joined again."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ingest.blocks import Block, Cell, Paragraph, Position, Problem, Row, Table, paragraphs
from ingest.notation.dates import DATE
from ingest.notation.editions import find_edition_ids, number_form, parse_edition_id
from ingest.notation.marks import placeholder
from ingest.notation.text import squeeze

_HEADS = {
    "id": r"基準番号|規格番号|id|standard|number",
    "title": r"表題|標題|title",
    "text": r"本文|text",
    "remarks": r"備考|remarks?",
    "table": r"表|表番号|table",
    "until": r"(有効|使用|適用|猶予)?(期限|終了|満了|失効)(年月)?日?(\(.*\))?|validuntil|enddate|expiry(date)?",
    "group": r"基準",
}
_PRINTED_ORDER = {"id": 0, "title": 1, "text": 2, "remarks": 3}
_NO_END = re.compile(r"施行|開始|確認|更新|登録|改正|採用|発行|制定|作成|from|start|checked|updated")
_HEADING = re.compile(r"表([0-9]{1,2})(?:[.、:][^0-9~].*|[^-0-9~.に及のを].{0,30}(?:基準|表示).{0,4})?")
_NOTE = re.compile(r"[※*]|なお|注|\(網掛け|\([下傍]線|別表第|表[0-9]|[-0-9・]*\(略\)|[-0-9]*(別表第|基準中)")


@dataclass(slots=True)
class Line:
    table: int | None
    position: Position
    cells: dict[str, str]
    underlined: set[str] = field(default_factory=set)
    shade: str | None = None

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")


def column_of(head: str) -> str | None:
    text = re.sub(r"[※*_]", "", squeeze(head)).lower()
    return next((name for name, pattern in _HEADS.items() if re.fullmatch(pattern, text)), None)


def is_standards_head(row: Row) -> bool:
    names = {column_of(text) for text in row.texts if len(text) < 30} - {None}
    return len(names & {"id", "title", "text"}) > 1 or {"group", "remarks"} <= names


def read_lines(blocks: Iterable[Block], *, headless: bool = False) -> tuple[list[Line], list[Problem]]:
    """`headless` also takes rows in the printed column order that have no head above them."""
    reader = _Reader(headless)
    for item in rows_and_paragraphs(blocks):
        if isinstance(item, Paragraph):
            reader.paragraph(item.text, item.position)
        else:
            reader.row(item)
    return reader.lines, reader.problems


def rows_and_paragraphs(blocks: Iterable[Block]) -> Iterator[Paragraph | Row]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
            continue
        for row in block.rows:
            inner = [inner for cell in row.cells for inner in cell.blocks]
            if any(isinstance(one, Table) for one in inner):  # a frame around the real table
                yield from rows_and_paragraphs(inner)
            elif inner:
                yield row


class _Reader:
    def __init__(self, headless: bool) -> None:
        self.headless = headless
        self.lines: list[Line] = []
        self.problems: list[Problem] = []
        self.table: int | None = None
        self.columns: dict[str, int] = {}
        self.own_columns: dict[int, str] = {}
        self.in_head = False
        self.broken = False

    def fault(self, message: str, position: Position) -> None:
        self.problems.append(Problem(message, position, touches_facts=True))

    def paragraph(self, text: str, position: Position) -> None:
        squeezed = squeeze(text)
        self.broken = True
        if re.match(r"附則|別紙[0-9]|別表第(?!十二|12)[^。]{1,20}$", squeezed):
            self.columns = {}
        elif heading := re.search(r"(?:^|\(略\)|基準)(表[0-9].*)", squeezed):
            if (match := _HEADING.fullmatch(heading[1])) and "(略)" not in heading[1]:
                self.table = int(match[1])
        elif self.columns and (re.match(r"J[0-9]{4}", number_form(text)) or "まで有効" in squeezed):
            self.fault(f"This looks like a part of a row, but stands outside the table: {text[:80]!r}.", position)

    def row(self, row: Row) -> None:
        filled = [text for text in row.texts if text.strip()]
        if not filled:
            return
        if is_standards_head(row) or (not self.in_head and self._opens_head(row)):
            self._head(row)
            return
        was_in_head, self.in_head = self.in_head, False
        if was_in_head and (missing := {"id", "title", "text", "remarks"} - self.columns.keys()):
            names = "、".join(_HEADS[name].partition("|")[0] for name in sorted(missing))
            self.fault(f"The table has no column headed {names}.", row.position)
        if not self.columns and self.headless and len(row.cells) > 2 and find_edition_ids(row.texts[0])[:1]:
            self.columns = dict(_PRINTED_ORDER) if number_form(row.texts[0])[0] == "J" else {}
        if not self.columns or (len(filled) == 1 and self._is_note(row, filled[0])):
            for paragraph in paragraphs(block for cell in row.cells for block in cell.blocks):
                self.paragraph(paragraph.text, row.position)
            return
        self._body(row)

    def _opens_head(self, row: Row) -> bool:
        return {column_of(text) for text in row.texts if text.strip()} in ({"id", "group"}, {"group"})

    def _is_note(self, row: Row, text: str) -> bool:
        return row.texts[0] == text and bool(_NOTE.match(squeeze(text))) and not placeholder(text)

    def _head(self, row: Row) -> None:
        if not self.in_head:
            self.columns, self.own_columns = {}, {}
        self.in_head = self.broken = True
        for index, text in enumerate(row.texts):
            if name := column_of(text):
                self.columns.setdefault(name, index)
            elif text.strip():
                self.own_columns[index] = squeeze(text).lower()
        self.columns.pop("group", None)

    def _body(self, row: Row) -> None:
        cells = {name: row.cells[index] for name, index in self.columns.items() if index < len(row.cells)}
        known = {*self.columns.values(), *self.own_columns}
        if extra := [text for index, text in enumerate(row.texts) if text.strip() and index not in known]:
            self.fault(f"A cell stands under no column head: {extra[0][:80]!r}.", row.position)
        for index, head in self.own_columns.items():
            if index < len(row.cells) and not _NO_END.search(head) and re.search(DATE, squeeze(row.cells[index].text)):
                self.fault(
                    f"The column {head[:40]!r} holds a date. If it is the last day, head it 有効期限.", row.position
                )
        line = Line(self.table, row.position, {name: cell.text for name, cell in cells.items()})
        line.underlined = {name for name, cell in cells.items() if _is_underlined(cell)}
        line.shade = next((cells[name].shade for name in _PRINTED_ORDER if name in cells and cells[name].shade), None)
        if number := re.fullmatch(r"表?([1-9][0-9]?)", squeeze(line["table"])):
            line.table = int(number[1])
        merged = "id" in cells and cells["id"].merged == "above"
        if self.lines and _continues(self.lines[-1], line, row.after_break or self.broken or merged):
            last = self.lines[-1]
            last.cells = {name: f"{last[name]}\n{line[name]}".strip() for name in {*last.cells, *line.cells}}
            last.underlined |= line.underlined
        else:
            for name, cell in cells.items():
                if name != "id" and self.lines and (cell.merged == "above" or squeeze(cell.text) in ("同上", "〃")):
                    line.cells[name] = self.lines[-1][name]
            self.lines.append(line)
        self.broken = False


def _is_underlined(cell: Cell) -> bool:
    return any(paragraph.underlined for paragraph in paragraphs(cell.blocks))


def _continues(last: Line, line: Line, after_break: bool) -> bool:
    """Some converters leave no trace of a page break; then a row with a 本文 of its own is no continuation."""
    before, here = number_form(last["id"]), number_form(line["id"])
    if not here:
        return after_break or not line["text"].strip()
    if before.endswith("~") or here.startswith("~"):
        return True
    tail = before.rpartition("~")[2]
    return not parse_edition_id(tail) and bool(parse_edition_id(tail + here.partition("~")[0]))
