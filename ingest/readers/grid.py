"""The rows of a workbook, CSV, TSV or JSON file as plain strings: the fast path for long product lists."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, starmap

from ingest import limits
from ingest.errors import UnreadableFile
from ingest.messages import Message
from ingest.readers import delimited, json_rows
from ingest.readers.decoding import decode_list
from ingest.readers.merges import Merge, carried_down, evened
from ingest.readers.merges import Record as Record
from ingest.readers.own_marks import users_own
from ingest.readers.signatures import is_html, list_kind_of

_NOT_GRIDS = {"pdf": Message("a PDF"), "docx": Message("a Word document"), "text": Message("an HTML page")}


@dataclass(frozen=True, slots=True)
class Grid:
    """Each row that has any text, with its line or row number. Cells may keep outer spaces.

    `fields` are the single values that a JSON object holds beside its list.
    """

    records: Iterator[Record]
    sheet: str | None = None
    fields: dict[str, str] = field(default_factory=dict)
    merges: Sequence[Merge] = ()


def read_grid(data: bytes, encoding: str | None = None) -> Iterator[Grid]:
    """One grid for a text, and one for each visible sheet that is not empty. An InputError may come at any row.

    The sheets and columns that we added to a workbook are left out.
    """
    empty = True
    for grid in _grids(data, encoding):
        if first := next(records := users_own(grid.records), None):
            empty = False
            yield replace(grid, records=chain([first], records))
    if empty:
        raise UnreadableFile("The file is empty: no visible cell holds any text.")


def _grids(data: bytes, encoding: str | None) -> Iterator[Grid]:
    kind, budget = list_kind_of(data), limits.Budget(limits.MAX_GRID_CELLS)
    if kind == "xlsx":
        from ingest.readers.excel.values import sheets

        return (Grid(sheet.shown_records(), sheet.name, merges=sheet.merges()) for sheet in sheets(data, budget))
    if kind == "xls":
        from ingest.readers.excel.binary import binary_sheets

        return starmap(_sheet, binary_sheets(data, budget))
    if kind == "ods":
        from ingest.readers.opendocument import open_sheets

        return starmap(_sheet, open_sheets(data, budget))
    if kind != "text" or is_html(text := decode_list(data, encoding)):
        raise UnreadableFile(
            "The file is {kind}, not a list. Give a CSV, TSV, JSON or .xlsx file.", kind=_NOT_GRIDS[kind]
        )
    if json_rows.is_json(text):
        rows, fields = json_rows.parse(text)
        return iter([Grid(json_rows.records(rows), fields=fields)])
    return iter([Grid(delimited.records(text, delimited.sniff(text)))])


def _sheet(name: str, records: list[Record], merges: list[Merge]) -> Grid:
    return Grid(carried_down(evened(records), merges), name, merges=merges)
