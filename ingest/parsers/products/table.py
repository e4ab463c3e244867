"""The product tables of 別表第十, in a full appendix or on one side of a comparison."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from ingest.blocks import NOWHERE, Block, Cell, Paragraph, Position, Problem, Row, paragraphs
from ingest.messages import Message
from ingest.notation.appendix_names import NOISE_NAME
from ingest.notation.dates import numeral
from ingest.notation.stand_ins import ADDED, OMITTED, REMOVED, STAND_IN, placeholder
from ingest.notation.text import fold, squeeze, tidy
from ingest.parsers.products.names import FOOTNOTE_MARK, kind_of, split_cell
from ingest.parsers.products.referrals import Referrals
from ingest.parsers.products.seams import settle_names
from ingest.parsers.walking import paragraphs_in, rows_and_paragraphs
from ingest.products import ProductKey, ProductRow, loose, parse_rules

_NAME_HEADS = ("電気用品名等", "政令品名", "省令における細部品名等")
_RULE_HEAD = re.compile(r"適用章別|(適用章別/)?(適用)?基準番号")
_FURNITURE = re.compile(rf"[-0-9/]+(?:ページ|頁)?|(?:ページ|頁)[0-9]+|{NOISE_NAME}(?:雑音の強さ)?")
_ENDS_TABLE = re.compile(r"[0-9]+(\.[0-9]+)*(?![0-9.])(?!及び)\D|第[0-9]+章|付表|別表第(?:十|1[0-3])|附則")
_TABLE_HEADING = re.compile(r"(?:^|(?<=[。)]))別表第([一二三四五六七八九1-9])(?![0-9のにを])[^。(~]*$")
_FOOTNOTE = re.compile(rf"(?:{FOOTNOTE_MARK.pattern}\s*:?|備考\s*:?(?=.*[*※]))(.+)")
# The clause 1.1 適用章別, under which the tables stand, unless the same paragraph goes on past it.
_ANNOUNCES_TABLES = re.compile(r"適用章別(?!.*(?:\)1\.2|第[2-9]章))")


@dataclass(slots=True)
class Products:
    """What a table or one side of a comparison prints.

    `omitted` holds the rows that are named, but whose rules are (略). `context` holds their names and the ends of
    (略) ranges, by their loose form. `additions` and `removals` count (新設) and (削る), once where a row repeats one
    in each cell. `printed_in` numbers the printed rows, each of which may name several products.
    """

    rows: dict[ProductKey, ProductRow] = field(default_factory=dict)
    omitted: set[ProductKey] = field(default_factory=set)
    context: dict[str, tuple[str, Position]] = field(default_factory=dict)
    printed_in: dict[ProductKey, int] = field(default_factory=dict)
    additions: int = 0
    removals: int = 0
    problems: list[Problem] = field(default_factory=list)


def is_product_head(row: Row) -> bool:
    texts = [squeeze(text) for text in row.texts]
    return any(text in _NAME_HEADS for text in texts) and any(map(_RULE_HEAD.fullmatch, texts))


def read_products(blocks: Iterable[Block]) -> Products:
    reader = _Reader()
    for item in rows_and_paragraphs(blocks):
        reader.position = item.position
        if isinstance(item, Paragraph):
            reader.paragraph(item)
        elif is_product_head(item):
            reader.head(item)
        elif _is_prose(item, reader.name_column):
            for paragraph in paragraphs_in(item):
                reader.paragraph(paragraph)
        else:
            reader.row(item)
    return reader.products


def _is_prose(row: Row, name_column: int) -> bool:
    """Whether a row is a line between two tables, as converters give it. A name may open with a digit: 3路スイッチ."""
    first, others = "".join(row.texts[: name_column + 1]), row.texts[name_column + 1 :]
    if any(map(str.strip, others)) or re.fullmatch(r"[0-9]+[^\s.0-9(・~。]+", fold(first).strip()):
        return False
    return bool(_ENDS_TABLE.match(text := squeeze(first)) or re.match(r"[*※]|備考|別表第", text) or "。" in text)


def _marks(text: str) -> list[str]:
    return [mark.replace("※", "*") for mark in FOOTNOTE_MARK.findall(fold(text))]


def _rules_in(cell: str) -> tuple[str, ...] | None:
    return parse_rules(re.sub(rf"(?<=\S)\s*{FOOTNOTE_MARK.pattern}\s*$", "", fold(cell)))


class _Reader:
    def __init__(self) -> None:
        self.products = Products()
        self.referrals = Referrals()
        self.position = NOWHERE  # of the row or paragraph that is being read
        self.appendix: int | None = None  # that heads the table
        self.in_table = self.announced = False
        self.settled = False  # whether the rows come from a PDF, whose lines show where names end
        self.name_column = self.rule_column = 0
        self.note_columns: list[int] = []
        self.above: dict[int, str] = {}  # by column, the names that the rows below stand under
        self.rules: tuple[str, ...] | None = None  # of the row above
        self.leaf_column: int | None = None  # in which the row above names its products
        self.marked: dict[str, list[ProductKey]] = {}  # the rows that wait for each footnote

    def head(self, row: Row) -> None:
        heads = [squeeze(text) for text in row.texts]
        self.in_table = True
        self.rule_column = max(index for index, head in enumerate(heads) if _RULE_HEAD.fullmatch(head))
        self.note_columns = [index for index, head in enumerate(heads) if head and index > self.rule_column]
        self.name_column = min(index for index, head in enumerate(heads) if head in _NAME_HEADS)
        if self.rule_column < self.name_column:
            self.in_table = self.announced = False
            self._fault(Message("A product table's rules stand before its names. Put them in the last column."))

    def paragraph(self, paragraph: Paragraph) -> None:
        self.position = paragraph.position
        referred, problems = self.referrals.read(paragraph)
        self.products.problems += problems
        for product in referred:
            self._add(product)
        text = squeeze(paragraph.text)
        if _FURNITURE.fullmatch(text):
            return
        if heading := _TABLE_HEADING.search(text):
            self.appendix = numeral(heading[1])
        if _ENDS_TABLE.match(text):
            self.in_table = self.announced = False
        elif self.in_table:
            self._between_rows(fold(paragraph.text).strip())
        self.announced |= bool(_ANNOUNCES_TABLES.search(text))

    def row(self, row: Row) -> None:
        cells = {index: text for index, text in enumerate(row.texts) if text.strip()}
        if not self.in_table:
            if self.announced and len(cells) > 1 and _rules_in(cells[max(cells)]):
                self._fault(
                    Message("The row of {cells} stands under no column heads.", cells=squeeze(cells[min(cells)]))
                )
            return
        notes = tuple(tidy(cells.pop(index)) for index in self.note_columns if index in cells)
        if not cells or any(squeeze(text) in _NAME_HEADS for text in cells.values()):
            return
        printed = fold(" ".join(cells.values()))
        self.products.additions += max(len(re.findall(ADDED, fold(text))) for text in cells.values())
        self.products.removals += max(len(re.findall(REMOVED, fold(text))) for text in cells.values())
        last = cells[max(cells)]
        rules, mark = _rules_in(last), placeholder(last)
        if rules or mark:
            del cells[max(cells)]
        self.settled = row.position.box is not None
        if self.settled:
            cells = {index: self._settle(row.cells[index]) for index in cells}
        bare = {index: re.sub(STAND_IN, "", fold(text)).strip() for index, text in cells.items()}
        names = {index: name for index, name in bare.items() if name not in ("", "同上", "〃")}
        if any("~" in name for name in names.values()):
            self._range(names, rules)
        elif mark and (not names or mark != "omitted"):
            self._forget([index for index, text in cells.items() if re.search(OMITTED, fold(text))])
        elif not names:
            self._fault(Message("The rule {last!r} stands beside no product.", last=last))
        elif not all(map(self._split, names.values())):
            self._fault(Message("A footnote mark stands where a product's name should."))
        elif cut := [name for name in names.values() if name.count("(") != name.count(")")]:
            self._fault(Message("A bracket has no partner in {cut}. A page may have cut it.", cut=squeeze(cut[0])[:80]))
        else:
            self.rules, inferred = (rules, ()) if rules or mark else self._merged_rules(row, names)
            self._list(list(self._products(names, self.rules or (), inferred + notes)), _marks(printed))

    def _settle(self, cell: Cell) -> str:
        text, doubts = settle_names(list(paragraphs(cell.blocks)))
        self.products.problems += doubts
        return text

    def _split(self, text: str) -> list[str]:
        return split_cell(text, settled=self.settled)

    def _between_rows(self, line: str) -> None:
        if line.startswith("別表第"):
            self.above, self.rules, self.leaf_column, self.marked = {}, None, None, {}
        elif note := _FOOTNOTE.match(line):
            self._footnote(_marks(line)[0], tidy(note[1]))
        elif len(words := line.split()) > 1 and "。" not in line and _rules_in(words[-1]):
            self._fault(
                Message("This looks like a product's row, but stands outside the table: {line!r}.", line=line[:80])
            )

    def _range(self, names: dict[int, str], rules: tuple[str, ...] | None) -> None:
        if rules:
            self._fault(
                Message("A rule is given for a range of products: {names}.", names=squeeze(" ".join(names.values())))
            )
        column = min(index for index, name in names.items() if "~" in name)
        self._forget([min(names)])
        self.above |= {index: name for index, name in names.items() if index < column}
        for end in filter(None, squeeze(names[column]).split("~")):
            self.products.context[loose(end)] = end, self.position

    def _forget(self, columns: list[int]) -> None:
        """What a (略) hides in these columns is not known, so the rows below do not go on from the rows above."""
        self.rules = self.leaf_column = None
        self.above = {index: name for index, name in self.above.items() if not columns or index < min(columns)}

    def _list(self, products: list[ProductRow], marks: list[str]) -> None:
        number = len(self.products.printed_in)
        for product in products:
            self.products.printed_in.setdefault(product.key, number)
            if not product.rules:
                self.products.omitted.add(product.key)
                self.products.context[loose(product.name)] = product.name, product.position
            elif self._add(replace(product, appendix=self.appendix)):
                for mark in dict.fromkeys(marks):
                    self.marked.setdefault(mark, []).append(product.key)

    def _merged_rules(self, row: Row, names: dict[int, str]) -> tuple[tuple[str, ...] | None, tuple[str, ...]]:
        """An empty rule cell is merged with the one above. Where the file does not show that, a note says so."""
        first, last = self._split(names[min(names)])[0], names[max(names)]
        rule_cell = [cell for index, cell in enumerate(row.cells) if index not in self.note_columns][-1]
        merged = rule_cell.merged == "above"
        # A converter may shift a list of names into the rule's column; anything else there is a garbled rule.
        garbled = max(names) == self.rule_column and (len(self._split(last)) == 1 or re.search("[0-9]", last))
        if garbled or re.match(r"[0-9J]", last) or (self.rules is None and not merged):
            self._fault(Message("The noise rule of {first} cannot be read.", first=first))
            return None, ()
        if self.rules is None or merged or kind_of(first):
            return self.rules, ()
        self._note(
            Message("No rule is printed beside {first}; it was read as a cell merged with the one above.", first=first)
        )
        return self.rules, (Message("Its rule is that of the row above, read as a merged cell."),)

    def _products(self, names: dict[int, str], rules: tuple[str, ...], notes: tuple[str, ...]) -> Iterator[ProductRow]:
        outermost = names[min(names)]
        under_product = self.leaf_column is not None and self.leaf_column < min(names)
        if under_product and not all(map(kind_of, self._split(outermost))):
            self._fault(
                Message("{names} stands beside an empty cell, under a row that is no group.", names=squeeze(outermost))
            )
        self.above = {index: name for index, name in self.above.items() if index < min(names)} | names
        self.leaf_column = max(names)
        *outer, leaves = (self._split(self.above[index]) for index in sorted(self.above))
        for leaf in leaves:
            if (kind := kind_of(leaf)) and outer:
                groups = tuple("".join(level) for level in outer[:-1])
                yield from (ProductRow(name, rules, kind, groups, None, notes, self.position) for name in outer[-1])
            elif kind:
                self._fault(Message("The kind {leaf} stands under no product.", leaf=leaf))
            else:
                yield ProductRow(leaf, rules, None, tuple(map("".join, outer)), None, notes, self.position)

    def _add(self, product: ProductRow) -> bool:
        known = self.products.rows.setdefault(product.key, product)
        if known.rules != product.rules:
            self._fault(Message("{row} is listed twice, with different rules.", row=product.id))
        return known is product

    def _footnote(self, mark: str, note: str) -> None:
        if mark not in self.marked:
            self._note(Message("No row carries the mark of the footnote 「{note}」.", note=note))
        for key in self.marked.pop(mark, ()):
            row = self.products.rows[key]
            self.products.rows[key] = replace(row, notes=(*row.notes, note))

    def _note(self, message: str) -> None:
        self.products.problems.append(Problem(message, self.position))

    def _fault(self, message: str) -> None:
        self.products.problems.append(Problem(message, self.position, touches_facts=True))
