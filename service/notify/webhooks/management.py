"""Adds, changes and removes webhooks; lists and replays their deliveries."""

import base64
import re
import secrets
from datetime import timedelta
from typing import get_args

from sqlalchemy.orm import defer
from sqlmodel import Session, col, func, select

from ingest.messages import Message
from service.errors import Conflict, NotFound, Refused
from service.language import Language
from service.ledger.portfolios import find_portfolio, portfolio_exists
from service.ledger.subscriptions import SubscriptionRow, all_subscriptions
from service.ledger.webhooks import DeliveryRow, WebhookRow, enqueue, find_webhook
from service.models.webhooks import (
    Deliveries,
    Delivery,
    DeliveryState,
    Webhook,
    WebhookFormat,
    Webhooks,
    WebhookWithSecret,
)
from service.notify.webhooks.encryption import WrongKey, check_key, encrypted, has_key, is_left_plain, secrets_of
from service.notify.webhooks.settings import WebhookSettings
from service.notify.webhooks.targets import check_url, without_secret
from service.settings import load
from service.tracker import Tracker
from service.usecases.feed.writing import catch_up
from service.usecases.subscriptions import new_subscription

OVERLAP = timedelta(hours=24)
PAGE, LONGEST_PAGE = 50, 1000


def add_webhook(
    tracker: Tracker,
    name: str,
    url: str,
    actor: str,
    portfolio: str | None = None,
    *,
    changes: bool = True,
    format: WebhookFormat = "standard",
    language: Language = "en",
    incidents: bool | None = None,
    digest: bool | None = None,
) -> WebhookWithSecret:
    """Adds a webhook. Unless told otherwise, a chat also gets the digest and, without a portfolio, the incidents.

    A program gets neither unasked, as it may not know their types.
    """
    is_chat = format != "standard"
    if not re.fullmatch(r"\w[\w.-]{0,63}", name):
        raise Refused("A webhook's name has 1 to 64 letters, digits or . _ - and starts with a letter or digit.")
    url = check_url(url, load(WebhookSettings).webhook_allow, secret=is_chat)
    catch_up(tracker.ledger, tracker.clock)  # the days before it are not sent to it
    with tracker.database.writing() as session:
        if session.get(WebhookRow, name):
            raise Conflict("A webhook named {name} exists.", name=name)
        if portfolio is not None:
            find_portfolio(session, portfolio)
        check_key(session)
        row = WebhookRow(
            name=name,
            url=encrypted(url) if is_chat else url,
            portfolio=portfolio,
            changes=changes,
            secret=encrypted(secret := _secret()),
            created_at=tracker.clock(),
            created_by=actor,
            incidents=is_chat and portfolio is None if incidents is None else incidents,
            format=format,
            language=language,
        )
        session.add(row)
        if (is_chat if digest is None else digest) and not _subscriptions(session, name):
            session.add(new_subscription(tracker, actor, language, portfolio, webhook=name))
        return WebhookWithSecret(**dict(_shown(session, row)), secret=secret)


def list_webhooks(tracker: Tracker) -> Webhooks:
    with tracker.database.reading() as session:
        rows = session.exec(select(WebhookRow).order_by(col(WebhookRow.name))).all()
        return Webhooks(webhooks=[_shown(session, row) for row in rows])


def change_webhook(
    tracker: Tracker, name: str, *, url: str | None = None, paused: bool | None = None, incidents: bool | None = None
) -> Webhook:
    """Moves, pauses or resumes a webhook, or sets whether it gets incidents. Deliveries that wait go to the new URL."""
    with tracker.database.writing() as session:
        row = find_webhook(session, name)
        if url is not None:
            row.url = check_url(url, load(WebhookSettings).webhook_allow, secret=row.format != "standard")
            if row.format != "standard":
                check_key(session)
                row.url = encrypted(row.url)
        row.paused = row.paused if paused is None else paused
        row.incidents = row.incidents if incidents is None else incidents
        return _shown(session, row)


def rotate_secret(tracker: Tracker, name: str) -> WebhookWithSecret:
    """Gives a webhook a new secret. Both sign for a while, so the receiver can change over without a gap."""
    with tracker.database.writing() as session:
        row = find_webhook(session, name)
        check_key(session)
        row.old_secret, row.old_secret_until = encrypted(secrets_of(row)["secret"]), tracker.clock() + OVERLAP
        row.secret = encrypted(secret := _secret())
        return WebhookWithSecret(**dict(_shown(session, row)), secret=secret)


