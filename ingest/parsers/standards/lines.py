"""The lines of 別表第十二's tables: columns found by their heads, and rows that a page split joined again."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from ingest.blocks import NOWHERE, Block, Cell, Paragraph, Position, Problem, Row
from ingest.messages import Message
from ingest.notation.dates import DATE
from ingest.notation.editions import find_edition_ids, number_form, parse_edition_id
from ingest.notation.references import match_adopted
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.parsers.standards.prose import opened_table
from ingest.parsers.walking import has_underline, paragraphs_in, rows_and_paragraphs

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
# Heads of a user's own columns whose dates are plainly no last days.
_NO_END = re.compile(
    r"(?!.*(?:期限|まで|終了)).*(?:施行|開始|確認|更新|登録|改正|採用|発行|制定|作成|from|start|checked|updated)"
)
_WITHDRAWN = re.compile(r"(?i)(?:廃止|削除|失効)済?み?|withdrawn|deleted|expired")
_BARE_OMISSION = re.compile(r"\s*(?:省?略|[(（]省略[)）])\s*")
_NOTE = re.compile(r"[※*]|なお|注|\(網掛け|\([下傍]線|別表第|表[0-9]|[-0-9・]*\(略\)|[-0-9]*(別表第|基準中)")


@dataclass(slots=True)
class Line:
    """A row's cells by the names of their columns. `underlined` names those that hold an underline."""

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


def read_lines(blocks: Iterable[Block], *, in_comparison: bool = False) -> tuple[list[Line], list[Problem]]:
    """The lines of the tables. A comparison's may have no head above them, and are taken in the printed order."""
    reader = _Reader(in_comparison)
    for item in rows_and_paragraphs(blocks):
        reader.position = item.position
        if isinstance(item, Paragraph):
            reader.paragraph(item.text)
        else:
            reader.row(item)
    return reader.lines, reader.problems


