"""An .xlsx file that is changed in place. Parts that are not asked for keep their bytes.

Loading and saving it with a library would drop charts, shapes and the saved values of formulas.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import chain, count, islice
from typing import IO

from lxml import etree
from xlsxwriter.utility import xl_range_abs

from ingest.readers.grid import Record
from ingest.readers.merges import Merge
from ingest.readers.office import WORKBOOK, Element, Package, link_key, linked_path
from ingest.readers.own_marks import MARKED_ROWS, is_own_sheet, own_columns
from service.writers.registers.sheets import Worksheet, column_of
from service.writers.registers.styles import Styles, child

_TYPES = "[Content_Types].xml"
_SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_LONGEST_NAME = 31
_PIECE = 16_384


class Workbook:
    def __init__(self, data: bytes) -> None:
        self._package = Package(data)
        self._parts: dict[str, Element] = {}
        self._open: dict[str, Worksheet] = {}
        self._dropped: set[str] = set()
        self._book = self._part(WORKBOOK)
        from_1904 = any(own.get("date1904") in ("1", "true") for own in self._book.iterfind("{*}workbookPr"))
        self._styles_path = next(self._linked(WORKBOOK, "styles"), "xl/styles.xml")
        self._styles = Styles(self._part(self._styles_path), from_1904)
        targets = {link.get("Id"): linked_path(WORKBOOK, link) for link in self._links(WORKBOOK)}
        self._paths = {sheet.get("name"): targets.get(sheet.get(link_key(sheet)), "") for sheet in self._sheets()}

    def sheet(self, name: str) -> Worksheet:
        if (path := self._paths[name]) not in self._open:
            self._open[path] = Worksheet(self._part(path), self._styles)
        return self._open[path]

    def tables(self, name: str) -> list[Element]:
        """The ranges of a sheet that are formatted as tables."""
        return [self._part(path) for path in self._linked(self._paths[name], "table")]

    def own_columns(self, name: str) -> tuple[int, list[int]]:
        """The row of the heads that we wrote into a sheet before, and their columns."""
        return own_columns(islice(self._top(self._paths[name]), MARKED_ROWS))

    def remove_own_sheets(self) -> None:
        """Removes the sheets that we wrote before, hidden or renamed as they may be."""
        for entry in [*self._sheets()]:
            path = self._paths[name := entry.get("name", "")]
            if is_own_sheet(next(self._top(path), (0, []))[1]):
                place = self._sheets().index(entry)
                for defined in self._book.findall(f"{{*}}definedNames/*[@localSheetId='{place}']"):
                    _detach(defined)
                self._move_local_names(place, -1)
                _detach(entry)
                del self._paths[name]
                self._drop(path)
        # It lists the cells with formulas, and Excel calls a file damaged if one is gone. Excel makes it anew.
        for path in [*self._linked(WORKBOOK, "calcChain")]:
            self._drop(path)

    def add_sheet(self, wanted: str, place: int | None = None) -> str:
        """Adds an empty sheet, by default as the last, and gives the name that it got."""
        sheets, links = self._sheets(), self._links(WORKBOOK)
        self._move_local_names(place := len(sheets) if place is None else place, 1)
        taken = {*self._package.names, *self._parts}
        path = next(path for n in count(1) if (path := f"xl/worksheets/sheet{n}.xml") not in taken)
        key = next(key for n in count(1) if (key := f"rId{n}") not in {link.get("Id") for link in links})
        attribute = link_key(sheets[0])
        kind = f"{etree.QName(attribute).namespace}/worksheet"
        child(links, "Relationship", Id=key, Type=kind, Target=path.removeprefix("xl/"))
        child(self._part(_TYPES), "Override", PartName=f"/{path}", ContentType=_SHEET_TYPE)
        number = str(max(int(sheet.get("sheetId", 0)) for sheet in sheets) + 1)
        name = sheet_name(wanted, [sheet.get("name", "") for sheet in sheets])
        sheets.insert(place, entry := child(sheets, "sheet", name=name, sheetId=number))
        entry.set(attribute, key)
        namespace = etree.QName(self._book).namespace or ""
        root = self._parts[path] = etree.Element(etree.QName(namespace, "worksheet"), nsmap={None: namespace})
        child(child(root, "sheetPr"), "pageSetUpPr", fitToPage="1")
        child(child(root, "sheetViews"), "sheetView", workbookViewId="0")
        child(root, "sheetData")
        child(root, "pageSetup", paperSize="9", orientation="landscape", fitToHeight="0")
        self._paths[name] = path
        return name

    def add_filter(self, name: str, cells: Merge) -> None:
        """Gives a sheet of our making a filter, with the name by which LibreOffice finds it."""
        self.sheet(name).add_filter(cells)
        if (names := self._book.find("{*}definedNames")) is None:
            before = [*self._book.iterchildren("{*}sheets", "{*}functionGroups", "{*}externalReferences")][-1]
            before.addnext(names := child(self._book, "definedNames"))
        defined = child(names, "definedName", name="_xlnm._FilterDatabase", localSheetId=self._place(name), hidden="1")
        area = xl_range_abs(cells.top - 1, cells.left, cells.bottom - 1, cells.right)
        defined.text = "'{}'!{}".format(name.replace("'", "''"), area)

    def open_on(self, name: str) -> None:
        if self._book.find("{*}bookViews") is None:
            self._sheets().addprevious(views := child(self._book, "bookViews"))
            child(views, "workbookView")
        for view in self._book.iterfind("{*}bookViews/*"):
            view.attrib.update({"activeTab": self._place(name), "firstSheet": "0"})
        # Two selected sheets are a group: whatever is typed goes into both.
        for path in self._paths.values():
            if path in self._parts or b"tabSelected" in next(self._chunks(path), b""):
                for view in self._part(path).iterfind("{*}sheetViews/*"):
                    view.set("tabSelected", str(int(path == self._paths[name])))

    def save(self, file: IO[bytes]) -> None:
        # The styles come after the sheets, which add to them.
        names = sorted(dict.fromkeys([*self._package.names, *self._parts]), key=lambda name: name == self._styles_path)
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name in (name for name in names if name not in self._dropped):
                with archive.open(name, "w") as raw, io.BufferedWriter(raw, _PIECE * 4) as part:
                    if name in self._open:
                        part.writelines(self._open[name].chunks())
                    elif name in self._parts:
                        part.write(etree.tostring(self._parts[name], encoding="UTF-8", standalone=True))
                    else:
                        part.writelines(self._chunks(name))

    def _chunks(self, path: str) -> Iterator[bytes]:
        return self._package.chunks(path) if path in self._package.names else iter(())

    def _elements(self, path: str, name: str) -> Iterator[Element]:
        """The elements of that name in a part, which is read no further than they are asked for."""
        parser = etree.XMLPullParser(tag=f"{{*}}{name}", resolve_entities=False, remove_comments=True, remove_pis=True)
        for chunk in self._chunks(path):
            for start in range(0, len(chunk), _PIECE):
                parser.feed(chunk[start : start + _PIECE])
                for _, element in parser.read_events():
                    yield element
                    element.clear()

    @cached_property
    def _shared_texts(self) -> list[str]:
        path = next(self._linked(WORKBOOK, "sharedStrings"), "")
        return [*map(_text, self._elements(path, "si"))]

    def _top(self, path: str) -> Iterator[Record]:
        """The rows of a sheet as it came, that hold anything. Formulas and numbers are given as they are stored."""
        number = 0
        for row in self._elements(path, "row"):
            number, cells = int(row.get("r", number + 1)), list[str]()
            for cell in row.iterchildren("{*}c"):
                cells += [""] * (column_of(cell) - len(cells) if cell.get("r") else 0)
                stored = cell.findtext("{*}v") or "".join(map(_text, cell.iterfind("{*}is")))
                cells.append(self._shared_texts[int(stored)] if stored and cell.get("t") == "s" else stored)
            if any(cells):
                yield number, cells

    def _place(self, name: str) -> str:
        return str([sheet.get("name") for sheet in self._sheets()].index(name))

    def _move_local_names(self, first: int, step: int) -> None:
        """A sheet's own names, such as its print area, know it by its place."""
        for defined in self._book.iterfind("{*}definedNames/*[@localSheetId]"):
            if (place := int(defined.get("localSheetId", 0))) >= first:
                defined.set("localSheetId", str(place + step))

    def _drop(self, path: str) -> None:
        self._dropped |= {path, _links_path(path)}
        entries = [link for link in self._links(WORKBOOK) if linked_path(WORKBOOK, link) == path]
        entries += (entry for entry in self._part(_TYPES) if entry.get("PartName") == f"/{path}")
        for entry in entries:
            _detach(entry)

    def _part(self, path: str) -> Element:
        """A part's root. What is done to it is saved, if the file has that part."""
        if path not in self._parts and path in self._package.names:
            self._parts[path] = self._package.xml(path)
        return self._parts[path] if path in self._parts else self._package.xml(path)

    def _sheets(self) -> Element:
        return self._book.findall("{*}sheets")[0]

    def _links(self, path: str) -> Element:
        return self._part(_links_path(path))

    def _linked(self, path: str, kind: str) -> Iterator[str]:
        return (linked_path(path, link) for link in self._links(path) if link.get("Type", "").endswith(f"/{kind}"))


def sheet_name(wanted: str, taken: Collection[str]) -> str:
    """A name that Excel allows, and that no other sheet has."""
    plain = re.sub(r"[\[\]:*?/\\\x00-\x1f]|^'|'$", "_", wanted[:_LONGEST_NAME]) or "Sheet"
    return unused(plain, taken, _LONGEST_NAME)


def unused(wanted: str, taken: Collection[str], longest: int = 255) -> str:
    """The name, or else the name with a number after it. Excel ignores case."""
    numbered = (f"{wanted[: longest - 6]} ({number})" for number in count(2))
    return next(name for name in chain([wanted], numbered) if name.casefold() not in map(str.casefold, taken))


def _text(string: Element) -> str:
    """Without the reading (ふりがな) that Excel keeps beside it."""
    return "".join(run.text or "" for run in chain(string.iterfind("{*}t"), string.iterfind("{*}r/{*}t")))


def _detach(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def _links_path(path: str) -> str:
    folder, name = posixpath.split(path)
    return f"{folder}/_rels/{name}.rels"