def encrypt_webhooks(tracker: Tracker) -> Webhooks:
    """Stores every secret and every chat's address anew, under the first key. It does all of them or none."""
    if not has_key():
        raise Refused("Set DENAN_WEBHOOK_KEY first, here and for the server. `openssl rand -base64 32` makes a key.")
    with tracker.database.writing() as session:
        for row in session.exec(select(WebhookRow)).all():
            for column, secret in secrets_of(row).items():
                setattr(row, column, encrypted(secret))
    return list_webhooks(tracker)


def remove_webhook(tracker: Tracker, name: str) -> Webhook:
    """Removes a webhook with all its deliveries, and a chat's with its digests too."""
    with tracker.database.writing() as session:
        shown = _shown(session, row := find_webhook(session, name))
        for subscription in _subscriptions(session, name) if row.format != "standard" else ():
            session.delete(subscription)
        session.delete(row)
        return shown


def ping(tracker: Tracker, name: str) -> Delivery:
    with tracker.database.writing() as session:
        return Delivery.model_validate(enqueue(session, name, "ping", {"webhook": name}, tracker.clock()))


def list_deliveries(
    tracker: Tracker, name: str, state: DeliveryState | None = None, before: str | None = None, limit: int = PAGE
) -> Deliveries:
    with tracker.database.reading() as session:
        query = select(DeliveryRow).where(DeliveryRow.webhook == find_webhook(session, name).name)
        if state:
            query = query.where(DeliveryRow.state == state)
        if before is not None:
            query = query.where(col(DeliveryRow.position) < _delivery(session, name, before).position)
        query = query.options(defer(DeliveryRow.payload))  # type: ignore[arg-type]
        rows = session.exec(query.order_by(col(DeliveryRow.position).desc()).limit(limit + 1)).all()
        return Deliveries(deliveries=list(map(Delivery.model_validate, rows[:limit])), more=len(rows) > limit)


def replay(tracker: Tracker, name: str, delivery: str | None = None) -> Deliveries:
    """Queues one delivery again, or all that were given up. Each keeps its id and its body."""
    with tracker.database.writing() as session:
        query = select(DeliveryRow).where(DeliveryRow.webhook == find_webhook(session, name).name)
        failed = query.where(DeliveryRow.state == "failed").order_by(col(DeliveryRow.position).desc())
        rows = session.exec(failed).all() if delivery is None else [_delivery(session, name, delivery)]
        now = tracker.clock()
        for row in rows:
            row.state, row.due_at, row.failures = "pending", now, 0
        return Deliveries(deliveries=list(map(Delivery.model_validate, rows)), more=False)


def count_pending(tracker: Tracker) -> int:
    with tracker.database.reading() as session:
        return session.exec(select(func.count()).where(DeliveryRow.state == "pending")).one()


def _delivery(session: Session, webhook: str, delivery: str) -> DeliveryRow:
    query = select(DeliveryRow).where(DeliveryRow.webhook == webhook, DeliveryRow.id == delivery)
    if (row := session.exec(query).first() if delivery.isprintable() else None) is None:
        raise NotFound("The webhook {webhook} has no delivery {delivery!r}.", webhook=webhook, delivery=delivery[:80])
    return row


def _subscriptions(session: Session, webhook: str) -> list[SubscriptionRow]:
    return [row for row in all_subscriptions(session) if row.webhook == webhook]


def _shown(session: Session, row: WebhookRow) -> Webhook:
    query = select(DeliveryRow.state, func.count()).where(DeliveryRow.webhook == row.name)
    counts = dict(session.exec(query.group_by(col(DeliveryRow.state))).all())
    totals = {state: counts.get(state, 0) for state in get_args(DeliveryState)}
    try:
        chat = secrets_of(row).get("url")
        url, warning = without_secret(chat) if chat else row.url, _warning(session, row, totals["failed"])
    except WrongKey as error:
        url, warning = row.url if row.format == "standard" else "…", str(error)
    return Webhook.model_validate(row.model_dump() | totals | {"warning": warning, "url": url})


def _warning(session: Session, row: WebhookRow, failed: int) -> str | None:
    if row.portfolio and not portfolio_exists(session, row.portfolio):
        return Message(
            "The portfolio {portfolio} is gone, so no change is sent until it is saved again.", portfolio=row.portfolio
        )
    if row.paused:
        return Message("Paused by an admin, or by a 410 from the receiver. Deliveries wait until it is resumed.")
    if failed:
        return Message("Deliveries were given up. To send them again: denan webhook replay {name}", name=row.name)
    if row.format == "standard" and row.url.startswith("https://hooks.slack.com/services/"):
        return Message("Slack cannot read what is sent to programs. Remove it, and add it with --format slack.")
    if is_left_plain(row):
        return Message("Its secrets are older than DENAN_WEBHOOK_KEY, and not encrypted. Run `denan webhook encrypt`.")
    return None


def _secret() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"
