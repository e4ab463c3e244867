"""Writes events, and their deliveries in the same transaction."""

import secrets
from collections.abc import Sequence
from datetime import date, datetime

from sqlmodel import Session, col, func, select

from ingest.notation.dates import JAPAN
from service.ledger import feed
from service.ledger.store import Clock, Ledger
from service.ledger.tables import EntryRow
from service.ledger.webhooks import WebhookRow, enqueue
from service.models.feed import FeedEvent, News
from service.models.webhooks import Affected, EventData
from service.rules.entries import Entry
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.feed.appends import Append
from service.usecases.feed.calendar import days_passed, learnt_late
from service.usecases.feed.hits import hit_items
from service.usecases.portfolios import items_citing

MOST_ITEMS = 10_000


def record_append(session: Session, before: Timeline, after: Timeline, added: Sequence[Entry], now: datetime) -> None:
    """The days that passed go first, as the ledger knew them."""
    today = _advance(session, before, now)
    news = Append(before, after, added, today).news()
    _publish(session, [*news, *learnt_late(before, after, today)], now, after, before)


def catch_up(ledger: Ledger, clock: Clock) -> None:
    """Writes what the days since the last look brought. Only the first call of a day has to write."""
    while True:
        timeline = ledger.timeline()
        with ledger.database.reading() as session:
            if _written_through(session, timeline, clock()) >= _day(clock()):
                return
        with ledger.database.writing() as session:
            # An entry that came in meanwhile may have moved a day, so the timeline is then read again.
            if (session.exec(select(func.max(EntryRow.id))).one() or 0) <= timeline.version:
                _advance(session, timeline, clock())
                return


def _advance(session: Session, timeline: Timeline, now: datetime) -> date:
    """Gives today, which for the feed never goes back, whatever a clock does."""
    through = _written_through(session, timeline, now)
    feed.feed_row(session).through = today = max(through, _day(now))
    if through < today:
        _publish(session, days_passed(timeline, through, today), now, timeline, timeline)
    return today


def _written_through(session: Session, timeline: Timeline, now: datetime) -> date:
    """What came before the ledger's first entry is not news."""
    born = next((document.entries[0].recorded_at for document in timeline.documents.values()), now)
    return feed.feed_row(session).through or _day(born)


def _publish(session: Session, found: Sequence[News], now: datetime, timeline: Timeline, earlier: Timeline) -> None:
    last = feed.last_event(session)
    stamp = max(now, last.recorded_at) if last else now  # times rise with positions, even if a clock is set back
    webhooks = session.exec(select(WebhookRow).where(col(WebhookRow.changes))).all()
    for position, news in enumerate(found, last.position + 1 if last else 1):
        row = feed.EventRow(position=position, id=f"evt_{secrets.token_hex(12)}", recorded_at=stamp, body="")
        cursor = feed.cursor_at(feed.feed_row(session), row)
        event = FeedEvent(**dict(news), id=row.id, cursor=cursor, recorded_at=stamp)
        row.body = event.model_dump_json()
        session.add(row)
        for webhook in webhooks:
            affected = _affected(session, webhook.portfolio, event, timeline, earlier) if webhook.portfolio else None
            if affected is None or affected.total:
                data = EventData(**dict(event), portfolio=affected, coverage=coverage(timeline, [_day(now)]))
                enqueue(session, webhook.name, event.type, data.model_dump(mode="json"), now, event.id)


def _affected(session: Session, portfolio: str, event: FeedEvent, timeline: Timeline, earlier: Timeline) -> Affected:
    """After a correction, a citation may no longer fit the edition that it fitted before."""
    found = {
        (item.line, item.sku, item.cited, item.edition): item
        for known in {timeline, earlier}
        for item in hit_items(timeline, event, items_citing(session, known, portfolio, event.edition_ids))
    }
    items = [found[key] for key in sorted(found)]
    return Affected(name=portfolio, total=len(items), items=items[:MOST_ITEMS])


def _day(moment: datetime) -> date:
    return moment.astimezone(JAPAN).date()
