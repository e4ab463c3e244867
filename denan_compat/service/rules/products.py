"""Use Timeline.products."""

from collections.abc import Sequence

from ingest.appendices.noise import APPENDIX
from ingest.products import ProductKey
from service.rules.enactments import enactments_of
from service.rules.evidence import Amendment, Snapshot
from service.rules.fold import Record
from service.rules.products import Product, products_of

__all__ = ["fold_products"]


def fold_products(amendments: Sequence[Amendment], snapshots: Sequence[Snapshot]) -> dict[ProductKey, Product]:
    return products_of(Record(APPENDIX, enactments_of(amendments, APPENDIX), list(snapshots)))
