"""Which sections a digest has, in which order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from service.language import Language, date_words, moment_words
from service.models.digest import AffectedItem, Digest, Ending, PortfolioNews, SourceState
from service.models.products import ProductChange
from service.models.watch import Consultation
from service.notify.digest.outline import Outline, Point, Section
from service.notify.digest.telling import Teller, present


def compose(digest: Digest, language: Language, most: int | None = None) -> Outline:
    """`most` bounds each list, for a mail."""
    return _Composer(digest, language, most).outline()


class _Composer(Teller):
    def __init__(self, digest: Digest, language: Language, most: int | None) -> None:
        super().__init__(language, most)
        self.week = digest

    def outline(self) -> Outline:
        week = self.week
        span = self.say("span", first=self.day(week.from_), last=date_words(week.to, self.language, era=False))
        partly = week.state == "news" and not week.checked
        note = week.took_effect.clauses_note
        return Outline(
            language=self.language,
            subject=self._subject(),
            title=self.say("title"),
            span=span if week.over else self.say("span.open", span=span),
            headline=self.say(f"headline.{'partly' if partly else week.state}"),
            warns=not week.checked,
            sections=tuple(self._bounded(section) for section in self._sections() if section),
            footer=present(note and (note if self.language == "en" else self.say("clauses_note")), self.say("footer")),
        )

    def _subject(self) -> str:
        week = self.week
        items = week.portfolio.total if week.portfolio else 0
        gist = self.say("gist.items", count=items) if items else self.say(f"gist.{week.state}")
        if not week.checked and (items or week.state == "news"):
            gist = self.say("gist.partly", gist=gist)
        monday = date_words(week.from_, self.language, era=False)
        return self.say("subject", title=self.say("title"), day=monday, gist=gist)

    def _sections(self) -> Iterator[Section | None]:
        week = self.week
        yield self._portfolio(week.portfolio) if week.portfolio else None
        yield self.coverage(week.coverage)
        yield self._section("newly_recorded", list(self._recorded()))
        yield self._section("took_effect", list(self._took_effect()))
        yield self._endings("last_day", week.last_day, week.last_day_products)
        yield self._endings("ending_soon", week.ending_soon, week.ending_soon_products)
        yield self._section("consultations", list(map(self._consultation, week.consultations)), "consultation.not_law")
        held = [Point(one.name, tuple(self.say(f"cause.{cause}") for cause in one.causes)) for one in week.held]
        yield self._section("held", held, "held.note")
        yield self._sources()

    def _section(self, key: str, points: Sequence[Point], note: str | None = None) -> Section | None:
        return Section(self.say(f"week.{key}"), tuple(points), present(note and self.say(note))) if points else None

    def _bounded(self, section: Section) -> Section:
        if self.most is None or (left := len(section.points) - self.most) <= 0:
            return section
        more = self.say("more.see", count=left, day=self.week.from_)
        return replace(section, points=section.points[: self.most], after=(more, *section.after))

    def _portfolio(self, news: PortfolioNews) -> Section:
        groups: dict[tuple[object, ...], list[AffectedItem]] = {}
        for item in news.items:
            groups.setdefault((item.edition, item.last_day, item.withdrawn, *item.reasons), []).append(item)
        counts = {"expired": news.summary.expired, "unjudged": news.summary.unknown + news.summary.ambiguous}
        after = [self.say(f"portfolio.{key}", count=count) for key, count in counts.items() if count]
        if left := news.total - len(news.items):
            after.insert(0, self.say("more", count=left))
        return Section(
            self.say("portfolio", name=news.name),
            tuple(map(self._items, groups.values())),
            notes=() if groups else (self.say("portfolio.none"),),
            after=(*after, self.say("portfolio.see")) if after else (),
        )

    def _items(self, items: Sequence[AffectedItem]) -> Point:
        first = items[0]
        cited = self.names(item.cited for item in items if item.cited != item.edition)
        lines = present(
            self.labelled("edition", self.tagged(first.edition, cited)),
            self.say("item.withdrawn") if first.withdrawn else None,
            self.labelled("last", self.day(first.last_day)) if first.last_day else None,
            self.successors(first.successors) if first.successors else None,
            self.labelled("why", self.names(self.say(f"week.{reason}") for reason in first.reasons)),
        )
        return Point(self.names(map(self.item, items)), lines)

    def _recorded(self) -> Iterator[Point]:
        week = self.week
        for event in week.newly_recorded:
            point = self.event(event)
            if event.cause == "notice" and week.from_ <= event.day <= week.to:  # told in full with what took effect
                names = self.names([*event.edition_ids, *(one.id for one in event.products)])
                yield Point(point.head, present(names))
            else:
                yield from (point, *map(self.effect, event.editions), *self.products(event.products))
        yield from (Point(one.name, (self.say("document"),)) for one in week.new_documents)

    def _took_effect(self) -> Iterator[Point]:
        """What lapsed after a last day of this same week is told once, as that."""
        week, effect = self.week, self.week.took_effect
        for notice in week.notices:
            yield Point(self.say("event.effect", number=notice.number), tuple(self.dates(notice)))
        told = {one.id for one in week.last_day}
        groups = {
            "add": effect.added,
            "change": effect.changed,
            "remove": effect.removed,
            "lapsed": [one for one in effect.lapsed if one.id not in told],
        }
        for action, editions in groups.items():
            yield from (self.edition(action, one, one.fields, one.between, one.successors) for one in editions)
        ended = {one.id for one in week.last_day_products}
        yield from self.products(one for one in effect.products if one.action != "lapse" or one.id not in ended)
        yield from map(self.clause, effect.clauses)

    def _endings(self, key: str, editions: Sequence[Ending], products: Sequence[ProductChange]) -> Section | None:
        return self._section(key, [*map(self.ending, editions), *self.products(products)], "last_day.note")

    def _consultation(self, one: Consultation) -> Point:
        moment = one.deadline and moment_words(one.deadline, self.language)
        deadline = self.say("consultation.deadline" if moment else "consultation.no_deadline", moment=moment)
        return Point(one.title, (deadline,), link=one.link)

    def _sources(self) -> Section:
        sources = self.week.sources
        if all(source.state == "never" for source in sources):
            return Section(self.say("sources"), notes=(self.say("sources.unwatched"),))
        after = (self.say("source.see"),) if any(source.state == "failed" for source in sources) else ()
        warns = not all(source.covers_week and source.state == "ok" for source in sources)
        return Section(self.say("sources"), tuple(map(self._source, sources)), after=after, warns=warns)

    def _source(self, one: SourceState) -> Point:
        checked, success = (at and moment_words(at, self.language) for at in (one.last_checked, one.last_success))
        lines = present(
            self.say(f"source.{one.state}", moment=checked),
            self.say("source.success", moment=success) if success and one.state == "failed" else None,
            self.say("source.behind") if one.state == "ok" and not one.covers_week else None,
        )
        return Point(one.address or self.say("source.folder"), lines)
