"""Sends each subscriber the weeks that are due, oldest first, and the incidents at once.

Either counts as sent only once it is handed over, so a killed process loses none.
"""

import logging
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cache, partial
from typing import Any, cast

from sqlmodel import Session

from ingest.errors import InputError
from ingest.messages import Message
from ingest.notation.dates import day_in_japan
from service.errors import NotFound, StorageError
from service.language import Language, show
from service.ledger.feed import last_incident
from service.ledger.leases import Lease, LeaseLost, lease
from service.ledger.subscriptions import SubscriptionRow, all_subscriptions
from service.ledger.webhooks import enqueue, find_webhook
from service.models.digest import Digest
from service.models.subscriptions import Attempt, IncidentMail, Sending
from service.notify.bulletins import incident_outline
from service.notify.digest.composing import compose
from service.notify.digest.formats import WRITERS
from service.notify.digest.links import Links
from service.notify.digest.message import message
from service.notify.digest.outline import Outline
from service.notify.digest.smtp import Mailer, NotSent, Rejected
from service.notify.webhooks.chat import chat_body
from service.rules.weeks import WEEK, Week
from service.settings.mail import MailSettings
from service.tracker import Tracker
from service.usecases.digest import digest
from service.usecases.feed.incidents import standing_incidents

log = logging.getLogger("denan.digest")
LEASE = "digest"
WAITS = tuple(timedelta(minutes=minutes) for minutes in (5, 30, 120, 360))  # the last repeats
MOST_LISTED = 40


def send_due(tracker: Tracker, settings: MailSettings, *, weeks: bool = True) -> Sending:
    """Sends the weeks that are due, unless `weeks` is off, and mails the incidents that have not been told."""
    now = tracker.clock()
    with tracker.database.reading() as session:
        rows, latest = all_subscriptions(session), last_incident(session)
    due = [row for row in rows if weeks and _is_due(row, now, settings)]
    untold = [row for row in rows if _is_untold(row, now, latest)]
    possible = [row.id for row in due if row.webhook or settings.smtp_host]
    done = Sending(busy=False, attempts=[], unconfigured=len(due) - len(possible))
    if possible or (untold and settings.smtp_host):
        with lease(tracker.database, LEASE, tracker.clock) as held:
            done.busy = held is None
            if held:
                sender = _Round(tracker, settings, held)
                done.attempts = [attempt for key in possible for attempt in sender.catch_up(key)]
                done.incident_mails = [mail for row in untold if settings.smtp_host and (mail := sender.tell(row.id))]
    return done


def _is_untold(row: SubscriptionRow, now: datetime, latest: int) -> bool:
    return row.incidents and row.told_through < latest and (row.retry_at or now) <= now


def _is_due(row: SubscriptionRow, now: datetime, settings: MailSettings) -> bool:
    return _sending_time(Week(row.next_week), settings) <= now and (row.retry_at or now) <= now


def _sending_time(week: Week, settings: MailSettings) -> datetime:
    return week.end + timedelta(hours=settings.digest_hour)


def _clear_failures(row: SubscriptionRow) -> None:
    row.state, row.failures, row.retry_at, row.error = "active", 0, None, None


