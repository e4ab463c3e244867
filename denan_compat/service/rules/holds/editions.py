"""Use service.rules.holds.columns."""

from collections.abc import Sequence

from ingest.appendices.standards import APPENDIX
from service.rules.coverage import Reported
from service.rules.documents import Document
from service.rules.evidence import Amendment
from service.rules.holds.columns import column_holds
from service.rules.holds.reasons import Holds

__all__ = ["Stretch", "edition_holds"]
Stretch = list[list[Amendment]]


def edition_holds(documents: Sequence[Document], reported: Sequence[Reported]) -> Holds:
    return column_holds(APPENDIX, documents, reported)
