"""A 新旧対照表 as a Word file: A4, lying on its side, like the ministry's."""

from collections.abc import Sequence
from io import BytesIO

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Emu, Mm, Pt, RGBColor
from docx.table import Table, _Cell, _Row
from docx.text.paragraph import Paragraph

from service.models.side_by_side import Grid, Line, Section, SideBySide
from service.writers.text import writable

_SIDE = Mm(133)
_NESTED = Mm(128)
_FONT = "ＭＳ 明朝"


def write_word(table: SideBySide) -> bytes:
    document = _blank(table)
    _say(document, table.title, 14, bold=True).alignment = WD_ALIGN_PARAGRAPH.CENTER
    for text in table.disclaimer:
        _say(document, text, bold=True)
    for text in table.subject:
        _say(document, text)
    for text in table.warnings:
        _say(document, text, bold=True).runs[0].font.color.rgb = RGBColor(0xA0, 0, 0)
    for section in table.sections:
        _section(document, table, section)
    for text in table.notes:
        _say(document, text, 9)
    document.save(file := BytesIO())
    return file.getvalue()


def _blank(table: SideBySide) -> Document:
    document = docx.Document()
    document.core_properties.title, document.core_properties.author = table.title, "denan-tracker"
    document.core_properties.comments = ""
    page = document.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    page.left_margin = page.right_margin = page.top_margin = Mm(15)
    page.bottom_margin, page.footer_distance = Mm(18), Mm(8)
    page.footer.paragraphs[0].add_run(table.disclaimer[0]).font.size = Pt(8)
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size = _FONT, Pt(10)
    normal.element.rPr.rFonts.set(qn("w:eastAsia"), _FONT)
    normal.element.rPr.append(OxmlElement("w:lang", {qn("w:eastAsia"): "ja-JP"}))
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(0), 1
    return document


def _say(document: Document, text: str, points: int = 10, *, bold: bool = False) -> Paragraph:
    paragraph = document.add_paragraph()
    run = paragraph.add_run(writable(text))
    run.bold, run.font.size = bold, Pt(points)
    return paragraph


def _section(document: Document, table: SideBySide, section: Section) -> None:
    title, legend = _say(document, section.title, 11, bold=True), _say(document, table.legend)
    title.paragraph_format.space_before, legend.alignment = Pt(12), WD_ALIGN_PARAGRAPH.RIGHT
    title.paragraph_format.keep_with_next = legend.paragraph_format.keep_with_next = True
    frame = _ruled(document.add_table(0, 2), [_SIDE, _SIDE])
    head = _add_row(frame)
    head._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))  # type: ignore[arg-type]
    for cell, text in zip(head.cells, table.heads, strict=True):
        cell.text = text
        cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
        cell.paragraphs[0].paragraph_format.keep_with_next = True
    rows = section.rows
    for index, row in enumerate(rows):
        line = _add_row(frame)
        if isinstance(row.new, Grid) and len(row.new.rows) == 1:
            line._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))  # type: ignore[arg-type]
        for cell, side in zip(line.cells, (row.new, row.old), strict=True):
            _remove_borders(cell, ["top"] * bool(index) + ["bottom"] * (index + 1 < len(rows)))
            if isinstance(side, Grid):
                _nest(cell, side)
            else:
                _fill(cell, side, 10, row.depth)
    for text in section.notes:
        _say(document, text, 9)


def _ruled(table: Table, widths: Sequence[int]) -> Table:
    table.style, table.autofit = "Table Grid", False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Emu(width)
    return table


def _add_row(table: Table) -> _Row:
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    return row


def _remove_borders(cell: _Cell, edges: list[str]) -> None:
    """Removes borders, so that the body reads as one row. Each pair has its own, to keep the sides level."""
    borders = OxmlElement("w:tcBorders")
    borders.extend(OxmlElement(f"w:{edge}", {qn("w:val"): "nil"}) for edge in edges)
    cell._tc.get_or_add_tcPr().append(borders)  # type: ignore[arg-type]


def _nest(cell: _Cell, grid: Grid) -> None:
    cell._tc.remove(cell.paragraphs[0]._p)
    widths = [round(_NESTED * width / sum(grid.widths)) for width in grid.widths]
    table = _ruled(cell.add_table(0, len(widths)), widths)
    for row in grid.rows:
        places = _add_row(table).cells
        if len(row) < len(places):
            places[len(row) - 1].merge(places[-1])
        for place, lines in zip(places, row, strict=False):
            _fill(place, lines, 9)
            if grid.head:
                place.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    cell.paragraphs[-1].paragraph_format.line_spacing = Pt(1)  # Word wants a paragraph after a nested table


def _fill(cell: _Cell, lines: Sequence[Line], points: int, depth: int = 0) -> None:
    for index, line in enumerate(lines):
        paragraph = cell.add_paragraph() if index else cell.paragraphs[0]
        paragraph.paragraph_format.left_indent = Pt(8 * depth)
        for part in line:
            run = paragraph.add_run(writable(part.text))
            run.underline, run.font.size = part.marked or None, Pt(points)
