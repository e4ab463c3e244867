"""The table that a digest leads with: what to do, the most urgent first."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import get_args

from ingest.messages import Message, joined
from service.language import date_words, rules_words
from service.models.appendices import AppendixChange
from service.models.digest import Digest, Ending
from service.models.products import ProductChange
from service.models.reported import Reported, ReportedLastDay
from service.notify.digest.links import Links
from service.notify.digest.outline import Link, Point, Row, Urgency
from service.notify.digest.phrases import Phrases, present
from service.notify.digest.wording import apart_from
from service.usecases.feed.grouping import grouped

_NEAR = timedelta(days=90)
_MOST_PRODUCTS = 5
_URGENCIES = get_args(Urgency)


def by_urgency(rows: Iterable[Row]) -> tuple[Row, ...]:
    """What is overdue goes first, the latest at its top as it is the news; then the nearest deadlines."""

    def rank(row: Row) -> tuple[int, bool, int]:
        ordinal = row.day.toordinal() if row.day else 0
        return _URGENCIES.index(row.urgency), row.day is None, -ordinal if row.urgency == "now" else ordinal

    return tuple(sorted(rows, key=rank))


def _day_and_successors(end: Reported | ReportedLastDay) -> tuple[date | None, tuple[str, ...]]:
    return end.valid_until if isinstance(end, Reported) else end.day, tuple(end.successors)


class Deadlines(Phrases):
    """Makes rows, and counts their days from `today`."""

    def __init__(self, today: date, most: int | None, links: Links) -> None:
        super().__init__(links.language, most, links)
        self.today = today

    def row(
        self, day: date | None, subject: Point, action: Point, basis: str | None = None, *, reported: bool = False
    ) -> Row:
        """A row for a last day. Without one, the end may have come already."""
        urgency: Urgency
        if day is None:
            urgency, state = "soon", None
        elif day < self.today:
            urgency, state = "now", self.t("expired", context="deadline")
        elif day == self.today:
            urgency, state = "soon", self.t("This is the last day")
        else:
            urgency = "soon" if day - self.today <= _NEAR else "later"
            state = self.t("{count:,} day left", "{count:,} days left", count=(day - self.today).days)
        marks = present(state, self.t("reported", context="deadline") if reported else self.computed(basis))
        head = date_words(day, self.language, era=False) if day else self.t("Day not known")
        return Row(urgency, day, Point(head, marks), subject, action, reported)

    def endings(self, week: Digest) -> Iterator[Row]:
        """The editions, appendices, chapters and noise rules that end in the week or soon after it."""
        ends = [*week.last_day_appendices, *week.ending_soon_appendices]
        yield from self._appendices(ends)
        yield from map(self._edition, [*week.last_day, *week.ending_soon])
        yield from self._products(apart_from(ends, [*week.last_day_products, *week.ending_soon_products]))

    def reports(self, week: Digest) -> Iterator[Row]:
        """The reported ends that the ledger lacks. Those that end alike share a row."""
        ends: list[Reported | ReportedLastDay] = [report for report in week.reported if report.ends]
        differing = {(report.id, report.lab_report) for report in ends}
        ends += [end for end in week.reported_last_days if end.whole and (end.id, end.lab_report) not in differing]
        for (day, successors), group in grouped(ends, _day_and_successors).items():
            titles = self.names(self.titled(week.titles[end.id]) for end in group if end.id in week.titles)
            subject = Point(self.names(end.id for end in group), present(titles), link=self._page(group[0].id))
            move = self.t("Confirm, and move to {names}", names=self._either(successors))
            sources = self.reporters(source for end in group for source in end.sources)
            action = Point(move if successors else self.t("Confirm with your lab"), sources=sources)
            yield self.row(day, subject, action, reported=True)
        for end in week.reported_last_days:
            if not end.whole:
                subject = Point(self.reported_subject(end), link=self._page(end.id))
                lines, sources = (self.shown(end.sentence),), self.reporters(end.sources)
                action = Point(self.t("Confirm with your lab"), lines, sources=sources)
                yield self.row(end.day, subject, action, reported=True)

    def _page(self, subject: str) -> str | None:
        """The answer for what is reported, which the ledger may have no history of."""
        return self.links.page("/", q=subject, on=self.today)

    def _edition(self, ending: Ending) -> Row:
        text = ending.ending_text
        lines = present(self.about(ending), text and self.t("Only the earlier text {text} ends.", text=text))
        subject = Point(ending.id, lines, link=self.links.edition(ending.id))
        action = self.move([later.id for later in ending.successor_texts], self.cited(ending))
        action = replace(action, lines=present(self.names(present(*(later.text for later in ending.successor_texts)))))
        row = self.row(ending.last_day, subject, action, None if text else ending.valid_until_basis)
        return replace(row, only=text and self.t("only the earlier text {text}", text=text))

    def _appendices(self, ends: Sequence[AppendixChange]) -> Iterator[Row]:
        for group in grouped(ends, lambda end: (end.valid_until, end.notice, *end.successors)).values():
            first, names = group[0], self.names(end.id for end in group)
            subject = Point(names, (self.names(map(self._heading, group)),), link=self.links.history(first.id))
            action = self.move(first.successors, self.cited(first))
            yield self.row(first.valid_until, subject, action, first.valid_until_basis)

    def _heading(self, end: AppendixChange) -> str:
        return " / ".join(dict.fromkeys(present(self.titled(end), end.title)))

    def _products(self, changes: Iterable[ProductChange]) -> Iterator[Row]:
        alike = grouped(changes, lambda change: (change.old_until, self._rules(change.old), self._rules(change.new)))
        for (day, old, new), group in alike.items():
            products = [self.product(change) for change in group]
            names, link = self.names(products, self.most and _MOST_PRODUCTS), self.links.products(group)
            subject = Point(self.t("Radio noise: 別表第十 {rules}", rules=old), (names,), link=link)
            only = self.t("only for {products}", products=self.names(products, _MOST_PRODUCTS))
            yield replace(self.row(day, subject, self.move(present(new), self.cited(group[0]))), only=only)

    def _rules(self, rules: Sequence[str]) -> str:
        return rules_words(rules, self.language) if rules else ""

    def move(self, successors: Sequence[str], sources: tuple[Link, ...] = ()) -> Point:
        move = self.t("Move to {names}", names=self._either(successors))
        return Point(move if successors else self.t("Ask your lab what takes its place"), sources=sources)

    def _either(self, names: Sequence[str]) -> str:
        return self.shown(joined(names, Message(" or ")))
