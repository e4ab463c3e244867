"""What the parsers' tests share. The rows are made up."""

from ingest.extraction import extract
from service.usecases.extract import describe
from tests.support.madeup import ending, row

OLD, NEW = row("J60065(H20)"), row("J60065(2024)", jis_year=2023)
PAIRS = [(NEW, None), (ending(OLD, "2027-05-31"), OLD)]


def read(content):
    return describe(extract(content))


def faults(found):
    """The messages that would hold the document."""
    return " ".join(problem.message for problem in found.problems if problem.touches_facts)
