"""Names to offer for what has been typed so far."""

from collections.abc import Iterable
from dataclasses import dataclass

from service.rules.names.keys import loose, stem
from service.rules.names.lexicon import common, simplified


@dataclass(frozen=True, slots=True)
class _Offer:
    key: str
    stem: str
    text: str
    product: str

    def begins(self, key: str) -> bool:
        return self.key.startswith(key) or self.stem.startswith(key)


class Completions:
    def __init__(self, names: Iterable[tuple[str, str]]) -> None:
        """Each name comes with the product that it stands for, so that no product is offered twice."""
        self._offers = [_Offer(common(text), common(stem(loose(text))), text, product) for text, product in names]

    def of(self, typed: str, limit: int) -> list[str]:
        """The names that begin with what is typed, then those that hold it; the shortest first.

        English is matched by whole words.
        """
        if not (key := common(typed)):
            return []
        word = f" {typed.strip().casefold()}"
        fitting = [
            offer
            for offer in self._offers
            if key in offer.key and (not key.isascii() or offer.key.startswith(key) or word in offer.text.casefold())
        ]
        fitting.sort(key=lambda offer: (offer.text != typed, not offer.begins(key), len(offer.key)))
        best: dict[str, str] = {}
        for offer in fitting:
            best.setdefault(offer.product, _as_typed(offer.text, typed))
        return list(dict.fromkeys(best.values()))[:limit]


def _as_typed(name: str, typed: str) -> str:
    """In Simplified characters, for someone who types them."""
    return simplified(name) if typed not in name and typed in simplified(name) else name