class _Reader:
    def __init__(self, in_comparison: bool) -> None:
        self.in_comparison = in_comparison
        self.lines: list[Line] = []
        self.problems: list[Problem] = []
        self.table: int | None = None
        self.columns: dict[str, int] = {}
        self.own_columns: dict[int, str] = {}  # the heads of columns that a user added
        self.position = NOWHERE  # of the row or paragraph that is being read
        self.in_head = False
        self.interrupted = False  # by prose or a head, as at the top of a page

    def fault(self, message: str) -> None:
        self.problems.append(Problem(message, self.position, touches_facts=True))

    def paragraph(self, text: str) -> None:
        squeezed = squeeze(text)
        self.interrupted = True
        if re.match(r"附則|別紙[0-9]|別表第(?!十二|12)[^。]{1,20}$", squeezed):
            self.columns = {}
        elif table := opened_table(squeezed):
            self.table = table
        elif self.columns and (re.match(r"J[0-9]{4}", number_form(text)) or "まで有効" in squeezed):
            self.fault(
                Message("This looks like a part of a row, but stands outside the table: {text!r}.", text=text[:80])
            )

    def row(self, row: Row) -> None:
        filled = [text for text in row.texts if text.strip()]
        if not filled:
            return
        if is_standards_head(row) or (not self.in_head and _opens_head(row)):
            self._head(row)
            return
        was_in_head, self.in_head = self.in_head, False
        if was_in_head and (missing := {"id", "title", "text", "remarks"} - self.columns.keys()):
            names = "、".join(_HEADS[name].partition("|")[0] for name in sorted(missing))
            self.fault(Message("The table has no column headed {names}.", names=names))
        if not self.columns and len(row.cells) > 2:
            self._without_head(row)
        if not self.columns or (len(filled) == 1 and _is_note(row, filled[0])):
            for paragraph in paragraphs_in(row):
                self.paragraph(paragraph.text)
            return
        self._body(row)

    def _without_head(self, row: Row) -> None:
        first = number_form(row.texts[0])
        if not (first.startswith("J") and find_edition_ids(first)):
            return
        if self.in_comparison:
            self.columns = dict(_PRINTED_ORDER)
        elif any(match_adopted(squeeze(text)) for text in row.texts):
            self.fault(Message("The row of {first} stands under no column heads.", first=first[:80]))

    def _head(self, row: Row) -> None:
        if not self.in_head:
            self.columns, self.own_columns = {}, {}
        self.in_head = self.interrupted = True
        for index, text in enumerate(row.texts):
            if name := column_of(text):
                self.columns.setdefault(name, index)
            elif text.strip():
                self.own_columns[index] = squeeze(text).lower()
        self.columns.pop("group", None)

    def _body(self, row: Row) -> None:
        self._check_other_cells(row)
        cells = {name: row.cells[index] for name, index in self.columns.items() if index < len(row.cells)}
        line = _line(cells, self.table, row.position)
        merged = "id" in cells and cells["id"].merged == "above"
        if self.lines and _continues(self.lines[-1], line, row.after_break or self.interrupted or merged):
            last = self.lines[-1]
            last.cells = {name: f"{last[name]}\n{line[name]}".strip() for name in {*last.cells, *line.cells}}
            last.underlined |= line.underlined
        else:
            self._repeat_from_above(line, cells)
            self.lines.append(line)
        self.interrupted = False

    def _check_other_cells(self, row: Row) -> None:
        """Cells that are not read must not hold the end of a row."""
        for index, text in enumerate(row.texts):
            if index in self.columns.values() or not text.strip():
                continue
            if (head := self.own_columns.get(index)) is None:
                self.fault(Message("A cell stands under no column head: {text!r}.", text=text[:80]))
            elif re.search(DATE, squeeze(text)) and not _NO_END.match(head):
                message = Message(
                    "The column {head!r} holds a date. If it is the last day, head it 有効期限.", head=head[:40]
                )
                self.fault(message)
            elif _WITHDRAWN.fullmatch(squeeze(text)):
                message = Message(
                    "The column {head!r} says {text!r}. Give the row its last day, or take it out.",
                    head=head[:40],
                    text=text,
                )
                self.fault(message)

    def _repeat_from_above(self, line: Line, cells: dict[str, Cell]) -> None:
        for name, cell in cells.items():
            text = squeeze(cell.text)
            if text == "同上" and self.in_comparison:
                self.fault(Message("同上 may stand for the row above or for the other column."))
            elif name != "id" and self.lines and (cell.merged == "above" or text in ("同上", "〃")):
                line.cells[name] = self.lines[-1][name]


def _opens_head(row: Row) -> bool:
    """Whether it is the upper row of a head of two."""
    return {column_of(text) for text in row.texts if text.strip()} in ({"id", "group"}, {"group"})


def _is_note(row: Row, text: str) -> bool:
    return row.texts[0] == text and bool(_NOTE.match(squeeze(text))) and not placeholder(text)


def _line(cells: dict[str, Cell], table: int | None, position: Position) -> Line:
    texts = {name: "(略)" if _BARE_OMISSION.fullmatch(text := cell.text) else text for name, cell in cells.items()}
    number = re.match(r"表?([1-9][0-9]?)(?![0-9])", squeeze(texts.get("table", "")))
    underlined = {name for name, cell in cells.items() if has_underline(cell.blocks)}
    shade = next((cells[name].shade for name in _PRINTED_ORDER if name in cells and cells[name].shade), None)
    return Line(int(number[1]) if number else table, position, texts, underlined, shade)


def _continues(last: Line, line: Line, after_break: bool) -> bool:
    """Whether a line is the rest of the last. With no trace of a page break, one with its own 本文 is not."""
    before, here = number_form(last["id"]), number_form(line["id"])
    if not here:
        return after_break or not line["text"].strip()
    if before.endswith("~") or here.startswith("~"):
        return True
    tail = before.rpartition("~")[2]
    return not parse_edition_id(tail) and bool(parse_edition_id(tail + here.partition("~")[0]))
