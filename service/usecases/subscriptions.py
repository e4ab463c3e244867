"""Adds, lists and removes subscriptions to the weekly digest."""

import secrets
from collections.abc import Iterator
from datetime import date

from sqlmodel import Session, select

from ingest.messages import Message, joined
from service.errors import Conflict, NotFound, Refused
from service.language import Language
from service.ledger.portfolios import find_portfolio, portfolio_exists
from service.ledger.subscriptions import SubscriptionRow, all_subscriptions
from service.ledger.webhooks import WebhookRow, find_webhook
from service.models.subscriptions import Subscription, Subscriptions
from service.rules.weeks import WEEK, Week
from service.settings import load
from service.settings.mail import MailSettings, is_address
from service.usecases.backend import Backend
from service.usecases.conversion import model_from

MOST_WEEKS_BACK = 52
_NO_MAIL_SERVER = Message(
    "DENAN_SMTP_HOST is not set here. Its weeks wait for a process that has it.",
    on_page=Message("No mail server is set here (DENAN_SMTP_HOST), so its digests wait. Ask whoever runs the server."),
)
_NOT_FOR_WEBHOOKS = Message("A webhook gets incidents by a setting of its own: denan webhook change NAME --incidents")


def add_subscription(
    tracker: Backend,
    actor: str,
    *,
    address: str | None = None,
    webhook: str | None = None,
    language: Language = "en",
    portfolio: str | None = None,
    first_week: date | None = None,
    incidents: bool | None = None,
) -> Subscription:
    """Subscribes from the present week, which is sent once it is over, or from the week that holds `first_week`.

    Unless told otherwise, an address with no portfolio follows the whole ledger, and so is mailed its incidents too.
    """
    if (address is None) == (webhook is None):
        raise Refused("A subscription goes to a mail address or to a webhook: give one of them.")
    if address is not None and not is_address(address := address.strip()):
        raise Refused(
            "{address!r} is not one mail address in ASCII, such as compliance@example.com.", address=address[:80]
        )
    week = Week.of(first_week or tracker.today())
    if abs(Week.of(tracker.today()).monday - week.monday) > MOST_WEEKS_BACK * WEEK:
        raise Refused(
            "The first week must be within {most_weeks_back} weeks of this one: each week is a message.",
            most_weeks_back=MOST_WEEKS_BACK,
        )
    if incidents and webhook is not None:
        raise Refused(_NOT_FOR_WEBHOOKS)
    row = new_subscription(tracker, actor, language, portfolio, address=address, webhook=webhook)
    row.next_week = week.monday
    row.incidents = address is not None and portfolio is None if incidents is None else incidents
    with tracker.database.writing() as session:
        if webhook is not None:
            find_webhook(session, webhook)
        if portfolio is not None:
            find_portfolio(session, portfolio)
        if same := next((other for other in all_subscriptions(session) if _identity(other) == _identity(row)), None):
            raise Conflict("{address} already gets this digest, as {id}.", address=address or webhook, id=same.id)
        session.add(row)
        return _shown(session, row, load(MailSettings))


def new_subscription(
    tracker: Backend,
    actor: str,
    language: Language,
    portfolio: str | None,
    *,
    address: str | None = None,
    webhook: str | None = None,
) -> SubscriptionRow:
    """A subscription from the present week, not yet stored."""
    return SubscriptionRow(
        id=f"sub_{secrets.token_hex(8)}",
        address=address,
        webhook=webhook,
        language=language,
        portfolio=portfolio,
        token=secrets.token_urlsafe(24),
        created_at=tracker.clock(),
        created_by=actor,
        next_week=Week.of(tracker.today()).monday,
    )


def change_subscription(tracker: Backend, key: str, *, incidents: bool) -> Subscription:
    """Sets whether an address is mailed incidents at once."""
    with tracker.database.writing() as session:
        row = _find(session, key)
        if row.webhook:
            raise Refused(_NOT_FOR_WEBHOOKS)
        row.incidents = incidents
        return _shown(session, row, load(MailSettings))


def list_subscriptions(tracker: Backend) -> Subscriptions:
    settings = load(MailSettings)
    with tracker.database.reading() as session:
        return Subscriptions(subscriptions=[_shown(session, row, settings) for row in all_subscriptions(session)])


def remove_subscription(tracker: Backend, key: str) -> Subscription:
    """Ends a subscription, named by its id, or by its address or webhook where only one has it."""
    with tracker.database.writing() as session:
        return _remove(session, _find(session, key))


def retry_subscription(tracker: Backend, key: str) -> Subscription:
    """What failed or was refused is tried at the next sending, without the usual wait."""
    with tracker.database.writing() as session:
        row = _find(session, key)
        row.retry_at, row.failures = None, 0
        return _shown(session, row, load(MailSettings))


def subscription_by_token(tracker: Backend, token: str) -> Subscription:
    """The subscription that a mail's link is for. It changes nothing."""
    with tracker.database.reading() as session:
        return _shown(session, _by_token(session, token), load(MailSettings))


def unsubscribe(tracker: Backend, token: str) -> Subscription:
    with tracker.database.writing() as session:
        return _remove(session, _by_token(session, token))


def _remove(session: Session, row: SubscriptionRow) -> Subscription:
    shown = _shown(session, row, load(MailSettings))
    session.delete(row)
    return shown


def _identity(row: SubscriptionRow) -> tuple[str | None, ...]:
    return row.address and row.address.lower(), row.webhook, row.portfolio, row.language


def _find(session: Session, key: str) -> SubscriptionRow:
    rows = [
        row
        for row in all_subscriptions(session)
        if key in (row.id, row.webhook) or (row.address and row.address.lower() == key.lower())
    ]
    if not rows:
        raise NotFound("No subscription is known as {key!r}. `denan subscription list` shows them.", key=key[:80])
    if len(rows) > 1:
        raise Conflict(
            "{key} has several subscriptions: {names}. Name one by its id.", key=key, names=[row.id for row in rows]
        )
    return rows[0]


def _by_token(session: Session, token: str) -> SubscriptionRow:
    query = select(SubscriptionRow).where(SubscriptionRow.token == token)
    if (row := session.exec(query).first() if token.isprintable() else None) is None:
        raise NotFound("This link belongs to no subscription. It may have been ended already.")
    return row


def _shown(session: Session, row: SubscriptionRow, settings: MailSettings) -> Subscription:
    return model_from(Subscription, row, warning=joined(_warnings(session, row, settings)) or None)


def _warnings(session: Session, row: SubscriptionRow, settings: MailSettings) -> Iterator[Message]:
    if row.address and not settings.smtp_host:
        yield _NO_MAIL_SERVER
    if (name := row.webhook) and not session.get(WebhookRow, name):
        yield Message("The webhook {webhook} is gone. Its weeks wait until it is added again.", webhook=name)
    if (name := row.portfolio) and not portfolio_exists(session, name):
        yield Message("The portfolio {portfolio} is gone, so the digest is sent without its items.", portfolio=name)
