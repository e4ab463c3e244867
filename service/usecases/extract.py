"""What a file says, without storing it."""

from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from ingest.blocks import Block, Position, Problem, paragraphs, text_of
from ingest.comparison import Comparison
from ingest.extraction import Extraction
from ingest.products import ListedProduct, ProductChange, ProductRow
from ingest.proposals_and_texts import Proposal, StandardText
from ingest.statements import AmendedClause, EditionChange, Listed, Notice
from service.models import common, products
from service.models import documents as out
from service.models.clauses import ClauseChange
from service.models.notices import RowChange
from service.rules.clauses.lineage import Step
from service.rules.documents import Provenance
from service.rules.editions import listed_version
from service.rules.entries import Entry
from service.rules.oddities import title_oddities
from service.rules.products import ProductVersion
from service.rules.timeline import Timeline
from service.usecases.clauses import clause_change
from service.usecases.notices import notice_dates, row_change
from service.usecases.products import product_change
from service.usecases.proposals_and_texts import proposal_model, text_model


def describe(extraction: Extraction) -> out.Extraction:
    statements, notice = extraction.statements, extraction.notice
    return out.Extraction(
        sha256=extraction.sha256,
        format=extraction.format,
        pages=extraction.pages,
        kind=extraction.kind,
        notice=notice_dates(notice, notice.effective) if notice else None,
        standards=[_printed(one) for one in statements if isinstance(one, Listed)],
        changes=[_change(extraction, one) for one in statements if isinstance(one, EditionChange)],
        products=[_printed_product(one.row) for one in statements if isinstance(one, ListedProduct)],
        product_changes=[_product_change(extraction, one) for one in statements if isinstance(one, ProductChange)],
        proposals=[proposal_model(one, extraction.sha256) for one in statements if isinstance(one, Proposal)],
        standard_texts=[text_model(one, extraction.sha256) for one in statements if isinstance(one, StandardText)],
        clause_changes=[_clause_change(extraction, one) for one in statements if isinstance(one, AmendedClause)],
        comparisons=list(map(_comparison, extraction.comparisons)),
        tables=[out.Table(rows=[row.texts for row in t.rows], **_placed(t.position)) for t in extraction.tables],
        problems=problems([*(one for one in statements if isinstance(one, Problem)), *_oddities(extraction)]),
    )


def problems(found: Iterable[Problem]) -> list[common.Problem]:
    """Those that touch facts come first."""
    return [
        common.Problem(page=p.position.page, line=p.position.line, message=p.message, touches_facts=p.touches_facts)
        for p in sorted(found, key=lambda problem: not problem.touches_facts)
    ]


def _oddities(extraction: Extraction) -> list[Problem]:
    """Those of a ledger that holds this file alone."""
    entry = Entry(1, datetime.min.replace(tzinfo=UTC), "read", extraction.sha256, "", statements=extraction.statements)
    alone = Timeline.of([entry])
    return [Problem(one.message, one.position) for one in title_oddities(alone.documents[entry.sha256], alone)]


def _placed(position: Position) -> dict[str, Any]:
    return {"page": position.page, "line": position.line, "box": position.box}


def _printed(listed: Listed) -> out.PrintedRow:
    row = listed.row
    return out.PrintedRow(
        id=row.id,
        table=row.table,
        valid_until=row.valid_until,
        mark=listed.mark,
        title=row.title,
        text=row.text,
        remarks=row.remarks,
        **_placed(row.position),
    )


def _printed_product(row: ProductRow) -> out.PrintedProduct:
    return out.PrintedProduct(
        name=row.name,
        detail=row.detail,
        groups=list(row.groups),
        rules=list(row.rules),
        via_chapter=row.via,
        **_placed(row.position),
    )


def _source(extraction: Extraction, part: int, position: Position) -> tuple[Provenance]:
    notice = next(one for one in extraction.statements if isinstance(one, Notice) and one.part == part)
    return (Provenance.at(position, extraction.sha256, notice.number),)


def _product_change(extraction: Extraction, change: ProductChange) -> products.ProductChange:
    old, new = (row.rules if row else () for row in (change.old, change.new))
    version = ProductVersion(None, new, sources=_source(extraction, change.part, change.row.position))
    return product_change(change.row, old, new, [version])


def _clause_change(extraction: Extraction, amended: AmendedClause) -> ClauseChange:
    clause = amended.change.new or amended.change.old
    return clause_change(
        Step(amended.change, sources=_source(extraction, amended.part, clause.position) if clause else ())
    )


def _change(extraction: Extraction, change: EditionChange) -> RowChange:
    old, new = (
        listed_version(row, sources=_source(extraction, change.part, row.position)) if row else None
        for row in (change.old, change.new)
    )
    return row_change(change.id, old, new)


def _comparison(comparison: Comparison) -> out.Comparison:
    def marked(blocks: Iterable[Block]) -> list[str]:
        return [run for paragraph in paragraphs(blocks) for run in paragraph.marked]

    rows = [
        out.ComparisonRow(
            new=text_of(pair.new),
            old=text_of(pair.old),
            new_marked=marked(pair.new),
            old_marked=marked(pair.old),
            uncertain=pair.uncertain,
            **_placed(pair.position),
        )
        for pair in comparison.pairs
    ]
    return out.Comparison(title=comparison.title, rows=rows)
