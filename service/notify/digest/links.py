"""The addresses of the pages that a digest, a feed or a chat message leads to."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from urllib.parse import quote, urlencode

from ingest.notation.editions import number_of
from service.language import Language
from service.models.common import Source
from service.models.products import ProductChange

SAME_SITE = ""


@dataclass(frozen=True, slots=True)
class Links:
    """`base` is the public URL, or `SAME_SITE`. Without one there is no link, nor is there to what is `gone`."""

    base: str | None
    language: Language
    gone: Collection[str] = ()

    def page(self, path: str, **parameters: object) -> str | None:
        query = {name: value for name, value in parameters.items() if value is not None} | {"lang": self.language}
        return None if self.base is None else f"{self.base}{path}?{urlencode(query)}"

    def week(self, day: date, portfolio: str | None = None) -> str | None:
        return self.page("/digest", week=day, portfolio=portfolio)

    def history(self, query: str) -> str | None:
        return self.page("/history", q=query)

    def edition(self, edition: str) -> str | None:
        return None if edition in self.gone else self.history(number_of(edition))

    def notice(self, number: str | None) -> str | None:
        return self.page(f"/notices/{quote(number, safe='')}") if number and number not in self.gone else None

    def products(self, changes: Sequence[ProductChange]) -> str | None:
        """The page of one product, or of the notice that changes several."""
        first = changes[0]
        return self.notice(first.notices[-1]) if changes[1:] and first.notices else self.history(first.name)

    def portfolio(self, name: str) -> str | None:
        return self.page(f"/portfolios/{quote(name, safe='')}")

    def document(self, sha256: str) -> str | None:
        return self.page(f"/source/{sha256}")

    def source(self, source: Source) -> str | None:
        box = ",".join(f"{edge:.0f}" for edge in source.box) if source.box else None
        page = self.page(f"/source/{source.sha256}", page=source.page, line=source.line, box=box)
        return page and f"{page}#cited"
