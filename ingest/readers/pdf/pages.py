"""All that is read from a page without regard to the others, and so can be read in any process."""

from dataclasses import dataclass

from ingest.blocks import Problem
from ingest.readers.pdf.crosscheck import Crosscheck
from ingest.readers.pdf.legibility import is_legible, unreadable_parts
from ingest.readers.pdf.sheet import Sheet, prepare
from ingest.readers.pdf.source import OpenPdf


@dataclass(frozen=True, slots=True)
class CheckedPage:
    """A prepared page, with what it shows that is no text (`unreadable`) and what pdfminer disputes (`doubts`)."""

    sheet: Sheet
    legible: bool
    unreadable: list[Problem]
    doubts: list[Problem]


def checked_page(pdf: OpenPdf, crosscheck: Crosscheck, number: int) -> CheckedPage | None:
    """Reads and checks a page; None where it is broken."""
    if not (page := pdf.page(number)):
        return None
    return CheckedPage(
        prepare(page), any(map(is_legible, page.glyphs)), [*unreadable_parts(page)], [*crosscheck.problems(page)]
    )
