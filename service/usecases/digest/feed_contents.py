"""What the feeds hold: everything, or what touches a standard, a product or a portfolio."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime

from ingest.ends import Division
from ingest.notation.dates import DAY, day_in_japan, midnight
from ingest.notation.editions import number_of
from ingest.statements import NOISE
from service.ledger.portfolios import find_portfolio, hold_still
from service.models.common import Coverage
from service.models.feed import News
from service.models.portfolios import CitingItem
from service.models.reported import Reported, ReportedLastDay
from service.models.webhooks import EventItem
from service.rules.timeline import Timeline
from service.rules.weeks import WEEK
from service.usecases.backend import Backend
from service.usecases.coverage import coverage, tracked_appendices
from service.usecases.digest.certificates import CertificateEnd, certificate_ends
from service.usecases.digest.reports import reported_items, with_appendix
from service.usecases.feed.affected import affected_items, former_rows, with_rows
from service.usecases.feed.calendar import days_passed
from service.usecases.feed.reading import events_between
from service.usecases.portfolios import by_edition, items_citing, portfolio_status
from service.usecases.query import Found, resolve
from service.usecases.reported import differing_reports, reported_last_days, reported_of
from service.usecases.rule_items import RuleItems

MOST_CHANGES = 100
_EARLIEST, _LATEST = datetime(1970, 1, 1, tzinfo=UTC), datetime(9000, 1, 1, tzinfo=UTC)


@dataclass(frozen=True, slots=True)
class Happening:
    """One entry of a feed. `key` never changes."""

    key: str
    at: datetime
    news: News
    items: Sequence[CitingItem] = ()

    @property
    def citing(self) -> list[CitingItem]:
        """The items that cite what it tells of."""
        return [item for item in self.items if not _is_by_name(item)]

    @property
    def by_name(self) -> list[CitingItem]:
        """The items that only their product's name ties to it. Its days may not bind them."""
        return [item for item in self.items if _is_by_name(item)]

    @property
    def doubtful(self) -> bool:
        """Whether it is in a portfolio's feed by names alone, and so must not look like a deadline."""
        return bool(self.items) and not self.citing


@dataclass(frozen=True, slots=True)
class Followed:
    """What one feed holds. `suggested` are the editions and products that only a guess ties to the query.

    `reported_items` are the portfolio's items, by the id of what is reported of them. `certificates` are the
    portfolio's too, and are left out of a feed with a query, which asks about a standard or product.
    """

    query: str | None
    portfolio: str | None
    happenings: Sequence[Happening]
    suggested: frozenset[str]
    coverage: Coverage
    now: datetime
    revised_at: datetime
    reported: Sequence[Reported] = ()
    reported_last_days: Sequence[ReportedLastDay] = ()
    reported_items: Mapping[str, Sequence[CitingItem]] = field(default_factory=dict)
    gone: Collection[str] = ()
    certificates: Sequence[CertificateEnd] = ()

    @property
    def today(self) -> date:
        return day_in_japan(self.now)

    @property
    def overdue_since(self) -> datetime | None:
        """Since when the warning is worth its own entry, if it is: a watched ledger is a day behind each night."""
        known = self.coverage
        stale_from = (known.verified_through or _EARLIEST.date()) + WEEK
        if known.state != "verified" and stale_from <= self.today:
            return max(self.revised_at, midnight(stale_from))
        return self.revised_at if known.missing_notices or known.held_documents or self.reported else None

    @property
    def worded_at(self) -> datetime:
        """When the words last changed: a warning names today."""
        return max(self.revised_at, midnight(self.today)) if self.coverage.warning else self.revised_at


def followed_changes(tracker: Backend, query: str | None = None, portfolio: str | None = None) -> Followed:
    """The changes, the latest first. What came before the ledger's first event is told from the timeline."""
    events = events_between(tracker, _EARLIEST, _LATEST)
    timeline, now = tracker.ledger.timeline(), tracker.clock()
    recorded = {(_key(event), event.day) for event in events if event.cause == "calendar"}
    happenings = [day for day in timeline.derive(_days) if day.at <= now and (day.key, day.news.day) not in recorded]
    happenings += [Happening(event.id, event.recorded_at, event) for event in events]
    happenings.sort(key=lambda happening: happening.at)
    followed = _narrowed(tracker, timeline, happenings[::-1], query, portfolio)
    return replace(followed, happenings=followed.happenings[:MOST_CHANGES])


def followed_days(tracker: Backend, query: str | None = None, portfolio: str | None = None) -> Followed:
    """Every day of effect and last day, past and to come."""
    timeline = tracker.ledger.timeline()
    return _narrowed(tracker, timeline, timeline.derive(_days), query, portfolio)


def gone_from(timeline: Timeline, events: Iterable[News]) -> list[str]:
    """The notices and editions that events name and the ledger no longer holds, so that no page shows them."""
    named: set[str] = set()
    for news in events:
        notices = [news.notice, *(side for change in news.corrected_notices for side in (change.old, change.new))]
        named.update(news.edition_ids, (notice.number for notice in notices if notice and notice.number))
    return sorted(named - timeline.editions.keys() - timeline.notices.keys())


def _is_by_name(item: CitingItem) -> bool:
    return isinstance(item, EventItem) and item.by_name


