"""Reads a file page by page."""

from collections.abc import Callable

from ingest.blocks import Layout, Position, Problem
from ingest.errors import FileTooLarge, UnreadableFile
from ingest.readers.pdf.grid import Grid, Item, blocks_of
from ingest.readers.pdf.joining import append_page
from ingest.readers.pdf.layout import PageReader
from ingest.readers.pdf.legibility import legible, unreadable_parts
from ingest.readers.pdf.sheet import prepare
from ingest.readers.pdf.source import opened


def read_pdf(data: bytes, *, max_pages: int = 2000, progress: Callable[[int, int], None] | None = None) -> Layout:
    """`progress` is called after each page with the pages done and the pages in all."""
    items: list[Item] = []
    before: list[Item] = []
    problems: list[Problem] = []
    readable = False
    with opened(data) as source:
        if source.pages > max_pages:
            raise FileTooLarge(f"The PDF has {source.pages:,} pages; the limit is {max_pages:,}. Split it.")
        for number in range(1, source.pages + 1):
            found: list[Item] = []
            if page := source.page(number):
                reader = PageReader(prepare(page), _last_sides(before))
                found = reader.read()
                readable = readable or bool(found and legible(page))
                problems += [*unreadable_parts(page), *reader.problems]
            else:
                problems.append(Problem(f"Page {number} is broken.", Position(number), touches_facts=True))
            append_page(items, before, found)
            before = found
            if progress:
                progress(number, source.pages)
    if not readable:
        causes = "".join(f" {problem.message}" for problem in problems[:5])
        raise UnreadableFile(f"The PDF has no readable text.{causes} Use a copy whose text can be selected.")
    return Layout("pdf", blocks_of(items), tuple(problems), source.pages)


def _last_sides(page: list[Item]) -> list[float] | None:
    return next((item.sides for item in reversed(page) if isinstance(item, Grid)), None)
