"""From a name to the product rows that it means on a day."""

from datetime import date

from ingest.notation.editions import number_of
from ingest.products import ProductKey
from service.rules.names import Fit, NameIndex, ProductName, Vocabulary
from service.rules.products import Product
from service.rules.timeline import Timeline


class Catalogue:
    def __init__(self, timeline: Timeline, vocabulary: Vocabulary) -> None:
        self.products = {key: product for key, product in timeline.products.items() if not product.row.via}
        self.named: dict[ProductName, list[Product]] = {}
        self.kinds: dict[str, list[Product]] = {}
        for product in self.products.values():
            row = product.row
            self.kinds.setdefault(row.name, []).append(product)
            for group in row.groups or (None,):
                self.named.setdefault(ProductName(row.name, group, row.detail), []).append(product)
        titles = {number_of(edition.id): edition.rows[-1].title for edition in timeline.editions.values()}
        self.index = NameIndex(list(self.named), titles, vocabulary)

    def find(self, query: str, day: date | None) -> tuple[list[tuple[Product, Fit]], list[str], list[str]]:
        """The rows, the safety standards that may fit, and near names."""
        match = self.index.find(query)
        found: dict[ProductKey, tuple[Product, Fit]] = {}
        for name, fit in match.products:
            for product in self.named[name]:
                for meant in self._meant(product, day):
                    found.setdefault(meant.row.key, (meant, fit))
        return list(found.values()), match.safety, match.suggestions

    def _meant(self, product: Product, day: date | None) -> list[Product]:
        kinds = self.kinds[product.row.name]
        parent = self.products.get(product.parent) if product.parent else None
        if day is None:
            return [parent, product] if parent else [product]
        if product.on(day).split:
            return [kind for kind in kinds if kind.parent == product.row.key]
        if parent and product.index_on(day) == 0:
            return [parent]
        # A list of items is followed by a row for "the same items, with ...".
        same_items = [
            kind for kind in kinds if "上欄" in (kind.row.detail or "") and "、" in (product.row.detail or "")
        ]
        return [product, *same_items]
