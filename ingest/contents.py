"""What a document holds that can be set beside another: clauses, and the rows of full tables."""

from collections.abc import Hashable
from dataclasses import dataclass

from ingest.appendix import Appendix, R
from ingest.blocks import Block, Layout, Problem
from ingest.clauses import Clause
from ingest.ends import AppendixEnd
from ingest.extraction import extract_layout
from ingest.parsers.clauses.tree import parse_clauses
from ingest.parsers.sections import cut_sections
from ingest.products import ListedProduct, ProductRow
from ingest.readers.detect import read
from ingest.renumbering import appendix_clauses
from ingest.rows import EditionRow
from ingest.statements import Consolidated, EditionChange, Listed, ListedClause, of_kind


@dataclass(frozen=True, slots=True)
class Contents:
    """A document's rows and clauses. `appendices` are those printed in full; without one, `clauses` hold all."""

    sha256: str
    appendices: frozenset[int]
    editions: tuple[EditionRow, ...]
    products: tuple[ProductRow, ...]
    clauses: tuple[Clause, ...]
    problems: tuple[Problem, ...]
    ends: tuple[AppendixEnd, ...] = ()

    def rows(self, appendix: Appendix[R]) -> dict[Hashable, R]:
        """The rows of one appendix, by key."""
        listings = [*map(Listed, self.editions), *map(ListedProduct, self.products)]
        return {appendix.key(listing.row): listing.row for listing in of_kind(appendix.listing, listings)}


def read_contents(data: bytes) -> Contents:
    layout = read(data)
    extraction = extract_layout(layout, data)
    appendices = frozenset(table.appendix for table in of_kind(Consolidated, extraction.statements))
    # A full table still prints the rows that the notice beside it removes, and text loses their shading.
    removed = {change.id for change in of_kind(EditionChange, extraction.statements) if change.new is None}
    editions = (listed.row for listed in of_kind(Listed, extraction.statements) if listed.mark != "deleted")
    listings = of_kind(ListedClause, extraction.statements)
    return Contents(
        extraction.sha256,
        appendices,
        tuple(row for row in editions if row.id not in removed),
        tuple(listed.row for listed in of_kind(ListedProduct, extraction.statements)),
        tuple(appendix_clauses(listings) if appendices else parse_clauses(_running_text(layout))),
        tuple(problem for problem in of_kind(Problem, extraction.statements) if problem.touches_facts),
        tuple(end for end in of_kind(AppendixEnd, extraction.statements) if end.part is None),
    )


def _running_text(layout: Layout) -> list[Block]:
    """The file's blocks in reading order, with the new column for each comparison."""
    return [block for section in cut_sections(layout) for block in (*section.before, *section.new, *section.after)]
