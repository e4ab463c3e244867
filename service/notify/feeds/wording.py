"""What both feeds say of an event, of a reported last day, of a certificate, and of coverage."""

from collections.abc import Sequence
from dataclasses import replace
from uuid import NAMESPACE_URL, uuid5

from ingest.notation.dates import day_in_japan
from service.language import Language, coverage_text
from service.models.portfolios import CitingItem
from service.models.reported import ReportedLastDay
from service.notify.digest.links import Links
from service.notify.digest.outline import Point
from service.notify.digest.phrases import present
from service.notify.digest.wording import Wording
from service.usecases.digest.certificates import CertificateEnd
from service.usecases.digest.feed_contents import Followed, Happening

MOST_NAMES = 100
_MOST_IN_TITLE = 2


class FeedWording(Wording):
    def __init__(self, followed: Followed, language: Language, base: str | None = None) -> None:
        super().__init__(language, MOST_NAMES, Links(base, language, followed.gone))
        self.followed, self._portfolio_page = followed, self.links.portfolio(followed.portfolio or "")

    def uid(self, key: str) -> str:
        """An entry's id: the same on every replica and in both languages, but not in differently narrowed feeds."""
        return str(uuid5(NAMESPACE_URL, f"urn:denan:{(self.followed.query, self.followed.portfolio, key)!a}"))

    def title(self, name: str) -> str:
        return self.tagged(name, self.names(present(self.followed.portfolio, self.followed.query)))

    def points(self, happening: Happening) -> list[Point]:
        """What a feed says of one event. The first point is its title, and leads to a notice or else to the week."""
        news, title = happening.news, self.event(happening.news)
        day = news.day if news.cause == "calendar" else day_in_japan(happening.at)
        title = replace(title, link=title.link or self.links.week(day))
        if happening.doubtful:
            title = replace(title, head=self.labelled(self.t("May not apply to your items"), title.head))
        points = [title, *self._items(happening.citing), *self._question(happening.by_name), *self.changes(news)]
        named = [*news.edition_ids, *(product.id for product in news.products)]
        if guessed := [name for name in named if name in self.followed.suggested]:
            points.append(Point(self.t("Only suggested for what you follow"), (self.names(guessed),)))
        return points

    def reported(self, end: ReportedLastDay) -> list[Point]:
        head = self.t("Reported last day {day}: {name}", day=self.day(end.day), name=self.reported_subject(end))
        lines = self.shown(end.sentence), self.t("METI's documents in the ledger do not give this day.")
        title = Point(head, lines, link=self.links.page("/", q=end.id, on=end.day), sources=self.reporters(end.sources))
        return [title, *self._items(self.followed.reported_items.get(end.id, ()))]

    def certificate(self, end: CertificateEnd) -> list[Point]:
        items = self.names((self.item(sku, line) for line, sku, _ in end.holders), _MOST_IN_TITLE)
        head = self.t("Last day {day}: the certificate of {items}", day=self.day(end.day), items=items)
        title = Point(self.tagged(head, self.t("computed") if end.computed else None), link=self._portfolio_page)
        numbered = self.names(self.tagged(self.item(sku, line), number) for line, sku, number in end.holders)
        return [title, Point(self.t("Your items"), (numbered,))]

    def standing(self) -> Point:
        """The coverage warning, led by the reports that say otherwise than the ledger; or how far it is verified."""
        coverage, text = self.followed.coverage, coverage_text(self.followed.coverage, self.language)
        ends = [report for report in self.followed.reported if report.ends]
        if not (text.warning or ends):
            day = self.day(coverage.verified_through or self.followed.today)
            return Point(self.t("Verified through {day}", day=day))
        lines = present(*(self.shown(report.sentence) for report in ends), *self.warning(coverage))
        sources = self.reporters(source for report in ends for source in report.sources)
        return Point(self.t("This may be out of date"), lines, link=self.links.page("/update"), sources=sources)

    def _items(self, items: Sequence[CitingItem]) -> list[Point]:
        return [Point(self.t("Your items"), (self._skus(items),), link=self._portfolio_page)] if items else []

    def _question(self, items: Sequence[CitingItem]) -> list[Point]:
        """As in the digest, an item that does not cite its product's noise rule has a question and no deadline."""
        head = self.labelled(self.t("To settle"), self.t("Enter the noise standard that was tested."))
        why = self.t("Your list does not say that they follow this rule, so its days may not bind them.")
        return [Point(head, (self._skus(items), why), link=self._portfolio_page)] if items else []

    def _skus(self, items: Sequence[CitingItem]) -> str:
        return self.names(self.tagged(self.item(item.sku, item.line), item.edition) for item in items)
