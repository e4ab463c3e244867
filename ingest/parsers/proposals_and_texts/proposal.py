"""The sheet with which a committee proposes a standard for 別表第十二 (提案する規格の概要)."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ingest.blocks import Block, Paragraph, Problem, Row, Table
from ingest.notation.editions import find_edition_ids
from ingest.notation.text import squeeze, tidy
from ingest.parsers.proposals_and_texts.naming import named_basis, named_standard
from ingest.parsers.proposals_and_texts.proposal_tables import SheetTables
from ingest.parsers.walking import prose_of, rows_of
from ingest.proposals_and_texts import Field, Proposal

_TITLE = re.compile(r".{0,40}(提案|採用)する(規格|JIS).{0,3}の概要")
_FIELDS = {
    "committee": "(担当)?.{0,4}委員会",
    "secretariat": "事務局",
    "number": r"規格番号(\(.*\))?",
    "basis": r"対応国際規格(番号)?(\(.*\))?",
    "title": "規格(タイトル|名称)",
    "products": ".*電気用品名",
    "replaces": "廃止する(基準|規格).*",
}
_HEADING = re.compile(r"[<〈《【](.{2,40})[>〉》】]|(国際規格.{0,60}の比較表?)")
_FURNITURE = re.compile(r"[-0-9/]*|別紙[0-9]*")
_GRACE = re.compile(r"(?:有効|猶予)期間[:は、]*(?:([0-9]{1,2})年(?![0-9]+月)(半)?)?(?:([0-9]{1,2})[かヶケカ箇]月)?")


def parse_proposals(blocks: Sequence[Block]) -> list[Proposal | Problem]:
    """Every proposal sheet in a file. Each opens with a table that gives 規格番号 and the other facts of its head."""
    rows = [(at, row) for at, block in enumerate(blocks) if isinstance(block, Table) for row in block.rows]
    heads = sorted({at for at, row in rows if _field_of(row) == "number"})
    starts = [_start(blocks, at) for at in heads if _is_sheet(blocks, at)]
    return [statement for start, end in pairwise([*starts, len(blocks)]) for statement in _sheet(blocks[start:end])]


def _field_of(row: Row) -> str | None:
    if not 2 <= len(row.cells) <= 4 or len(label := row.cells[0].text) > 60:
        return None
    return next((name for name, pattern in _FIELDS.items() if re.fullmatch(pattern, squeeze(label))), None)


def _is_sheet(blocks: Sequence[Block], at: int) -> bool:
    near = blocks[max(at - 6, 0) : at + 3]
    names = set(map(_field_of, rows_of(near))) - {None}
    titled = any(_TITLE.fullmatch(squeeze(line.text)) for line in prose_of(near))
    return len(names) >= 3 and (titled or {"products", "replaces"} <= names)


def _start(blocks: Sequence[Block], at: int) -> int:
    """Where a sheet begins: at the committee's own small table, if that stands above."""
    for before in range(at - 1, max(at - 4, -1), -1):
        block = blocks[before]
        if isinstance(block, Table) and block.rows and _field_of(block.rows[0]) in ("committee", "secretariat"):
            return before
    return at


@dataclass(slots=True)
class _Sheet:
    tables: SheetTables = field(default_factory=SheetTables)
    fields: dict[str, Field] = field(default_factory=dict)
    passages: list[Field] = field(default_factory=list)
    heading: str = "本文"

    def add_paragraph(self, paragraph: Paragraph) -> None:
        words = squeeze(paragraph.text)
        if _TITLE.fullmatch(words) or _FURNITURE.fullmatch(words):
            return
        if heading := _HEADING.fullmatch(words):
            self.heading = heading[1] or heading[2]
        else:
            self.passages.append(Field(self.heading, tidy(paragraph.text), paragraph.position))
        self.tables.interrupt()

    def add_row(self, row: Row) -> None:
        name = _field_of(row)
        if name and name not in self.fields:
            self.fields[name] = Field(squeeze(row.texts[0]), tidy(" ".join(row.texts[1:])), row.position)
        elif not self.tables.take(row):
            self.passages.append(Field(self.heading, " | ".join(filter(None, map(tidy, row.texts))), row.position))


def _sheet(blocks: Sequence[Block]) -> list[Proposal | Problem]:
    sheet = _Sheet()
    for block in blocks:
        if isinstance(block, Paragraph):
            sheet.add_paragraph(block)
        else:
            for row in block.rows:
                sheet.add_row(row)
    if "number" not in sheet.fields:
        return []
    proposal = replace(
        _head({name: line.text for name, line in sheet.fields.items()}),
        fields=tuple(sheet.fields.values()),
        passages=tuple(sheet.passages),
        articles=sheet.tables.articles(),
        main_deviations=sheet.tables.main_deviations(),
        differences=sheet.tables.differences(),
        position=sheet.fields["number"].position,
    )
    return [proposal, *sheet.tables.problems, *_doubts(proposal)]


def _doubts(proposal: Proposal) -> Iterator[Problem]:
    if not proposal.articles:
        yield Problem.note("No table of the ordinance's articles was found.", proposal.position)
    for article in proposal.articles:
        if article.applies is None:
            yield Problem.note(
                "The sheet does not show whether {label} applies.", article.position, label=article.label
            )
    expected = 1
    for difference in proposal.differences:
        if (number := difference.number) != expected:
            yield Problem.note(
                "Difference {number} stands where {expected} should.",
                difference.position,
                number=number,
                expected=expected,
            )
        expected = (number or 0) + 1


def _head(fields: dict[str, str]) -> Proposal:
    number, edition = named_standard(fields["number"])
    products, replaces = tidy(fields.get("products", "")), squeeze(fields.get("replaces", ""))
    names = re.sub(r"\s*(等|など)。?$", "", products)
    return Proposal(
        number,
        edition,
        fields.get("title"),
        named_basis(fields.get("basis", "")),
        fields.get("committee"),
        fields.get("secretariat"),
        products=tuple(filter(None, map(str.strip, re.split(r"[、,，](?![^(（]{0,80}[)）])", names)))),
        products_open=names != products,
        replaces=tuple(find_edition_ids(replaces)),
        replaces_in_part=bool(re.search("のうち|の一部", replaces)),
        grace_months=_grace(replaces),
    )


def _grace(text: str) -> int | None:
    """The grace period in months, or None unless the sheet states one length."""
    lengths = {
        12 * int(years or 0) + (6 if half else 0) + int(months or 0)
        for years, half, months in _GRACE.findall(text)
        if years or months
    }
    return lengths.pop() if len(lengths) == 1 else None
