"""The visible sheets of an OpenDocument spreadsheet (.ods), as text.

calamine gives neither its merged cells nor its errors, and unfolds repeated cells before they can be counted.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime

from lxml import etree

from ingest import limits
from ingest.errors import UnreadableFile
from ingest.messages import Message
from ingest.readers.excel.values import ERROR, as_text
from ingest.readers.merges import Merge, Record
from ingest.readers.office import Element, Package, refusing_damage
from ingest.readers.signatures import LOCKED

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_SHOWN_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_WHITE = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_PADDED = re.compile(r"[^0-9]*0[0-9][-0-9 ]*")  # a number that its format shows as a code


@dataclass(slots=True)
class _Sheet:
    records: list[Record] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    rows: int = 0
    width: int = 0

    def add(self, row: Element, budget: limits.Budget) -> None:
        cells: list[str] = []
        column, first, before = 0, self.rows + 1, len(self.records) * self.width
        for cell in row:
            repeats = _count(cell, "columns-repeated")
            if cell.tag == f"{_TABLE}table-cell" and (text := _text(cell)):
                limits.Budget(budget.limit, budget.spent).spend(column + repeats)
                cells += [""] * (column - len(cells)) + [text] * repeats
                down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                if down * across > 1:
                    self.merges.append(Merge(first, column, first + down - 1, column + across - 1))
            column += repeats
        self.rows += (repeats := _count(row, "rows-repeated"))
        if cells:
            self.width = max(self.width, len(cells))
            budget.spend((len(self.records) + repeats) * self.width - before)
            self.records += ((first + repeat, cells) for repeat in range(repeats))


def open_sheets(data: bytes, budget: limits.Budget) -> Iterator[tuple[str, list[Record], list[Merge]]]:
    """Each sheet's name, the rows that have any text with their numbers, and its merged cells."""
    package = Package(data)
    if package.xml("META-INF/manifest.xml").find(".//{*}encryption-data") is not None:
        raise UnreadableFile(LOCKED)
    tags = f"{_STYLE}style", f"{_TABLE}table-row", f"{_TABLE}table"
    parser = etree.XMLPullParser(tag=tags, resolve_entities=False, remove_comments=True, remove_pis=True)
    hidden, sheet, unread = set(), _Sheet(), 0
    with refusing_damage(Message("workbook")):
        for chunk in package.chunks("content.xml"):
            limits.check_size(
                unread := unread + len(chunk), limits.MAX_MARKUP_BYTES, Message("One row of the workbook")
            )
            parser.feed(chunk)
            for _, element in parser.read_events():
                assert isinstance(element, Element)
                if element.tag == f"{_TABLE}table-row":
                    sheet.add(element, budget)
                    unread = 0
                elif element.tag == f"{_TABLE}table":
                    if element.get(f"{_TABLE}style-name", "") not in hidden:
                        yield element.get(f"{_TABLE}name", ""), sheet.records, sheet.merges
                    sheet = _Sheet()
                elif any(properties.get(f"{_TABLE}display") == "false" for properties in element):
                    hidden.add(element.get(f"{_STYLE}name"))
                element.clear()
        parser.close()


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))


def _text(cell: Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = "\n".join(map(_words, cell.iterchildren(f"{_TEXT}p")))
    if cell.get(_SHOWN_TYPE) == "error" or (kind is None and not len(cell) and cell.get(f"{_TABLE}formula")):
        return ERROR
    if kind == "date":
        return as_text(datetime.fromisoformat(cell.get(f"{_OFFICE}date-value", "")))
    if kind == "float" and not _PADDED.fullmatch(shown):
        return as_text(float(cell.get(f"{_OFFICE}value", "")))
    return shown or cell.get(f"{_OFFICE}string-value") or cell.get(f"{_OFFICE}value", "")


def _words(element: Element) -> str:
    if element.tag in _WHITE:
        return _WHITE[element.tag]
    if element.tag == f"{_TEXT}ruby-text":
        return ""
    return (element.text or "") + "".join(_words(child) + (child.tail or "") for child in element)
