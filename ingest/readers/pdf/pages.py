"""All that is read from a page without regard to the others, and so can be read in any process."""

from dataclasses import dataclass

from ingest.blocks import Problem
from ingest.readers.pdf.crosscheck import Crosscheck
from ingest.readers.pdf.legibility import legible, unreadable_parts
from ingest.readers.pdf.sheet import Sheet, prepare
from ingest.readers.pdf.source import OpenPdf


@dataclass(frozen=True, slots=True)
class CheckedPage:
    """`unreadable` tells of what the page shows that is no text, and `doubts` of what the second engine disputes."""

    sheet: Sheet
    legible: bool
    unreadable: list[Problem]
    doubts: list[Problem]


def checked_page(pdf: OpenPdf, crosscheck: Crosscheck, number: int) -> CheckedPage | None:
    """None where the page is broken."""
    if not (page := pdf.page(number)):
        return None
    return CheckedPage(prepare(page), bool(legible(page)), [*unreadable_parts(page)], [*crosscheck.problems(page)])
