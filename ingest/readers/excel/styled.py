"""Excel (.xlsx) as blocks: each visible sheet's values with their fills, underlines and merges."""

import colorsys
import io
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.styles import Font
from openpyxl.styles.colors import COLOR_INDEX, Color
from openpyxl.worksheet._reader import WorkSheetParser

from ingest.blocks import Block, Cell, Layout, Position, Problem, Row
from ingest.limits import Budget
from ingest.messages import Message
from ingest.readers.building import Flow, lines_of, shade_of, sheet_blocks, struck_text
from ingest.readers.excel.values import ERROR, Sheet, sheets
from ingest.readers.office import Package, refusing_damage

_THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")
# How much of a cell each fill pattern covers.
_INK = {"solid": 1, "darkGray": 0.75, "mediumGray": 0.5, "gray125": 0.125, "gray0625": 0.0625}


def read_excel(data: bytes) -> Layout:
    visible = list(sheets(data, Budget()))
    blocks: list[Block] = []
    budget = Budget()
    with refusing_damage(Message("workbook")), warnings.catch_warnings(action="ignore"):
        # calamine gives no formatting.
        book: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True, rich_text=True)
        reader = _Reader(_theme(Package(data)), list(book._colors or COLOR_INDEX), budget)
        for sheet in visible:
            blocks += sheet_blocks(list(reader.rows(sheet, book[sheet.name])), budget)
    return Layout("xlsx", tuple(blocks), tuple(reader.problems))


def _theme(package: Package) -> list[str]:
    root = package.xml("xl/theme/theme1.xml")
    colours = (root.find(f".//{{*}}clrScheme/{{*}}{name}/*") for name in _THEME_ORDER)
    return ["ffffff" if colour is None else colour.get("lastClr") or colour.get("val", "ffffff") for colour in colours]


def _styled_cells(sheet: Any) -> Iterator[Any]:
    """The cells in the file. `iter_rows` makes up the others, and drops the runs of inline strings."""
    with sheet._get_source() as source:
        for _, cells in WorkSheetParser(source, sheet._shared_strings, data_only=True, rich_text=True).parse():
            yield from (ReadOnlyCell(sheet, **cell) for cell in cells)


def _error_in(cell: Any) -> str:
    if cell.value:
        return Message("Cell {cell} shows the error {value}.", cell=cell.coordinate, value=cell.value)
    return Message(
        "Cell {cell} holds a formula with no saved value. Open the file in a spreadsheet and save it again.",
        cell=cell.coordinate,
    )


@dataclass(slots=True)
class _Reader:
    theme: list[str]
    palette: list[str]
    budget: Budget
    problems: list[Problem] = field(default_factory=list)

    def rows(self, sheet: Sheet, styled: Any) -> Iterator[Row]:
        texts = dict(sheet.records())
        if not texts:
            return
        height, width = max(texts), len(texts[max(texts)])
        grid = {number: [Cell(lines_of(text, Position(line=number))) for text in row] for number, row in texts.items()}
        for cell in _styled_cells(styled):
            if cell.row in texts and cell.column <= width:
                text = texts[cell.row][cell.column - 1]
                grid[cell.row][cell.column - 1] = self._cell(text, cell, Position(line=cell.row))
        for (top, left), (bottom, right) in sheet.values.merged_cell_ranges or ():
            self._merge(grid, range(top + 1, min(bottom + 1, height) + 1), range(left, min(right + 1, width)))
        for number in texts:
            yield Row(tuple(grid[number]), Position(line=number), after_break=number - 1 not in texts)

    def _merge(self, grid: dict[int, list[Cell]], rows: range, columns: range) -> None:
        if rows.start not in grid or not columns:
            return
        self.budget.spend(len(rows) * len(columns))
        first = grid[rows.start][columns.start]
        for number in filter(grid.__contains__, rows):
            covered = replace(first, blocks=(), merged="left" if number == rows.start else "above")
            grid[number][columns.start : columns.stop] = [covered] * len(columns)
        grid[rows.start][columns.start] = first

    def _cell(self, text: str, styled: Any, position: Position) -> Cell:
        if text == ERROR:
            self.problems.append(Problem(_error_in(styled), position, touches_facts=True))
        flow = Flow(position)
        for part in styled.value if isinstance(styled.value, CellRichText) else [text]:
            font = (part.font if isinstance(part, TextBlock) else styled.font) or Font()
            if font.strike:
                self.problems += struck_text(str(part), position)
            flow.add(str(part).replace("_x000D_", ""), bool(font.u), font.vertAlign == "superscript")
        return Cell(flow.cell().blocks, shade=self._shade(styled.fill))

    def _shade(self, fill: Any) -> str | None:
        if not (pattern := getattr(fill, "patternType", None)):
            return None
        share = _INK.get(pattern, 0.25)
        ink = self._rgb(fill.fgColor, automatic=0)
        return shade_of(bytes(round(255 * (1 - share + share * part)) for part in ink).hex())

    def _rgb(self, colour: Color, automatic: float) -> tuple[float, float, float]:
        table = {"theme": self.theme, "indexed": self.palette}.get(colour.type, [])
        index = colour.value if isinstance(colour.value, int) else len(table)
        digits = str(colour.value) if colour.type == "rgb" else table[index] if index < len(table) else ""
        if not digits:
            return automatic, automatic, automatic
        hue, light, saturation = colorsys.rgb_to_hls(*(part / 255 for part in bytes.fromhex(digits[-6:])))
        light = light * (1 - abs(colour.tint)) + max(colour.tint, 0)
        return colorsys.hls_to_rgb(hue, light, saturation)
