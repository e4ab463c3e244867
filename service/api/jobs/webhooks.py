"""Writes the calendar's events, and sends the deliveries that are due."""

from service.api.background import Job
from service.notify.webhooks.courier import Courier
from service.notify.webhooks.sending import Sender
from service.notify.webhooks.settings import WebhookSettings
from service.settings import load
from service.tracker import Tracker


def job(tracker: Tracker) -> Job | None:
    settings = load(WebhookSettings)
    return Job("webhooks", 1, Courier(tracker, Sender(settings)).dispatch) if settings.webhook_sending else None
