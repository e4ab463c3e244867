"""The clauses and rows of a document, as the passages that a search looks through."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from ingest.blocks import Paragraph, Position
from ingest.clauses import Clause
from ingest.messages import Message
from ingest.notation.heads import Side
from ingest.products import ListedProduct, ProductChange, ProductRow
from ingest.proposals_and_texts import Deviation, Proposal, StandardText
from ingest.rows import EditionRow
from ingest.statements import NOISE, STANDARDS, AmendedClause, Consolidated, EditionChange, Listed, ListedClause, Notice
from service.rules.documents import Document

PassageKind = Literal["edition", "product", "clause", "proposal", "article", "deviation", "standard_clause"]
_SIDES: tuple[Side, Side] = ("new", "old")


@dataclass(frozen=True, slots=True)
class Passage:
    """A clause or row to search. `side` is its column of a 新旧対照表, and `title` the words that name it."""

    kind: PassageKind
    path: tuple[str, ...]
    title: str | None
    paragraphs: tuple[Paragraph, ...]
    notice: str | None = None
    side: Side | None = None


def passages_of(document: Document) -> Iterator[Passage]:
    yield from _listed(document)
    yield from _changed(document)
    for proposal in document.each(Proposal):
        yield from _proposal(proposal)
    for text in document.each(StandardText):
        name = _name(text)
        for clause in text.clauses:
            yield Passage("standard_clause", (name, *clause.path), clause.heading, clause.paragraphs)
        yield from _deviations((name, text.deviations_annex or ""), text.deviations)


def _listed(document: Document) -> Iterator[Passage]:
    beside = {
        table.appendix: notice.number
        for table in document.each(Consolidated)
        if (notice := document.notice_beside(table))
    }
    yield from (_edition(listing.row, beside.get(STANDARDS)) for listing in document.each(Listed))
    yield from (_product(listing.row, beside.get(NOISE)) for listing in document.each(ListedProduct))
    yield from (_clause(listing.clause, beside.get(listing.appendix)) for listing in document.each(ListedClause))


def _changed(document: Document) -> Iterator[Passage]:
    numbers = {notice.part: notice.number for notice in document.each(Notice)}
    for side in _SIDES:
        for edition in document.each(EditionChange):
            if row := getattr(edition, side):
                yield _edition(row, numbers.get(edition.part), side)
        for product in document.each(ProductChange):
            if row := getattr(product, side):
                yield _product(row, numbers.get(product.part), side)
        for amended in document.each(AmendedClause):
            if clause := getattr(amended.change, side):
                yield _clause(clause, numbers.get(amended.part), side)


def _cells(position: Position, *cells: str | None) -> tuple[Paragraph]:
    return (Paragraph(" | ".join(filter(None, cells)), position),)


def _edition(row: EditionRow, notice: str | None, side: Side | None = None) -> Passage:
    path = ("別表第十二", *([f"表{row.table}"] if row.table else []), row.id)
    cells = _cells(row.position, row.id, row.title, row.text, row.remarks)
    return Passage("edition", path, f"{row.id} {row.title}", cells, notice, side)


def _product(row: ProductRow, notice: str | None, side: Side | None = None) -> Passage:
    rules = "、".join(f"第{rule}章" if rule.isdecimal() else rule for rule in row.rules)
    cells = _cells(row.position, *row.groups, row.name, row.detail, rules, *row.notes)
    return Passage("product", ("別表第十", *row.groups, row.id), row.id, cells, notice, side)


def _clause(clause: Clause, notice: str | None, side: Side | None = None) -> Passage:
    words = f"{clause.label} {clause.text}" if clause.kind not in ("text", "table") else clause.text
    cells = _cells(clause.position, words, *(cell for row in clause.cells for cell in row))
    return Passage("clause", clause.path, clause.heading, cells, notice, side)


def _name(content: Proposal | StandardText) -> str:
    if content.number:
        return content.edition or Message("{number} (no edition printed)", number=content.number)
    return content.title or Message("No J number printed")


def _proposal(proposal: Proposal) -> Iterator[Passage]:
    above = (_name(proposal), "提案")
    for field in proposal.fields:
        yield Passage("proposal", (*above, field.label), None, _cells(field.position, field.label, field.text))
    for passage in proposal.passages:
        yield Passage("proposal", (*above, passage.label), None, _cells(passage.position, passage.text))
    for article in proposal.articles:
        mark = None if article.applies is None else "該当" if article.applies else "非該当"
        cells = _cells(
            article.position,
            article.label,
            article.title,
            article.text,
            mark,
            article.clauses,
            article.summary,
            article.remarks,
        )
        yield Passage("article", (*above, article.label), article.title, cells)
    yield from _deviations((*above, "主な差異"), proposal.main_deviations)
    yield from _deviations((*above, "比較"), proposal.differences)


def _deviations(above: tuple[str, ...], deviations: Iterable[Deviation]) -> Iterator[Passage]:
    for deviation in deviations:
        cells = _cells(
            deviation.position,
            deviation.clause,
            deviation.japanese,
            deviation.international,
            deviation.verdict,
            deviation.summary,
            deviation.reason,
        )
        yield Passage(
            "deviation", (*above, deviation.clause if deviation.number is None else str(deviation.number)), None, cells
        )
