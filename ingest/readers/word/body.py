"""Word (.docx): the body as it prints with every tracked change accepted."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from ingest import limits
from ingest.blocks import NOWHERE, Block, Cell, Layout, Problem
from ingest.messages import Message
from ingest.readers.building import EMPTY, Flow, Spanning, struck_text, table_of
from ingest.readers.office import Element, Package
from ingest.readers.word.styles import Properties, Styles, is_on, name_of, properties, shade, value

# Deleted text, ruby, and the copy of a drawing that is kept for older versions of Word.
_UNSEEN = ("del", "moveFrom", "rt", "Fallback")
_CHARACTERS = {"tab": " ", "ptab": " ", "noBreakHyphen": "-", "sym": "\ufffd"}
_MERGES: dict[str, Literal["left", "above"]] = {"vMerge": "above", "hMerge": "left"}
_NOTES = {
    ("ins", "del", "moveFrom", "moveTo"): Message("The file has tracked changes. It was read with all accepted."),
    ("footnoteReference", "endnoteReference"): Message("The file has footnotes or endnotes, which were not read."),
    ("numPr",): Message("The file has automatic numbers or bullets, which are not part of the text read."),
    ("blip", "imagedata", "object"): Message("The file has pictures or embedded objects, which were not read."),
    ("altChunk",): Message("The file embeds another document, which was not read. Save it again in Word."),
}


def read_word(data: bytes) -> Layout:
    package = Package(data)
    root = package.xml(package.word_body() or "")
    reader = _Reader(Styles.parse(package.xml("word/styles.xml")))
    blocks = reader.content(root).blocks
    notes = (
        Problem(message)
        for names, message in _NOTES.items()
        if next(root.iter(*(f"{{*}}{name}" for name in names)), None) is not None
    )
    return Layout("docx", blocks, (*notes, *reader.problems))


def _find(parent: Element, *names: str) -> Iterator[Element]:
    """The nearest descendants of these names, through wrappers such as links and content controls."""
    for child in parent:
        name = name_of(child)
        if name in names:
            yield child
        elif name not in _UNSEEN and not name.endswith("Pr"):
            yield from _find(child, *names)


def _count(settings: Properties, name: str) -> int:
    digits = value(settings, name)
    return int(digits[:12]) if digits.isdecimal() else 0


@dataclass(slots=True)
class _Reader:
    styles: Styles
    budget: limits.Budget = field(default_factory=limits.Budget)
    problems: list[Problem] = field(default_factory=list)

    def content(self, parent: Element) -> Cell:
        """The blocks of a body, a cell or a text box, with the background that lies behind all their text."""
        flow = Flow()
        for element in _find(parent, "p", "tbl"):
            self.budget.spend(1)
            if name_of(element) == "tbl":
                flow.end_paragraph()
                flow.blocks += self._table(element)
            else:
                self._add_paragraph(flow, element)
        return flow.cell()

    def _add_paragraph(self, flow: Flow, element: Element) -> None:
        """Adds its runs, and after them its text boxes."""
        direct = properties(element, "pPr")
        style = value(direct, "pStyle")
        behind = shade(self.styles.resolve(style, "pPr") | direct)
        boxes: list[Block] = []
        for item, settings in self._items(element, self.styles.default | self.styles.resolve(style, "rPr")):
            name = name_of(item)
            if name == "txbxContent":
                boxes += self.content(item).blocks
            elif name in ("br", "cr"):
                flow.end_paragraph()
            elif text := _CHARACTERS.get(name, item.text or "").replace("\n", " "):
                if is_on(settings, "strike") or is_on(settings, "dstrike"):
                    self.problems += struck_text(text, NOWHERE)
                superscript = value(settings, "vertAlign") == "superscript"
                flow.add(text, is_on(settings, "u"), superscript, shade(settings) or behind)
        # A deleted paragraph mark joins two paragraphs.
        if "del" not in properties(element, "pPr/rPr"):
            flow.end_paragraph()
        flow.blocks += boxes

    def _items(self, parent: Element, inherited: Properties) -> Iterator[tuple[Element, Properties]]:
        for item in _find(parent, "r", "t", "br", "cr", "txbxContent", *_CHARACTERS):
            if name_of(item) != "r":
                yield item, inherited
                continue
            direct = properties(item, "rPr")
            settings = inherited | self.styles.resolve(value(direct, "rStyle"), "rPr") | direct
            if not is_on(settings, "vanish"):
                yield from self._items(item, settings)

    def _table(self, table: Element) -> tuple[Block, ...]:
        rows = []
        for row in _find(table, "tr"):
            settings = properties(row, "trPr")
            if "del" not in settings:
                before = _count(settings, "gridBefore")
                self.budget.spend(before)
                rows.append([Spanning(EMPTY)] * before + [self._cell(cell) for cell in _find(row, "tc")])
        return table_of(rows, NOWHERE, self.budget)

    def _cell(self, element: Element) -> Spanning:
        settings, content = properties(element, "tcPr"), self.content(element)
        merges = (side for name, side in _MERGES.items() if name in settings and value(settings, name) != "restart")
        cell = Cell(content.blocks, None if content.blocks else next(merges, None), content.shade or shade(settings))
        return Spanning(cell, _count(settings, "gridSpan") or 1)
