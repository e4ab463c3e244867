"""The names that a product table prints, and the rows that each stands for."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ingest.notation.text import squeeze
from service.rules.names.keys import strict

_SAME_ITEMS = "上欄と同"
_CONDITION = re.compile(r"等で.*")
_ASIDE = re.compile(r"\([^()]*\)")


@dataclass(frozen=True)
class ProductName:
    name: str
    group: str | None = None
    detail: str | None = None


def printed_names(products: Sequence[ProductName]) -> dict[str, list[ProductName]]:
    """Each name, then each group and listed item, with its rows."""
    rows: dict[str, list[ProductName]] = defaultdict(list)
    for product in products:
        rows[product.name].append(product)
    for product in products:
        lists = rows[product.name] if (product.detail or "").startswith(_SAME_ITEMS) else [product]
        items = [item for listing in lists for item in _items(listing.detail)]
        for name in filter(None, [product.group, *items]):
            if product not in rows[name]:
                rows[name].append(product)
    return dict(rows)


def kind_keys(product: ProductName) -> Iterator[str]:
    """A row in full: its name with its kind, its group or both."""
    if product.detail:
        yield strict(product.name + product.detail)
    if product.group:
        yield strict(product.group + product.name + (product.detail or ""))


def _items(detail: str | None) -> Iterator[str]:
    """The products that a bracket names. "…もの" and "…形" describe a kind and name none."""
    for item in re.split("[、,]", _CONDITION.sub("", squeeze(detail or ""))):
        if item and not item.endswith(("もの", "形", "型", "式")):
            yield from dict.fromkeys([item, _ASIDE.sub("", item)])
