"""What a document holds that can be set beside another: clauses, and the rows of full tables."""

from dataclasses import dataclass

from ingest.blocks import Block, Problem
from ingest.clauses import Clause
from ingest.extraction import extract
from ingest.parsers.clauses.tree import parse_clauses
from ingest.parsers.sections import cut_sections
from ingest.products import ListedProduct, ProductRow
from ingest.readers.detect import read
from ingest.renumbering import rooted
from ingest.rows import EditionRow
from ingest.statements import Consolidated, EditionChange, Listed, ListedClause


@dataclass(frozen=True, slots=True)
class Contents:
    """`appendices` are those printed in full. Without one, `clauses` hold the whole text."""

    sha256: str
    appendices: frozenset[int]
    editions: tuple[EditionRow, ...]
    products: tuple[ProductRow, ...]
    clauses: tuple[Clause, ...]
    problems: tuple[Problem, ...]


def read_contents(data: bytes) -> Contents:
    extraction = extract(data)
    found = extraction.statements
    appendices = frozenset(one.appendix for one in found if isinstance(one, Consolidated))
    listed = [one for one in found if isinstance(one, ListedClause) and one.appendix in appendices]
    clauses = [rooted(one.clause, one.appendix) for one in listed if one.clause.parent or one.clause.kind != "text"]
    # A full table still prints the rows that the notice beside it removes, and text loses their shading.
    removed = {one.id for one in found if isinstance(one, EditionChange) and one.new is None}
    return Contents(
        extraction.sha256,
        appendices,
        tuple(
            one.row for one in found if isinstance(one, Listed) and one.mark != "deleted" and one.row.id not in removed
        ),
        tuple(one.row for one in found if isinstance(one, ListedProduct)),
        tuple(clauses if appendices else parse_clauses(_running_text(data))),
        tuple(one for one in found if isinstance(one, Problem) and one.touches_facts),
    )


def _running_text(data: bytes) -> list[Block]:
    """A comparison counts by its new column."""
    blocks: list[Block] = []
    for section in cut_sections(read(data)):
        lead = len(section.blocks) if section.lead is None else section.lead
        new = [block for comparison in section.comparisons for block in comparison.new]
        blocks += [*section.blocks[:lead], *new, *section.blocks[lead:]]
    return blocks
