"""Writes events, and their deliveries in the same transaction."""

import json
import secrets
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from sqlmodel import Session, col, func, select

from ingest.notation.dates import day_in_japan
from service.ledger import feed
from service.ledger.reach import reaching_all
from service.ledger.store import Clock, Ledger
from service.ledger.tables import EntryRow
from service.ledger.webhooks import WebhookRow, enqueue
from service.models.common import Model
from service.models.feed import FeedEvent, News
from service.models.incidents import Incident
from service.models.portfolios import CitingItem
from service.models.stored import dump_stored
from service.models.webhooks import Affected, EventData
from service.rules.entries import Entry
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage, tracked_appendices
from service.usecases.feed.affected import add_names, affected_items, appendix_items, with_deadlines
from service.usecases.feed.appends import news_of
from service.usecases.feed.calendar import days_passed, learnt_late
from service.usecases.feed.incidents import newly_held
from service.usecases.portfolios import by_edition, items_citing

MOST_ITEMS = 10_000
_ItemsByEdition = dict[str, list[CitingItem]]


def record_append(session: Session, before: Timeline, after: Timeline, added: Sequence[Entry], now: datetime) -> None:
    """Writes the events of new entries. The days that passed go first, as the ledger knew them."""
    today = _advance(session, before, now)
    news = news_of(before, after, added, today)
    _enqueue(session, _write(session, [*news, *learnt_late(before, after, today)], now), now, after, before)
    for incident in newly_held(before, after, now):
        record_incident(session, incident)


def record_incident(session: Session, incident: Incident) -> str:
    """Puts an incident into the feed, and queues it for the webhooks that asked for incidents. Gives its id."""
    row, place = _next_row(session, incident.recorded_at)
    incident = incident.model_copy(update=place)
    row.incident, row.body = True, dump_stored(incident)
    session.add(row)
    for webhook in session.exec(select(WebhookRow).where(col(WebhookRow.incidents))).all():
        enqueue(session, webhook.name, incident.type, _data(webhook, incident), incident.recorded_at, incident.id)
    return incident.id


def catch_up(ledger: Ledger, clock: Clock) -> None:
    """Writes what the days since the last look brought. Only the first call of a day has to write."""
    while True:
        timeline = ledger.timeline()
        with ledger.database.reading() as session:
            if _written_through(session, timeline, clock()) >= day_in_japan(clock()):
                return
        with ledger.database.writing() as session:
            # An entry that came in meanwhile may have moved a day, so the timeline is then read again.
            if (session.exec(select(func.max(EntryRow.id))).one() or 0) <= timeline.version:
                _advance(session, timeline, clock())
                return


def _advance(session: Session, timeline: Timeline, now: datetime) -> date:
    """Writes the days that passed, and gives today, which for the feed never goes back, whatever a clock does."""
    through = _written_through(session, timeline, now)
    feed.feed_row(session).through = today = max(through, day_in_japan(now))
    if through < today:
        _enqueue(session, _write(session, days_passed(timeline, through, today), now), now, timeline, timeline)
    return today


def _written_through(session: Session, timeline: Timeline, now: datetime) -> date:
    """The last day whose events are written. What came before the ledger's first entry is not news."""
    born = next((document.entries[0].recorded_at for document in timeline.documents.values()), now)
    return feed.feed_row(session).through or day_in_japan(born)


def _write(session: Session, fresh: Sequence[News], now: datetime) -> list[FeedEvent]:
    events = []
    for news in fresh:
        row, place = _next_row(session, now)
        events.append(FeedEvent(**dict(news), **place))
        row.body = dump_stored(events[-1])
        session.add(row)
    return events


def _next_row(session: Session, now: datetime) -> tuple[feed.EventRow, dict[str, Any]]:
    """The row at the feed's next position, and the fields that give its event that place."""
    last = feed.last_event(session)
    stamp = max(now, last.recorded_at) if last else now  # times rise with positions, even if a clock is set back
    position = last.position + 1 if last else 1
    row = feed.EventRow(position=position, id=f"evt_{secrets.token_hex(12)}", recorded_at=stamp, body="")
    return row, {"id": row.id, "cursor": feed.cursor_at(feed.feed_row(session), row), "recorded_at": stamp}


@reaching_all()  # whoever's request brought the event, each webhook gets its own portfolio's items
def _enqueue(session: Session, events: Sequence[FeedEvent], now: datetime, after: Timeline, before: Timeline) -> None:
    webhooks = session.exec(select(WebhookRow).where(col(WebhookRow.changes))).all()
    if not (events and webhooks):
        return
    covered = coverage(after, [day_in_japan(now)], appendices=tracked_appendices(after))
    editions = {edition for event in events for edition in event.edition_ids}
    for webhook in webhooks:
        # After a correction, a citation may no longer fit the edition that it fitted before.
        citing = _citing(session, webhook.portfolio, editions, {after, before}) if webhook.portfolio else {}
        for event in events:
            affected = (
                _affected(session, webhook.portfolio, citing, event, after, before) if webhook.portfolio else None
            )
            if affected is None or affected.total:
                data = EventData(**dict(event), portfolio=affected, coverage=covered)
                enqueue(session, webhook.name, event.type, _data(webhook, data), now, event.id)


def _data(webhook: WebhookRow, data: Model) -> dict[str, Any]:
    """A delivery's data. For a chat it keeps its messages, to be put into the webhook's language when it is sent."""
    return data.model_dump(mode="json") if webhook.format == "standard" else dict(json.loads(dump_stored(data)))


def _citing(session: Session, portfolio: str, editions: set[str], timelines: set[Timeline]) -> _ItemsByEdition:
    return by_edition(item for timeline in timelines for item in items_citing(session, timeline, portfolio, editions))


def _affected(
    session: Session, portfolio: str, citing: _ItemsByEdition, event: FeedEvent, timeline: Timeline, before: Timeline
) -> Affected:
    hit = affected_items(timeline, event, (item for edition in event.edition_ids for item in citing.get(edition, ())))
    distinct = {(item.line, item.sku, item.cited, item.edition): item for item in hit}
    items = [distinct[key] for key in sorted(distinct)]
    others = appendix_items(session, timeline, portfolio, event)
    listed = sorted([*with_deadlines(timeline, before, items[:MOST_ITEMS]), *others], key=lambda item: item.line)
    add_names(session, portfolio, listed[:MOST_ITEMS])
    return Affected(name=portfolio, total=len(items) + len(others), items=listed[:MOST_ITEMS])
