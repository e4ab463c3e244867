"""Small made-up files in each format, and a short way to write what was read."""

import io
import zipfile

import openpyxl

from ingest.blocks import Paragraph
from ingest.readers.detect import read
from ingest.readers.grid import read_grid

TITLE = "別表第十二 (made-up sample)"
ROWS = [
    ["基準番号", "表題", "本文", "備考"],
    ["J99901(H20)", "架空の掃除機の個別要求事項", "JIS C 9901:2004", "IEC 99901(2002), Amd.No.1に対応"],
    ["J99902(2022)", "架空のランプ", "別紙 28", ""],
]
_WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def shown(data):
    """Paragraphs as strings with [underlines], tables as lists of rows, merged places as < and ^."""
    return [_block(block) for block in read(data.encode() if isinstance(data, str) else data).blocks]


def _block(block):
    if not isinstance(block, Paragraph):
        return [[_cell(cell) for cell in row.cells] for row in block.rows]
    text = block.text
    for start, end in reversed(block.underlined):
        text = f"{text[:start]}[{text[start:end]}]{text[end:]}"
    return text


def _cell(cell):
    blocks = [_block(block) for block in cell.blocks]
    if not blocks:
        return {"left": "<", "above": "^", None: ""}[cell.merged]
    return blocks[0] if len(blocks) == 1 and isinstance(blocks[0], str) else blocks


def zipped(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def word(body, styles=""):
    return zipped(
        {
            "word/document.xml": f"<w:document {_WORD}><w:body>{body}</w:body></w:document>",
            "word/styles.xml": f"<w:styles {_WORD}>{styles}</w:styles>",
        }
    )


def excel(rows, change=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def with_sheet_xml(data, change):
    parts = unzipped(data)
    name = "xl/worksheets/sheet1.xml"
    return zipped(parts | {name: change(parts[name].decode())})


def grid_rows(data):
    return [record for grid in read_grid(data) for record in grid.records]
