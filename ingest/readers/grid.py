"""The rows of a CSV, TSV or .xlsx file as plain strings: the fast path for long product lists."""

from collections.abc import Iterator
from itertools import chain

from ingest import limits
from ingest.errors import UnreadableFile
from ingest.readers import delimited
from ingest.readers.decoding import decode
from ingest.readers.signatures import is_html, kind_of

Record = tuple[int, list[str]]

_NOT_GRIDS = {"pdf": "a PDF", "docx": "a Word document", "text": "an HTML page"}


def read_grid(data: bytes) -> Iterator[Record]:
    """Each row that has any text, with its line or row number. An InputError may come at any row.

    Visible sheets follow one another, each numbered from its own top. Cells may keep outer spaces.
    """
    records = _records(data)
    if (first := next(records, None)) is None:
        raise UnreadableFile("The file is empty: no visible cell holds any text.")
    return chain([first], records)


def _records(data: bytes) -> Iterator[Record]:
    kind = kind_of(data)
    if kind == "xlsx":
        from ingest.readers.workbook import sheets

        visible = sheets(data, limits.Budget(limits.MAX_GRID_CELLS))
        return chain.from_iterable(sheet.records() for sheet in visible)
    if kind == "text" and not is_html(text := decode(data)):
        return delimited.records(text, delimited.sniff(text))
    raise UnreadableFile(f"The file is {_NOT_GRIDS[kind]}, not a list. Give a CSV, TSV or .xlsx file.")
