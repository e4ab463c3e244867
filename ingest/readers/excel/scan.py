"""A quick look at a workbook's XML before calamine, which fills the whole range that a sheet's cells span."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from string import ascii_uppercase

from ingest import limits
from ingest.messages import Message
from ingest.readers.office import WORKBOOK, Package, link_key, linked_path

_CELL = rb"<(?:\w{1,20}:)?c"
_ADDRESS = rb"""\s(?>(?:[^<>]*?\s)??r\s*+=\s*+["'])([A-Za-z]{1,9})(\d{1,12})"""
_CONTENT = rb"[^<>]*+(?<!/)>(?!</)"
_FILLED = re.compile(_CELL + _ADDRESS + _CONTENT)
_ERROR = re.compile(_CELL + rb"""(?=[^<>]*?\st=["']e["'])""" + _ADDRESS + _CONTENT)
# Programs that write a formula leave its value to the spreadsheet. An empty text (t="str") is a value.
_UNSAVED = re.compile(
    _CELL
    + rb"""(?![^<>]*?\st=["']str)"""
    + _ADDRESS
    + rb"[^<>]*+(?<!/)><(?:\w{1,20}:)?f\b[^<>]*+>(?:[^<]*+</[\w:]*f>)?(?:<[\w:]*v ?/>|<[\w:]*v></[\w:]*v>)?</[\w:]*c>"
)
_UNPLACED = re.compile(_CELL + rb"(?:>|/>|\s(?!r=)(?![^<>]*?\br\s*+=))")
_ROW = re.compile(rb"""<(?:\w{1,20}:)?row\b(?:[^<>]*?\sr=["'](\d{1,12}))?""")
_STRINGS = re.compile(rb"""uniqueCount=["'](\d{1,20})""")


@dataclass(slots=True)
class Extent:
    """How far a sheet's cells reach, and the (row, column) of each with an error such as #N/A or no saved value."""

    path: str
    rows: int = 0
    columns: int = 0
    errors: list[tuple[int, int]] = field(default_factory=list)


def scan(package: Package, budget: limits.Budget) -> dict[str, Extent]:
    """The extent of each visible sheet by name, in the workbook's order."""
    paths = {link.get("Id"): linked_path(WORKBOOK, link) for link in package.xml("xl/_rels/workbook.xml.rels")}
    if "xl/sharedStrings.xml" in package.names:
        stated = _STRINGS.search(next(package.chunks("xl/sharedStrings.xml"), b""))
        limits.Budget(limits.MAX_GRID_CELLS).spend(int(stated[1]) if stated else 0)
    extents = {}
    for sheet in package.xml(WORKBOOK).iter("{*}sheet"):
        path = paths.get(sheet.get(link_key(sheet)), "")
        if sheet.get("state", "visible") == "visible" and "chartsheets/" not in path:
            extents[sheet.get("name", "")] = _extent(package, path, budget)
    return extents


def whole_rows(package: Package, path: str) -> Iterator[bytes]:
    """The sheet's XML in pieces that cut no cell in two."""
    rest = b""
    for chunk in package.chunks(path):
        done, mark, rest = (rest + chunk).rpartition(b"row>")
        limits.check_size(len(rest), limits.MAX_MARKUP_BYTES, Message("One row of the workbook"))
        yield done + mark
    yield rest


def _extent(package: Package, path: str, budget: limits.Budget) -> Extent:
    extent = Extent(path)
    for xml in whole_rows(package, path):
        before = extent.rows * extent.columns
        if places := _FILLED.findall(xml):
            letters, numbers = map(set, zip(*places, strict=True))
            extent.columns = max(extent.columns, *map(column_number, letters))
            extent.rows = max(extent.rows, *map(int, numbers))
        if _UNPLACED.search(xml):  # a cell without an address follows the one before it
            for number in _ROW.findall(xml):
                extent.rows = max(extent.rows, int(number or extent.rows + 1))
            extent.columns = max(extent.columns, *(len(_UNPLACED.findall(r)) for r in xml.split(b"row>")))
        errors = _ERROR.findall(xml) if b't="e"' in xml or b"t='e'" in xml else []
        errors += _UNSAVED.findall(xml) if b"<f" in xml or b":f" in xml else []
        extent.errors += ((int(row), column_number(letters)) for letters, row in errors)
        budget.spend(extent.rows * extent.columns - before)
    return extent


def column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.decode().upper():
        number = number * 26 + ascii_uppercase.index(letter) + 1
    return number