class _Round:
    """One look at what is due, by the process that holds the lease."""

    def __init__(self, tracker: Tracker, settings: MailSettings, held: Lease) -> None:
        self.tracker, self.settings, self.held = tracker, settings, held
        self.mailer = Mailer(settings)
        self.digest = cache(partial(digest, tracker))

    def catch_up(self, key: str) -> Iterator[Attempt]:
        """Sends one subscriber's due weeks. The row is read anew for each, as it may be sent or gone meanwhile."""
        while True:
            with self.tracker.database.reading() as session:
                row = session.get(SubscriptionRow, key)
            if row is None or not _is_due(row, self.tracker.clock(), self.settings):
                return
            error = self._attempt(row, partial(self._send, row))
            yield Attempt(subscription=key, to=row.address or row.webhook or "", week=row.next_week, error=error)

    def tell(self, key: str) -> IncidentMail | None:
        """Sends one subscriber one mail, of the incidents that are new to it and have not passed meanwhile."""
        timeline, now = self.tracker.ledger.timeline(), self.tracker.clock()
        with self.tracker.database.reading() as session:
            row = session.get(SubscriptionRow, key)
            if row is None or not _is_untold(row, now, last_incident(session)):
                return None
            incidents, through = standing_incidents(session, timeline, row.told_through)
        if self.tracker.ledger.timeline().version != timeline.version:
            return None  # the last incident may be of a document that this timeline lacks

        def note_told(_: Session, fresh: SubscriptionRow) -> None:
            fresh.told_through = through
            if incidents:
                _clear_failures(fresh)

        def send() -> None:
            if incidents:
                outline = incident_outline(incidents, cast(Language, row.language), self.settings.public_url)
                day = day_in_japan(incidents[-1].recorded_at)
                self.held.renew()
                self.mailer.send(message(outline, row, day, self.settings, now, f"incident.{through}"))
            self._settle(row, note_told)

        error = self._attempt(row, send)
        mail = IncidentMail(subscription=key, to=row.address or "", incidents=len(incidents), error=error)
        return mail if incidents else None

    def _attempt(self, row: SubscriptionRow, send: Callable[[], None]) -> str | None:
        try:
            send()
        except (StorageError, LeaseLost):
            raise
        except Exception as error:  # whatever is wrong with one subscription must not stop the others
            expected = isinstance(error, NotSent | InputError)
            if not expected:
                log.exception("The digest for %s could not be made", row.id)
            cause = str(error) if expected else Message("The digest could not be made. The log has the cause.")
            self._settle(row, partial(self._failed, cause, isinstance(error, Rejected)))
            return cause
        return None

    def _send(self, row: SubscriptionRow) -> None:
        week, outline = self._content(row)
        self.held.renew()
        if row.address:
            self.mailer.send(message(outline, row, row.next_week, self.settings, self.tracker.clock()))

        def note_sent(session: Session, fresh: SubscriptionRow) -> None:
            now = self.tracker.clock()
            if row.webhook:
                data = self._data(find_webhook(session, row.webhook).format, row, week, outline)
                enqueue(session, row.webhook, "digest.weekly", data, now)
            fresh.next_week, fresh.sent_at = row.next_week + WEEK, now
            _clear_failures(fresh)

        self._settle(row, note_sent)

    def _data(self, kind: str, row: SubscriptionRow, week: Digest, outline: Outline) -> dict[str, Any]:
        """What is queued for a webhook: the digest for a program, or the finished message for a chat."""
        if kind != "standard":
            links = Links(self.settings.public_url, outline.language)
            return chat_body(kind, outline, links.week(week.from_, row.portfolio if week.portfolio else None))
        words = {"subject": outline.subject, "markdown": WRITERS["markdown"].write(outline)}
        return week.model_dump(mode="json") | words | {"subscription": row.id}

    def _content(self, row: SubscriptionRow) -> tuple[Digest, Outline]:
        language, base = cast(Language, row.language), self.settings.public_url
        try:
            week = self.digest(row.next_week, row.portfolio)
        except NotFound:
            week = self.digest(row.next_week, None)
            outline = compose(week, language, MOST_LISTED, base)
            gone = Message("The portfolio {name} no longer exists, so your items were not checked.", name=row.portfolio)
            return week, replace(outline, headline=f"{outline.headline} {show(gone, language)}", warns=True)
        return week, compose(week, language, MOST_LISTED, base)

    def _failed(self, cause: str, refused: bool, _: Session, row: SubscriptionRow) -> None:
        """Sets the next try. Even a refusal gets one each week, as it may come from a fault that is since mended."""
        next_sending = _sending_time(Week.of(self.tracker.today()), self.settings)
        row.retry_at = next_sending if refused else self.tracker.clock() + WAITS[min(row.failures, len(WAITS) - 1)]
        row.state, row.failures, row.error = "refused" if refused else "retrying", row.failures + 1, cause

    def _settle(self, row: SubscriptionRow, change: Callable[[Session, SubscriptionRow], None]) -> None:
        with self.tracker.database.writing() as session:
            if (fresh := session.get(SubscriptionRow, row.id)) and fresh.next_week == row.next_week:
                change(session, fresh)
