"""The product tables of 別表第十, in a full appendix or on one side of a comparison."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ingest.blocks import Block, Paragraph, Position, Problem, Row
from ingest.notation.dates import numeral
from ingest.notation.marks import placeholder
from ingest.notation.text import fold, squeeze, tidy
from ingest.parsers.products.names import kind_of, split_cell
from ingest.parsers.standards.lines import rows_and_paragraphs
from ingest.products import ProductKey, ProductRow, parse_rules

_PROSE = re.compile(r"[0-9]+(\.[0-9]+)*(?![0-9.])(?!及び)\D|第[0-9]+章|付表|別表第十|附則")
_REFERRAL = re.compile(r"([^。]+?)にあ[つっ]ては、?(J[0-9]{4,5}[-0-9]*(?:\([^)]{2,8}\))?)を適用する")
_STAND_IN = re.compile(r"\((略|削る|削除|新設)\)")


@dataclass(slots=True)
class Products:
    """`omitted` holds the rows that a comparison names, but whose rules are (略). `removals` counts (削る)."""

    rows: dict[ProductKey, ProductRow] = field(default_factory=dict)
    omitted: set[ProductKey] = field(default_factory=set)
    removals: int = 0
    problems: list[Problem] = field(default_factory=list)


def is_product_head(row: Row) -> bool:
    texts = [squeeze(text) for text in row.texts]
    names = any(text in ("電気用品名等", "政令品名") for text in texts)
    return names and any(re.fullmatch(r"適用章別|(適用章別/)?(適用)?基準番号", text) for text in texts)


def read_products(blocks: Iterable[Block]) -> Products:
    reader = _Reader()
    for item in rows_and_paragraphs(blocks):
        if isinstance(item, Paragraph):
            reader.paragraph(item)
        elif is_product_head(item):
            reader.in_table = True
            reader.rule_column = max(index for index, text in enumerate(item.texts) if text.strip())
        elif len([text for text in item.texts if text.strip()]) == 1 and _is_prose(item):
            for block in (block for cell in item.cells for block in cell.blocks if isinstance(block, Paragraph)):
                reader.paragraph(block)
        elif reader.in_table:
            reader.row(item)
    return reader.found


def _is_prose(row: Row) -> bool:
    text = squeeze(row.texts[0])
    return bool(_PROSE.match(text) or re.match(r"[*※]|備考|別表第", text) or "。" in text)


class _Reader:
    def __init__(self) -> None:
        self.found = Products()
        self.in_table = False
        self.rule_column = 0
        self.chapter: int | None = None
        self.above: dict[int, str] = {}
        self.rules: tuple[str, ...] | None = None
        self.starred: list[ProductKey] = []

    def paragraph(self, paragraph: Paragraph) -> None:
        text = squeeze(paragraph.text)
        if chapter := re.match(r"第([0-9]{1,2})章", text):
            self.chapter = numeral(chapter[1]) if len(text) < 40 else self.chapter
        if _PROSE.match(text):
            self.in_table = False
        elif self.in_table and text.startswith("別表第"):
            self.above, self.rules, self.starred = {}, None, []
        elif self.in_table and (
            note := re.match(r"(?:[*※]\s*:?|備考\s*:?(?=.*[*※]))(.+)", fold(paragraph.text).strip())
        ):
            self._footnote(tidy(note[1]), paragraph.position)
        if self.chapter and "を適用する" in text:
            for names, standard in _REFERRAL.findall(text):
                self._referral(names, standard, paragraph.position)

    def row(self, row: Row) -> None:
        cells = {index: text for index, text in enumerate(row.texts) if text.strip()}
        if not cells or any(
            squeeze(text) in ("政令品名", "省令における細部品名等", "電気用品名等") for text in cells.values()
        ):
            return
        self.found.removals += any(re.search(r"\((削る|削除)\)", squeeze(text)) for text in cells.values())
        last = max(cells)
        rules = parse_rules(cells[last])
        starred = any(mark in fold(text) for text in cells.values() for mark in "*※")
        mark = placeholder(cells[last])
        if rules or mark:
            del cells[last]
        names = {index: bare for index, text in cells.items() if (bare := _STAND_IN.sub("", fold(text)).strip())}
        if rules and any("~" in text for text in names.values()):
            self._fault(f"A rule is given for a range of products: {squeeze(' '.join(names.values()))}.", row.position)
        if any("~" in text for text in names.values()) or (mark and not names) or mark in ("added", "removed"):
            self.rules = None
            return
        if not names:
            self._fault(f"The rule {row.texts[last]!r} stands beside no product.", row.position)
            return
        if not all(map(split_cell, names.values())):
            self._fault("A footnote mark stands where a product's name should.", row.position)
            return
        notes: tuple[str, ...] = ()
        if not (rules or mark):
            rules, notes = self._merged_rules(row, names)
        self.rules = rules
        for product in self._products(names, rules or (), notes, row.position):
            if not rules:
                self.found.omitted.add(product.key)
            elif self._add(product) and starred:
                self.starred.append(product.key)

    def _merged_rules(self, row: Row, names: dict[int, str]) -> tuple[tuple[str, ...] | None, tuple[str, ...]]:
        """An empty rule cell is merged with the one above. Where the file does not show that, it is said."""
        first, last = split_cell(names[min(names)])[0], squeeze(names[max(names)])
        garbled = max(names) == self.rule_column and len(split_cell(names[max(names)])) == 1
        if garbled or re.match(r"[0-9J]", last) or (self.rules is None and row.cells[-1].merged != "above"):
            self._fault(f"The noise rule of {first} cannot be read.", row.position)
            return None, ()
        if self.rules is None or row.cells[-1].merged == "above" or kind_of(first):
            return self.rules, ()
        message = f"No rule is printed beside {first}; it was read as a cell merged with the one above."
        self.found.problems.append(Problem(message, row.position))
        return self.rules, ("Its rule is that of the row above, read as a merged cell.",)

    def _products(
        self, names: dict[int, str], rules: tuple[str, ...], notes: tuple[str, ...], position: Position
    ) -> list[ProductRow]:
        self.above = {index: name for index, name in self.above.items() if index < min(names)} | names
        *outer, leaves = (split_cell(self.above[index]) for index in sorted(self.above))
        found = []
        for leaf in leaves:
            if (kind := kind_of(leaf)) and outer:
                groups = tuple("".join(level) for level in outer[:-1])
                found += [ProductRow(name, rules, kind, groups, None, notes, position) for name in outer[-1]]
            elif kind:
                self._fault(f"The kind {leaf} stands under no product.", position)
            else:
                found.append(ProductRow(leaf, rules, None, tuple(map("".join, outer)), None, notes, position))
        return found

    def _add(self, product: ProductRow) -> bool:
        known = self.found.rows.setdefault(product.key, product)
        if known.rules != product.rules:
            self._fault(f"{product.id} is listed twice, with different rules.", product.position)
        return known is product

    def _footnote(self, note: str, position: Position) -> None:
        if not self.starred:
            self.found.problems.append(Problem(f"No row carries the mark of the footnote 「{note}」.", position))
        for key in self.starred:
            row = self.found.rows[key]
            self.found.rows[key] = replace(row, notes=(*row.notes, note))
        self.starred = []

    def _referral(self, names: str, standard: str, position: Position) -> None:
        for name, kind in re.findall(r"([^、()]+)(?:\(([^)]*)\))?", names):
            if rules := parse_rules(standard):
                self._add(ProductRow(name, rules, kind or None, via=self.chapter, position=position))

    def _fault(self, message: str, position: Position) -> None:
        self.found.problems.append(Problem(message, position, touches_facts=True))
