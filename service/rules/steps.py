"""What each notice made of the editions and products that it changed. For `Timeline.derive`."""

from itertools import pairwise

from ingest.products import ProductRow
from service.rules.editions import Edition, Version
from service.rules.products import ProductVersion
from service.rules.timeline import Timeline


def edition_steps(timeline: Timeline) -> dict[str, list[tuple[Edition, Version, Version]]]:
    """Each change to an edition, by the number of the notice that made it."""
    steps: dict[str, list[tuple[Edition, Version, Version]]] = {}
    for edition in timeline.editions.values():
        for old, new in pairwise(edition.versions):
            if new.notice and not new.between:
                steps.setdefault(new.notice, []).append((edition, old, new))
    return steps


def product_steps(timeline: Timeline) -> dict[str, list[tuple[ProductRow, ProductVersion, ProductVersion]]]:
    steps: dict[str, list[tuple[ProductRow, ProductVersion, ProductVersion]]] = {}
    for product in timeline.products.values():
        for old, new in pairwise(product.versions):
            if new.notice:
                steps.setdefault(new.notice, []).append((product.row, old, new))
    return steps