def _days(timeline: Timeline) -> list[Happening]:
    """Every day of effect and last day. A last day is news on the morning after."""
    return [
        Happening(_key(news), midnight(news.day if news.notice else news.day + DAY), news)
        for news in days_passed(timeline, date.min, date.max)
    ]


def _key(news: News) -> str:
    return f"{news.type} {news.notice.number if news.notice else news.day}"


def _narrowed(
    tracker: Backend, timeline: Timeline, happenings: Sequence[Happening], query: str | None, portfolio: str | None
) -> Followed:
    entries = (document.entries[-1].recorded_at for document in timeline.documents.values())
    revised_at = max(entries, default=_EARLIEST)
    asked, appendices = Found(), tracked_appendices(timeline)
    today, items, certificates = tracker.today(), {}, []
    reports, last_days = differing_reports(timeline, today), reported_last_days(timeline, date.min, date.max)
    subjects = {report.id for report in reports} | {last_day.id for last_day in last_days}
    if query:
        asked = resolve(timeline, query).or_refuse()
        about = reported_of(timeline, today, query, asked, past_too=True)
        subjects &= {subject for report in about for subject in with_appendix(report.id)}
        happenings = _touching(happenings, *_asked_for(asked, timeline, happenings), asked.divisions)
        appendices = asked.appendices
    names = asked.names
    if portfolio is not None:
        happenings, cited, saved_at = _hitting(tracker, timeline, portfolio, happenings)
        names, revised_at = names | set(map(number_of, cited)), max(revised_at, saved_at)
        status = portfolio_status(tracker, portfolio, today)
        items, certificates = reported_items(status), [] if query else certificate_ends(status)
        subjects &= items.keys()
    guesses = [edition.id for edition, match in asked.editions if match == "suggested"]
    guesses += [product.row.id for product, fit in asked.products if fit == "suggested"]
    return Followed(
        query or None,
        portfolio,
        happenings,
        frozenset(guesses),
        coverage(timeline, [today], names, appendices),
        tracker.clock(),
        revised_at,
        reported=[report for report in reports if report.id in subjects],
        reported_last_days=[last_day for last_day in last_days if last_day.id in subjects],
        reported_items=items,
        gone=gone_from(timeline, (happening.news for happening in happenings)),
        certificates=certificates,
    )


def _asked_for(asked: Found, timeline: Timeline, happenings: Sequence[Happening]) -> tuple[set[str], set[str]]:
    """The ids of the editions and products asked for, with editions of their numbers that a correction took out."""
    gone = {edition for happening in happenings for edition in happening.news.edition_ids} - timeline.editions.keys()
    editions = {edition.id for edition, _ in asked.editions} | {name for name in gone if number_of(name) in asked.names}
    return editions, {product.row.id for product, _ in asked.products}


def _touching(
    happenings: Iterable[Happening], editions: set[str], products: set[str], divisions: Collection[Division] = ()
) -> list[Happening]:
    """The happenings that tell of these editions, products or divisions, each cut down to them."""
    ending = {*divisions, *((number, None) for number, _ in divisions)}  # a chapter ends with its appendix

    def cut(news: News) -> News:
        kept_editions = [edition for edition in news.editions if edition.id in editions]
        kept_products = [product for product in news.products if product.id in products]
        kept_ends = [end for end in news.appendices if (end.number, end.chapter) in ending]
        return news.model_copy(update={"editions": kept_editions, "products": kept_products, "appendices": kept_ends})

    narrowed = (replace(happening, news=cut(happening.news)) for happening in happenings)
    return [kept for kept in narrowed if kept.news.editions or kept.news.products or kept.news.appendices]


def _hitting(
    tracker: Backend, timeline: Timeline, name: str, happenings: Sequence[Happening]
) -> tuple[list[Happening], set[str], datetime]:
    """What hits the portfolio, the editions that it cites, and when it was saved.

    A row that a correction took away counts up to the last event that tells of it.
    """
    former = [(happening.at, row) for happening in happenings for row in former_rows(timeline, happening.news)]
    former.sort(key=lambda pair: pair[0])
    last_told = {row: at for at, row in former}
    with tracker.database.reading() as session:
        hold_still(session)
        saved_at = find_portfolio(session, name).saved_at
        now = by_edition(items_citing(session, timeline, name, timeline.editions))
        then = {}
        for until in sorted(set(last_told.values())):
            rows = [row for row, at in last_told.items() if at >= until]
            then[until] = by_edition(items_citing(session, with_rows(timeline, rows), name, {row.id for row in rows}))
        followers = RuleItems.of(session, timeline, name)

    def citing(edition: str, at: datetime) -> list[CitingItem]:
        wider = next((items for until, items in then.items() if at <= until), {})
        return wider.get(edition) or now.get(edition, [])

    hit = []
    for happening in happenings:
        news = happening.news
        cited = (item for edition in news.edition_ids for item in citing(edition, happening.at))
        items = affected_items(timeline, news, cited)
        products = [change for change in news.products if followers.touched([], [change], news.day)]
        ends = [
            end
            for end in news.appendices
            if (products and end.number == NOISE) or followers.touched([end], [], news.day)
        ]
        with_items = replace(happening, items=[*items, *followers.touched(ends, products, news.day)])
        divisions = [(end.number, end.chapter) for end in ends]
        editions = {item.edition for item in items}
        hit += _touching([with_items], editions, {change.id for change in products}, divisions)
    return hit, set(now).union(*then.values()), saved_at
