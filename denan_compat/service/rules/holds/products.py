"""Use service.rules.holds.columns."""

from collections.abc import Sequence

from ingest.appendices.noise import APPENDIX
from ingest.products import ProductKey
from service.rules.documents import Document
from service.rules.evidence import Amendment
from service.rules.holds.columns import column_holds
from service.rules.holds.reasons import Holds

__all__ = ["OldRules", "Rules", "product_holds"]
Rules = dict[ProductKey, tuple[str, ...]]
OldRules = dict[ProductKey, list[tuple[Amendment, tuple[str, ...]]]]


def product_holds(documents: Sequence[Document]) -> Holds:
    return column_holds(APPENDIX, documents, ())
