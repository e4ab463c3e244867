"""Reads a file page by page."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field

from ingest.blocks import Block, Layout, Position, Problem
from ingest.errors import FileTooLarge, UnreadableFile
from ingest.limits import MAX_PAGES
from ingest.messages import Message, joined
from ingest.readers.pdf.breaks import continue_table
from ingest.readers.pdf.crosscheck import Crosscheck
from ingest.readers.pdf.grid import Grid, Item, blocks_of
from ingest.readers.pdf.layout import PageReader
from ingest.readers.pdf.pages import CheckedPage, checked_page
from ingest.readers.pdf.source import opened
from ingest.readers.pdf.workers import from_workers, worker_count


def read_pdf(
    data: bytes,
    *,
    max_pages: int = MAX_PAGES,
    progress: Callable[[int, int], None] | None = None,
    workers: int | None = None,
) -> Layout:
    """A PDF's blocks and problems. `progress` is called after each page with the pages done and the pages in all.

    `workers` is the number of processes that help: by default none for a short file. The result is the same with any.
    """
    content, crosscheck = _Content(), Crosscheck(data)
    with opened(data) as pdf, ExitStack() as stack:
        if pdf.pages > max_pages:
            raise FileTooLarge(
                "The PDF has {pages:,} pages; the limit is {max_pages:,}. Split it.",
                pages=pdf.pages,
                max_pages=max_pages,
            )
        count = worker_count(pdf.pages, len(data)) if workers is None else workers
        for number, sent in enumerate(from_workers(data, pdf.pages, count, stack), 1):
            if page := sent or checked_page(pdf, crosscheck, number):
                content.add(number, page)
            else:
                content.problems.append(Problem.fault("Page {page} is broken.", Position(number), page=number))
            if progress:
                progress(number, pdf.pages)
    if not content.readable:
        causes = [problem.message for problem in content.problems[:5]]
        first, last = Message("The PDF has no readable text."), Message("Use a copy whose text can be selected.")
        raise UnreadableFile(joined([first, *causes, last]))
    return Layout("pdf", (*content.blocks, *blocks_of(content.items)), tuple(content.problems), pdf.pages)


@dataclass(slots=True)
class _Content:
    """What is read so far: finished `blocks`, and after them the `items` that the next page may still change."""

    blocks: list[Block] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    last_page: list[Item] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    readable: bool = False

    def add(self, number: int, page: CheckedPage) -> None:
        sides = next((item.sides for item in reversed(self.last_page) if isinstance(item, Grid)), None)
        reader = PageReader(page.sheet, sides)
        on_page = reader.read()
        if not continue_table(self.items, self.last_page, on_page):
            if reader.went_on:
                fault = Problem.fault(
                    "Page {page} has a table without heads that may continue the comparison before it.",
                    Position(number),
                    page=number,
                )
                self.problems.append(fault)
                reader = PageReader(reader.sheet, None)
                on_page = reader.read()
            self.items += on_page
        if any(isinstance(item, Grid) for item in on_page):
            self._finish_before_last_table()
        # A blank page does not end a table.
        self.last_page = on_page or self.last_page
        self.readable = self.readable or bool(on_page and page.legible)
        self.problems += [*page.unreadable, *reader.problems, *page.doubts]

    def _finish_before_last_table(self) -> None:
        """Makes blocks of what can no longer change, while the workers read on rather than alone at the end."""
        last = max(index for index, item in enumerate(self.items) if isinstance(item, Grid))
        self.blocks += blocks_of(self.items[:last])
        del self.items[:last]
