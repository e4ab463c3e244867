"""What a document holds that can be set beside another: clauses, and the rows of full tables."""

from collections.abc import Sequence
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
from ingest.statements import Consolidated, EditionChange, Listed, ListedClause, Statement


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
    # A full table still prints the rows that the notice beside it removes, and text loses their shading.
    removed = {one.id for one in found if isinstance(one, EditionChange) and one.new is None}
    editions = (one.row for one in found if isinstance(one, Listed) and one.mark != "deleted")
    return Contents(
        extraction.sha256,
        appendices,
        tuple(row for row in editions if row.id not in removed),
        tuple(one.row for one in found if isinstance(one, ListedProduct)),
        tuple(_listed_clauses(found) if appendices else parse_clauses(_running_text(data))),
        tuple(one for one in found if isinstance(one, Problem) and one.touches_facts),
    )


def _listed_clauses(found: Sequence[Statement]) -> list[Clause]:
    """Without the words above an appendix's heading, which are no part of it."""
    listed = (one for one in found if isinstance(one, ListedClause))
    return [rooted(one.clause, one.appendix) for one in listed if one.clause.parent or one.clause.kind != "text"]


def _running_text(data: bytes) -> list[Block]:
    """A comparison counts by its new column."""
    return [block for one in cut_sections(read(data)) for block in (*one.before, *one.new, *one.after)]
