"""The rows of a CSV, TSV, JSON or .xlsx file as plain strings: the fast path for long product lists."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from ingest import limits
from ingest.errors import UnreadableFile
from ingest.messages import Message
from ingest.readers import delimited, json_rows
from ingest.readers.decoding import decode
from ingest.readers.signatures import is_html, kind_of

Record = tuple[int, list[str]]

_NOT_GRIDS = {"pdf": Message("a PDF"), "docx": Message("a Word document"), "text": Message("an HTML page")}


@dataclass(frozen=True, slots=True)
class Grid:
    """Each row that has any text, with its line or row number. Cells may keep outer spaces.

    `fields` are the single values that a JSON object holds beside its list.
    """

    records: Iterator[Record]
    sheet: str | None = None
    fields: dict[str, str] = field(default_factory=dict)


def read_grid(data: bytes) -> Iterator[Grid]:
    """One grid for a text, and one for each visible sheet that is not empty. An InputError may come at any row."""
    empty = True
    for grid in _grids(data):
        if first := next(grid.records, None):
            empty = False
            yield Grid(chain([first], grid.records), grid.sheet, grid.fields)
    if empty:
        raise UnreadableFile("The file is empty: no visible cell holds any text.")


def _grids(data: bytes) -> Iterator[Grid]:
    kind = kind_of(data)
    if kind == "xlsx":
        from ingest.readers.excel.values import sheets

        return (Grid(sheet.shown_records(), sheet.name) for sheet in sheets(data, limits.Budget(limits.MAX_GRID_CELLS)))
    if kind != "text" or is_html(text := decode(data)):
        raise UnreadableFile(
            "The file is {kind}, not a list. Give a CSV, TSV, JSON or .xlsx file.", kind=_NOT_GRIDS[kind]
        )
    if json_rows.is_json(text):
        rows, fields = json_rows.parse(text)
        return iter([Grid(json_rows.records(rows), fields=fields)])
    return iter([Grid(delimited.records(text, delimited.sniff(text)))])
