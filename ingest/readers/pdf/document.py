"""Reads a file page by page."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ingest.blocks import Layout, Position, Problem
from ingest.errors import FileTooLarge, UnreadableFile
from ingest.limits import MAX_PAGES
from ingest.readers.pdf.breaks import continue_table
from ingest.readers.pdf.crosscheck import Crosscheck
from ingest.readers.pdf.grid import Grid, Item, blocks_of
from ingest.readers.pdf.layout import PageReader
from ingest.readers.pdf.legibility import legible, unreadable_parts
from ingest.readers.pdf.sheet import prepare
from ingest.readers.pdf.source import Page, opened


def read_pdf(data: bytes, *, max_pages: int = MAX_PAGES, progress: Callable[[int, int], None] | None = None) -> Layout:
    """`progress` is called after each page with the pages done and the pages in all."""
    content, crosscheck = _Content(), Crosscheck(data)
    with opened(data) as source:
        if source.pages > max_pages:
            raise FileTooLarge(f"The PDF has {source.pages:,} pages; the limit is {max_pages:,}. Split it.")
        for number in range(1, source.pages + 1):
            if page := source.page(number):
                content.add(page)
                content.problems += crosscheck.problems(page)
            else:
                content.report(number, "is broken")
            if progress:
                progress(number, source.pages)
    if not content.readable:
        causes = "".join(f" {problem.message}" for problem in content.problems[:5])
        raise UnreadableFile(f"The PDF has no readable text.{causes} Use a copy whose text can be selected.")
    return Layout("pdf", blocks_of(content.items), tuple(content.problems), source.pages)


@dataclass(slots=True)
class _Content:
    items: list[Item] = field(default_factory=list)
    last_page: list[Item] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    readable: bool = False

    def add(self, page: Page) -> None:
        sides = next((item.sides for item in reversed(self.last_page) if isinstance(item, Grid)), None)
        reader = PageReader(prepare(page), sides)
        found = reader.read()
        if not continue_table(self.items, self.last_page, found):
            if reader.went_on:
                self.report(page.number, "has a table without heads that may continue the comparison before it")
                reader = PageReader(reader.sheet, None)
                found = reader.read()
            self.items += found
        # A blank page does not end a table.
        self.last_page = found or self.last_page
        self.readable = self.readable or bool(found and legible(page))
        self.problems += [*unreadable_parts(page), *reader.problems]

    def report(self, page: int, what: str) -> None:
        self.problems.append(Problem(f"Page {page} {what}.", Position(page), touches_facts=True))
