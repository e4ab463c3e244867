"""The digest of one week. Without a portfolio it holds nothing that the public may not see."""

from datetime import date, timedelta

from ingest.notation.dates import DAY
from ingest.notation.editions import number_of
from service.models.digest import Digest
from service.rules.weeks import Week
from service.usecases.appendices import lapsing
from service.usecases.backend import Backend
from service.usecases.consultations import consultations
from service.usecases.coverage import coverage, tracked_appendices
from service.usecases.diff import diff
from service.usecases.digest.endings import ending_editions, ending_products
from service.usecases.digest.feed_contents import gone_from
from service.usecases.digest.items import portfolio_news
from service.usecases.digest.reports import titles_of
from service.usecases.digest.tasks import with_tasks
from service.usecases.digest.watching import held_documents, new_documents, source_states
from service.usecases.feed.reading import events_between
from service.usecases.notices import dates_by_number
from service.usecases.portfolios import portfolio_status
from service.usecases.reported import differing_reports, reported_last_days

SOON = timedelta(days=180)


def digest(tracker: Backend, day: date, portfolio: str | None = None) -> Digest:
    """The digest of the week that holds the day. The caller sees to it that only who may is given a portfolio."""
    week, today = Week.of(day), tracker.today()
    status = None if portfolio is None else portfolio_status(tracker, portfolio, week.sunday)
    names = {number_of(ruling.edition) for ruling in set(status.rulings) if ruling.edition} if status else set()
    events = events_between(tracker, week.start, week.end)
    timeline = tracker.ledger.timeline()
    so_far = min(max(today, week.monday), week.sunday)
    # The Sunday before counts too: a change on Monday morning shows only against it.
    days = [so_far - DAY * back for back in range(so_far.weekday() + 2)]
    covered = coverage(timeline, days, names, tracked_appendices(timeline))
    sources = source_states(tracker, week, so_far)
    watching = any(source.state != "never" for source in sources)
    notices = timeline.derive(dates_by_number).values()
    reports = differing_reports(timeline, so_far)
    last_days = reported_last_days(timeline, week.monday, week.sunday + SOON)
    subjects = [*(report.id for report in reports), *(last_day.id for last_day in last_days)]
    issue = Digest(
        from_=week.monday,  # type: ignore[call-arg]
        to=week.sunday,
        over=week.sunday < today,
        state="news",
        checked=not covered.warning and not (watching and any(not source.covers_week for source in sources)),
        coverage=covered,
        portfolio=None,
        newly_recorded=[event for event in events if event.cause != "calendar"],
        new_documents=new_documents(timeline, week),
        notices=[notice for notice in notices if notice.effective and week.monday <= notice.effective <= week.sunday],
        took_effect=diff(timeline, week.monday - DAY, week.sunday),
        last_day=ending_editions(timeline, week.monday, week.sunday, week.sunday),
        last_day_products=ending_products(timeline, week.monday, week.sunday),
        ending_soon=ending_editions(timeline, week.sunday + DAY, week.sunday + SOON, week.sunday),
        ending_soon_products=ending_products(timeline, week.sunday + DAY, week.sunday + SOON),
        consultations=consultations(tracker, week.monday, week.sunday),
        held=held_documents(timeline, week),
        sources=sources,
        last_day_appendices=lapsing(timeline, week.monday, week.sunday),
        ending_soon_appendices=lapsing(timeline, week.sunday + DAY, week.sunday + SOON),
        as_of=so_far,
        reported=reports,
        reported_last_days=last_days,
        titles=titles_of(timeline, subjects, so_far),
        gone=gone_from(timeline, events),
    )
    if not _has_news(issue):
        issue.state = "quiet" if issue.checked else "unchecked"
    if status and portfolio:
        news = portfolio_news(timeline, portfolio, status, issue)
        # An item whose last day is later this week is not overdue yet.
        status = status if so_far == week.sunday else portfolio_status(tracker, portfolio, so_far)
        issue.portfolio = with_tasks(news, status, week.sunday + SOON)
    return issue


def _has_news(week: Digest) -> bool:
    """Whether anything happened. What merely draws nearer, or stays open, is not news."""
    effect = week.took_effect
    changes = (effect.added, effect.removed, effect.changed, effect.lapsed, effect.products, effect.clauses)
    opened = [call for call in week.consultations if call.announced is None or call.announced >= week.from_]
    recorded = (week.newly_recorded, week.new_documents, week.notices)
    ended = (week.last_day, week.last_day_products, week.last_day_appendices)
    return any((*changes, effect.appendices, *recorded, *ended, opened))
