"""Which sections a digest has, in which order: what to do, what changed, and last the operator's line."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ingest.messages import Message
from service.language import Language, coverage_text, show
from service.language.phrases import reported_summary
from service.language.terms import WEEK_PARTS
from service.models.digest import Digest, PortfolioNews
from service.models.watch import Consultation
from service.notify.digest.deadlines import by_urgency
from service.notify.digest.formats import href
from service.notify.digest.items import ItemRows
from service.notify.digest.links import Links
from service.notify.digest.outline import Link, Outline, Point, Row, Section
from service.notify.digest.wording import Wording
from service.usecases.digest import SOON
from service.usecases.feed.grouping import grouped

_GISTS = {"news": Message("news"), "quiet": Message("no change"), "unchecked": Message("could not be checked")}
_HEADLINES = {
    "news": Message("There is news this week."),
    "quiet": Message("A quiet week: nothing changed."),
    "unchecked": Message("This week could not be checked: a change may have been missed."),
}
_MOST_NAMES = 12


def compose(digest: Digest, language: Language, most: int | None = None, base: str | None = None) -> Outline:
    """Puts a week's digest into words. `most` bounds each list, for a mail. `base` is as for `Links`."""
    return _Composer(digest, most, Links(base, language, digest.gone)).outline()


class _Composer(Wording):
    def __init__(self, digest: Digest, most: int | None, links: Links) -> None:
        super().__init__(links.language, most and min(most, _MOST_NAMES), links)
        self.week, self.most_entries = digest, most
        self.overdue = digest.portfolio.overdue if digest.portfolio else 0

    def outline(self) -> Outline:
        week = self.week
        span = self.t("{first} to {last}", first=week.from_, last=week.to)
        sections = (
            self._to_do(),
            self._section("newly_recorded", "recorded", self._recorded()),
            self._section("took_effect", "took-effect", self._took_effect()),
            self._section("consultations", "consultations", map(self._consultation, week.consultations)),
        )
        return Outline(
            language=self.language,
            subject=self._subject(),
            title=self.t("PSE standards weekly"),
            span=span if week.over else self.t("{span} (not over yet)", span=span),
            headline=self._gist(),
            warns=not week.checked,
            sections=tuple(self._bounded(section) for section in sections if section),
            footer=(self.t("Made by denan-tracker from METI's documents. The originals prevail."),),
            upkeep=self._upkeep(),
        )

    def _gist(self) -> str:
        """The week in a few words: what is urgent, then what happened, then whether it could be checked."""
        week, overdue = self.week, self.overdue
        ends = len(week.last_day) + len(week.last_day_appendices)
        recorded = {event.notice.number for event in week.newly_recorded if event.notice}
        new = len(recorded | {notice.number for notice in week.notices})
        urgent = self.t(
            "{count:,} of your items needs action now.", "{count:,} of your items need action now.", count=overdue
        )
        ending = self.t(
            "{count} standard has its last day this week.",
            "{count} standards have their last day this week.",
            count=ends,
        )
        notices = self.t(
            "{count} notice was recorded or took effect.", "{count} notices were recorded or took effect.", count=new
        )
        state = self.paragraph(ending if ends else None, notices if new else None) or _HEADLINES[week.state]
        partly = Message("The week could not be fully checked: there may be more.")
        return self.paragraph(
            urgent if overdue else None, state, partly if week.state == "news" and not week.checked else None
        )

    def _subject(self) -> str:
        week, overdue = self.week, self.overdue
        items = _affected(week.portfolio) if week.portfolio else 0
        gist = self.t("{count} of your items affected", count=items) if items else _GISTS[week.state]
        if overdue > items:
            gist = self.t("{count:,} item needs action now", "{count:,} items need action now", count=overdue)
        if not week.checked and (items or overdue or week.state == "news"):
            gist = self.t("{gist} (not fully checked)", gist=gist)
        return self.t("{title}, week of {day}: {gist}", title=self.t("PSE standards weekly"), day=week.from_, gist=gist)

    def _section(self, key: str, anchor: str, points: Iterable[Point]) -> Section | None:
        section = Section(self.shown(WEEK_PARTS[key]), tuple(points), anchor=anchor)
        if key == "consultations":
            section = replace(section, notes=(self.t("These are proposals: an early warning, never law."),))
        if key == "took_effect" and self.week.notices and (note := self.week.took_effect.clauses_note):
            section = replace(section, after=(show(note, self.language, "page"),))
        return section if section.points else None

    def _bounded(self, section: Section) -> Section:
        most, week = self.most_entries, self.week
        if most is None or not (left := len(section.rows[most:]) + len(section.points[most:])):
            return section
        page = self.links.week(week.from_, week.portfolio.name if week.portfolio else None)
        more = Point(self.t("and {count} more", count=left), link=page)
        return replace(section, rows=section.rows[:most], points=(*section.points[:most], more))

    def _to_do(self) -> Section | None:
        week = self.week
        table = ItemRows(week.as_of or week.to, self.most, self.links)
        rows = by_urgency([*table.reports(week), *table.endings(week)])
        far = [row for row in rows if row.day and row.day > week.to + SOON]
        near = tuple(row for row in rows if row not in far)
        if week.portfolio:
            section = table.section(week.portfolio)
            others = self._in_brief(self.t("All last days, whatever you cite"), near, self.links.week(week.from_))
        else:
            heads = self.t("Last day", context="digest"), self.t("What ends"), self.t("What to do")
            section = Section(self.t("What to do"), heads=heads, rows=near, anchor="to-do")
            others = tuple(map(self._far_off, far))
        note = self.paragraph(
            self.t("As of {day}. Goods may be made or imported through the last day.", day=table.today),
            self.t("“Reported” is second-hand, not from METI.") if any(row.reported for row in section.rows) else None,
        )
        section = replace(section, notes=(note,) if section.rows else section.notes, points=(*section.points, *others))
        return section if rows or week.portfolio else None

    def _far_off(self, row: Row) -> Point:
        head = self.t("Later: {name} is reported to end on {day}.", name=row.subject.head, day=row.day)
        return Point(head, link=row.subject.link, sources=row.action.sources, nested=True)

    def _in_brief(self, head: str, rows: Sequence[Row], link: str | None) -> tuple[Point, ...]:
        """Rows that are only named, under their days."""
        lines = []
        for (day, is_reported), group in grouped(rows, lambda row: (row.when.head, row.reported)).items():
            when = self.tagged(day, self.t("reported", context="deadline") if is_reported else None)
            lines.append(self.labelled(when, self.names(self.tagged(row.subject.head, row.only) for row in group)))
        return (Point(head, tuple(lines), link=link, nested=True),) if rows else ()

    def _recorded(self) -> Iterator[Point]:
        week = self.week
        for event in week.newly_recorded:
            point = self.event(event)
            if event.cause == "notice" and week.from_ <= event.day <= week.to:  # told in full with what took effect
                yield replace(point, lines=(self.t("It took effect this week: see below."),))
            else:
                yield from (point, *_nested(self.changes(event)))
        for document in week.new_documents:
            lines = (self.t("A proposal sheet or a standard's text: it changes no answer."),)
            yield Point(document.name, lines, link=self.links.document(document.id))

    def _took_effect(self) -> Iterator[Point]:
        week = self.week
        for notice in week.coverage.missing_notices:
            if week.from_ <= notice.promulgated <= week.to:
                head = self.t("An amendment of {day} is reported. The ledger lacks its notice.", day=notice.promulgated)
                summary = self.shown(reported_summary(notice, self.language))
                yield Point(head, (summary,), sources=self.reporters([notice.source]))
        for dates in week.notices:
            head = self.t("Notice {number} took effect", number=dates.number)
            yield Point(head, self.dates(dates), link=self.links.notice(dates.number))
        yield from _nested(self._changed()) if len(week.notices) == 1 else self._changed()
        yield from self._lapsed()

    def _changed(self) -> Iterator[Point]:
        diff = self.week.took_effect
        yield from (self.appendix(end) for end in diff.appendices if end.action != "lapse")
        for action, editions in {"add": diff.added, "change": diff.changed, "remove": diff.removed}.items():
            yield from (self.edition(action, edition, edition) for edition in editions)
        yield from self.products((row for row in diff.products if row.action != "lapse"), diff.appendices)
        yield from map(self.clause, diff.clauses)

    def _lapsed(self) -> Iterator[Point]:
        """What ran out with the Sunday before. A last day of this week is told only in the table."""
        week, diff = self.week, self.week.took_effect
        ended = {row.id for rows in (week.last_day, week.last_day_products, week.last_day_appendices) for row in rows}
        yield from (self.appendix(end) for end in diff.appendices if end.action == "lapse" and end.id not in ended)
        yield from (self.edition("lapsed", edition, edition) for edition in diff.lapsed if edition.id not in ended)
        products = (row for row in diff.products if row.action == "lapse" and row.id not in ended)
        yield from self.products(products, diff.appendices)

    def _consultation(self, consultation: Consultation) -> Point:
        moment = consultation.deadline
        deadline = self.t("Comments close {moment}", moment=moment) if moment else self.t("No deadline is known")
        return Point(consultation.title, (deadline,), link=href(consultation.link))

    def _upkeep(self) -> Point:
        """The operator's matters in one line, with a link to the page that mends the first of them."""
        week, coverage = self.week, self.week.coverage
        watched = [source for source in week.sources if source.state != "never"]
        unread = [source for source in week.sources if watched and (source.state != "ok" or not source.covers_week)]
        addresses = self.names((source.address or self.t("A watched folder") for source in unread), 2)
        missing = len(coverage.missing_notices)
        sentences = [
            coverage_text(coverage, self.language).short_warning,
            self.t("Held: {names}.", names=self.names((held.name for held in week.held), 2)) if week.held else None,
            self.t("{count} reported notice is missing.", "{count} reported notices are missing.", count=missing)
            if missing
            else None,
            self.t("Could not be checked: {names}.", names=addresses) if unread else None,
        ]
        if coverage.state != "verified":
            path, words = "/update", self.t("Bring up to date")
        elif coverage.held_documents:
            path, words = "/documents", self.t("Review what is held")
        else:
            path, words = "/sources", self.t("Health of the sources")
        if not any(sentences):
            sentences = [self.t("Verified through {day}.", day=coverage.verified_through)]
            sentences += [] if watched else [self.t("No source is watched yet.")]
        link = self.links.page(path)
        line = self.labelled(self.t("For the operator"), self.paragraph(*sentences))
        return Point(line, sources=(Link(words, link),) if link else ())


def _affected(news: PortfolioNews) -> int:
    """`total` counts citations, so an item that is named twice is counted once here."""
    return news.total - len(news.items) + len({(item.line, item.sku) for item in news.items})


def _nested(points: Iterable[Point]) -> Iterator[Point]:
    return (replace(point, nested=True) for point in points)
