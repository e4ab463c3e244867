"""Which sections a digest has, in which order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ingest.messages import Message
from service.language import Language, date_words, show
from service.language.terms import HOLD_CAUSES, WEEK_PARTS
from service.models.digest import AffectedItem, Digest, Ending, PortfolioNews, SourceState
from service.models.products import ProductChange
from service.models.watch import Consultation
from service.notify.digest.outline import Outline, Point, Section
from service.notify.digest.wording import Wording, present

_GISTS = {"news": Message("news"), "quiet": Message("no change"), "unchecked": Message("could not be checked")}
_HEADLINES = {
    "news": Message("There is news this week."),
    "partly": Message("There is news this week, but the week could not be fully checked: there may be more."),
    "quiet": Message("A quiet week: nothing changed."),
    "unchecked": Message("This week could not be checked: a change may have been missed."),
}
_WEEK_PARTS = WEEK_PARTS | {"held": Message("Held for review")}


def compose(digest: Digest, language: Language, most: int | None = None) -> Outline:
    """`most` bounds each list, for a mail."""
    return _Composer(digest, language, most).outline()


class _Composer(Wording):
    def __init__(self, digest: Digest, language: Language, most: int | None) -> None:
        super().__init__(language, most)
        self.week = digest

    def outline(self) -> Outline:
        week = self.week
        span = self.t(
            "{first} to {last}", first=self.day(week.from_), last=date_words(week.to, self.language, era=False)
        )
        partly = week.state == "news" and not week.checked
        return Outline(
            language=self.language,
            subject=self._subject(),
            title=self.t("PSE standards weekly"),
            span=span if week.over else self.t("{span} (not over yet)", span=span),
            headline=self.shown(_HEADLINES["partly" if partly else week.state]),
            warns=not week.checked,
            sections=tuple(self._bounded(section) for section in self._sections() if section),
            footer=present(
                show(week.took_effect.clauses_note or "", self.language),
                self.t("Made by denan-tracker from METI's documents. The originals prevail."),
            ),
        )

    def _subject(self) -> str:
        week = self.week
        items = week.portfolio.total if week.portfolio else 0
        gist = self.t("{count} of your items affected", count=items) if items else self.shown(_GISTS[week.state])
        if not week.checked and (items or week.state == "news"):
            gist = self.t("{gist} (not fully checked)", gist=gist)
        monday = date_words(week.from_, self.language, era=False)
        return self.t("{title}, week of {day}: {gist}", title=self.t("PSE standards weekly"), day=monday, gist=gist)

    def _sections(self) -> Iterator[Section | None]:
        week = self.week
        yield self._portfolio(week.portfolio) if week.portfolio else None
        yield self.coverage(week.coverage)
        yield self._section("newly_recorded", list(self._recorded()))
        yield self._section("took_effect", list(self._took_effect()))
        yield self._endings("last_day", week.last_day, week.last_day_products)
        yield self._endings("ending_soon", week.ending_soon, week.ending_soon_products)
        yield self._section(
            "consultations",
            list(map(self._consultation, week.consultations)),
            self.t("These are proposals: an early warning, never law."),
        )
        held = [Point(one.name, tuple(self.shown(HOLD_CAUSES[cause]) for cause in one.causes)) for one in week.held]
        yield self._section("held", held, self.t("These are in no answer yet: denan review list"))
        yield self._sources()

    def _section(self, key: str, points: Sequence[Point], note: str | None = None) -> Section | None:
        return Section(self.shown(_WEEK_PARTS[key]), tuple(points), present(note)) if points else None

    def _bounded(self, section: Section) -> Section:
        if self.most is None or (left := len(section.points) - self.most) <= 0:
            return section
        more = self.t("And {count} more. For all: denan digest {day}", count=left, day=self.week.from_.isoformat())
        return replace(section, points=section.points[: self.most], after=(more, *section.after))

    def _portfolio(self, news: PortfolioNews) -> Section:
        groups: dict[tuple[object, ...], list[AffectedItem]] = {}
        for item in news.items:
            groups.setdefault((item.edition, item.last_day, item.withdrawn, *item.reasons), []).append(item)
        after = [self.t("and {count} more", count=left)] if (left := news.total - len(news.items)) else []
        if count := news.summary.expired:
            after.append(
                self.t("{count} line cites an expired edition.", "{count} lines cite an expired edition.", count=count)
            )
        if count := news.summary.unknown + news.summary.ambiguous:
            after.append(
                self.t(
                    "{count} line could not be matched to one edition, so news may be missing for it.",
                    "{count} lines could not be matched to one edition, so news may be missing for them.",
                    count=count,
                )
            )
        return Section(
            self.t("Your items: {name}", name=news.name),
            tuple(map(self._items, groups.values())),
            notes=() if groups else (self.t("Nothing below names one of your items."),),
            after=(*after, self.t("For every line: denan portfolio status NAME")) if after else (),
        )

    def _items(self, items: Sequence[AffectedItem]) -> Point:
        first = items[0]
        cited = self.names(item.cited for item in items if item.cited != item.edition)
        lines = present(
            self.labelled(self.t("Edition", context="digest"), self.tagged(first.edition, cited)),
            self.t("After a correction, the ledger no longer has this edition as it is cited. Check the item again.")
            if first.withdrawn
            else None,
            self.labelled(self.t("Last day", context="digest"), self.day(first.last_day)) if first.last_day else None,
            self.successors(first.successors) if first.successors else None,
            self.labelled(
                self.t("Listed under"), self.names(self.shown(WEEK_PARTS[reason]) for reason in first.reasons)
            ),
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
        yield from (
            Point(one.name, (self.t("A proposal sheet or a standard's text: it changes no answer."),))
            for one in week.new_documents
        )

    def _took_effect(self) -> Iterator[Point]:
        """What lapsed after a last day of this same week is told once, as that."""
        week, effect = self.week, self.week.took_effect
        for notice in week.notices:
            yield Point(self.t("Day of effect of notice {number}", number=notice.number), tuple(self.dates(notice)))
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
        return self._section(
            key,
            [*map(self.ending, editions), *self.products(products)],
            self.t("The last day is included. The date of manufacture or import counts."),
        )

    def _consultation(self, one: Consultation) -> Point:
        deadline = (
            self.t("Comments close {moment}", moment=one.deadline) if one.deadline else self.t("No deadline is known")
        )
        return Point(one.title, (deadline,), link=one.link)

    def _sources(self) -> Section:
        sources = self.week.sources
        if all(source.state == "never" for source in sources):
            return Section(self.t("Sources"), notes=(self.t("No source has been checked yet. To start: denan watch"),))
        after = (
            (self.t("For the causes: denan sources"),) if any(source.state == "failed" for source in sources) else ()
        )
        warns = not all(source.covers_week and source.state == "ok" for source in sources)
        return Section(self.t("Sources"), tuple(map(self._source, sources)), after=after, warns=warns)

    def _source(self, one: SourceState) -> Point:
        success = one.last_success
        states = {
            "never": self.t("Never checked."),
            "ok": self.t("Checked on {moment}.", moment=one.last_checked),
            "failed": self.t("COULD NOT CHECK on {moment}.", moment=one.last_checked),
        }
        lines = present(
            states[one.state],
            self.t("Last success: {moment}", moment=success) if success and one.state == "failed" else None,
            self.t("Not read to the end of this week.") if one.state == "ok" and not one.covers_week else None,
        )
        return Point(one.address or self.t("A watched folder"), lines)
