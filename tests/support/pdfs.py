"""Made-up PDFs, drawn with reportlab.

In any text, <u>…</u> underlines and a line feed starts a new paragraph. A table is a list of rows of such
texts. Tables run over pages as Word lays them out, with a page number at the foot.
"""

import io
import re
from dataclasses import dataclass

import pypdfium2
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

FONT = "HeiseiMin-W3"
pdfmetrics.registerFont(UnicodeCIDFont(FONT))

BLUE, GREY = "#ccffff", "#bfbfbf"
STANDARDS_HEAD = ("基準番号", "表題", "本文", "備考")
WIDTH, HEIGHT = 842, 595
_MARGIN, _SIZE, _LEADING, _PADDING = 50, 9, 13, 4


class Pen:
    """Draws in points from the top left of a landscape A4 page. `options` go to reportlab's Canvas."""

    def __init__(self, **options):
        self._file = io.BytesIO()
        self.canvas = Canvas(self._file, pagesize=(WIDTH, HEIGHT), invariant=True, **options)

    def text(self, x, top, text, size=_SIZE):
        baseline = HEIGHT - top - 0.88 * size
        self.canvas.setFont(FONT, size)
        for index, run in enumerate(re.split("</?u>", text)):
            width = pdfmetrics.stringWidth(run, FONT, size)
            self.canvas.drawString(x, baseline, run)
            if index % 2:
                self.canvas.rect(x, baseline - 1.8, width, 0.5, stroke=0, fill=1)
            x += width

    def across(self, y, left, right):
        self.fill(left, y - 0.25, right, y + 0.25, "#000000")

    def down(self, x, top, bottom):
        self.fill(x - 0.25, top, x + 0.25, bottom, "#000000")

    def grid(self, xs, ys):
        for x in xs:
            self.down(x, ys[0], ys[-1])
        for y in ys:
            self.across(y, xs[0], xs[-1])

    def fill(self, left, top, right, bottom, colour):
        self.canvas.setFillColor(colour)
        self.canvas.rect(left, HEIGHT - bottom, right - left, bottom - top, stroke=0, fill=1)
        self.canvas.setFillColor("#000000")

    def next_page(self):
        self.canvas.showPage()

    def pdf(self):
        self.canvas.save()
        return self._file.getvalue()


@dataclass(frozen=True)
class Shaded:
    """A row of a table, filled with a colour such as BLUE or GREY."""

    cells: tuple
    colour: str


def document_pdf(*items):
    """Paragraphs (texts) and tables (lists of rows), one below the other."""
    pen = Pen()
    for number, page in enumerate(_flow(items, _MARGIN, WIDTH - _MARGIN, _MARGIN), 1):
        _draw(pen, page, number)
    return pen.pdf()


def table_pdf(rows, lines=("別表第十二　架空の例", "表１．電気安全に関する基準"), head=STANDARDS_HEAD):
    """Lines of text over one table."""
    return document_pdf(*lines, [head, *rows] if head else list(rows))


def narrow_table_pdf(rows, ems):
    """One table, each of whose columns holds that many characters to a line."""
    pen, width = Pen(), len(rows[0]) * (ems * _SIZE + 2 * _PADDING + 1)
    for number, page in enumerate(_flow([rows], _MARGIN, _MARGIN + width, _MARGIN), 1):
        _draw(pen, page, number)
    return pen.pdf()


def comparison_pdf(
    cover_lines,
    new_rows,
    old_rows,
    lines=("別表第十二　国際規格等に準拠した基準", "表１．電気安全に関する基準"),
    head=STANDARDS_HEAD,
):
    """A cover, then a 新旧対照表 with `lines` and a nested table on each side."""
    return sides_pdf([*lines, [head, *new_rows]], [*lines, [head, *old_rows]], cover_lines)


def sides_pdf(left, right, cover_lines=(), heads=("改正後", "改正前"), title="架空の告示　新旧対照表"):
    """A 新旧対照表 of one row, open at each page break. Each side lists paragraphs and tables."""
    pen = Pen()
    cover = _flow(cover_lines, _MARGIN, WIDTH - _MARGIN, _MARGIN) if cover_lines else []
    for number, page in enumerate(cover, 1):
        _draw(pen, page, number)
    xs, top, foot = (_MARGIN - 10, WIDTH / 2, WIDTH - _MARGIN + 10), _MARGIN + 20, HEIGHT - _MARGIN + 3
    pen.text(_MARGIN, _MARGIN, title)
    pen.grid(xs, (top, top + 20))
    for x, text in zip(xs, heads, strict=False):
        pen.text(x + 170, top + 5, text)
    sides = [_flow(side, xs[i] + 6, xs[i + 1] - 6, top + 25) for i, side in enumerate((left, right))]
    pages = max(map(len, sides))
    for index in range(pages):
        for x in xs:
            pen.down(x, _MARGIN - 3 if index else top, foot)
        if index == pages - 1:
            pen.across(foot, xs[0], xs[-1])
        _draw(
            pen, [step for side in sides for page in side[index : index + 1] for step in page], len(cover) + index + 1
        )
    return pen.pdf()


def rotated(data, degrees):
    with pypdfium2.PdfDocument(data) as document:
        for page in document:
            page.set_rotation(degrees)
        document.save(file := io.BytesIO())
    return file.getvalue()


def _draw(pen, steps, number):
    for method, *arguments in steps:
        method(pen, *arguments)
    pen.text(WIDTH / 2 - 8, HEIGHT - 30, f"- {number} -")
    pen.next_page()


def _flow(items, left, right, y):
    """For each page, the calls that draw it."""
    pages = [[]]

    def place(height):
        nonlocal y
        if y + height > HEIGHT - _MARGIN:
            pages.append([])
            y = _MARGIN
        y += height
        return y - height

    for item in items:
        if isinstance(item, str):
            for line in _wrapped(item, right - left):
                top = place(_LEADING)
                pages[-1].append((Pen.text, left, top + 2, line))
            continue
        for row in item:
            cells = row.cells if isinstance(row, Shaded) else row
            width = (right - left) / len(cells)
            texts = [_wrapped(cell, width - 2 * _PADDING) for cell in cells]
            top = place(max(map(len, texts)) * _LEADING + _PADDING)
            if isinstance(row, Shaded):
                pages[-1].append((Pen.fill, left, top, right, y, row.colour))
            pages[-1].append((Pen.grid, [left + i * width for i in range(len(cells) + 1)], (top, y)))
            for column, lines in enumerate(texts):
                x = left + column * width + _PADDING
                pages[-1] += [(Pen.text, x, top + 3 + i * _LEADING, line) for i, line in enumerate(lines)]
        y += _PADDING
    return pages


def _wrapped(text, width):
    """Latin words wrap whole, or after a hyphen."""
    lines, used, underlined = [""], 0, False
    for piece in re.findall(r"</?u>|\n|[!-,.-;=-~]{1,16}-? ?|.", text):
        if piece in ("<u>", "</u>"):
            underlined = piece == "<u>"
            lines[-1] += piece
            continue
        if piece == "\n" or (used and used + pdfmetrics.stringWidth(piece.rstrip(), FONT, _SIZE) > width):
            lines.append("<u>" * underlined)
            used = 0
        if piece != "\n":
            lines[-1] += piece
            used += pdfmetrics.stringWidth(piece, FONT, _SIZE)
    return lines
