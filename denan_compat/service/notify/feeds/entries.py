"""Use service.notify.feeds.wording."""

from uuid import NAMESPACE_URL, uuid5

from denan_compat.service.notify.digest.telling import Teller, present
from service.language import Language
from service.notify.digest.outline import Point
from service.usecases.digest.feed_contents import Followed, Happening

__all__ = ["MOST_NAMES", "FeedTeller"]

MOST_NAMES = 100


class FeedTeller(Teller):
    def __init__(self, followed: Followed, language: Language) -> None:
        super().__init__(language, MOST_NAMES)
        self.followed = followed

    def uid(self, key: str) -> str:
        """The same on every replica and in both languages, and not the same in two differently narrowed feeds."""
        return str(uuid5(NAMESPACE_URL, f"urn:denan:{(self.followed.query, self.followed.portfolio, key)!a}"))

    def title(self, key: str) -> str:
        return self.tagged(self.say(key), self.names(present(self.followed.portfolio, self.followed.query)))

    def points(self, one: Happening) -> list[Point]:
        """The first is its title."""
        points = [self.event(one.news)]
        if one.items:
            skus = (self.tagged(self.item(item), item.edition) for item in one.items)
            points.append(Point(self.say("items"), (self.names(skus),)))
        points += [*map(self.effect, one.news.editions), *self.products(one.news.products)]
        named = [*one.news.edition_ids, *(product.id for product in one.news.products)]
        if guessed := [name for name in named if name in self.followed.suggested]:
            points.append(Point(self.say("suggested"), (self.names(guessed),)))
        return points

    def standing(self) -> Point:
        """The coverage warning, or how far the ledger is verified."""
        coverage = self.followed.coverage
        if section := self.coverage(coverage):
            return Point(section.title, section.notes)
        return Point(self.say("coverage.verified", day=self.day(coverage.verified_through or self.followed.today)))
