"""Webhooks, their deliveries, and what a delivery holds."""

from datetime import date, datetime
from typing import Literal

from pydantic import Field

from ingest.messages import Text
from service.language.catalogue import Language
from service.models.common import Coverage, Model
from service.models.feed import FeedEvent
from service.models.portfolios import CitingItem

DeliveryState = Literal["pending", "delivered", "failed"]
WebhookFormat = Literal["standard", "slack", "teams"]


class Webhook(Model):
    name: str = Field(examples=["erp"])
    url: str = Field(
        examples=["https://erp.example/hooks/denan"], description="Of a Slack or Teams address, only its host"
    )
    portfolio: str | None = Field(description="Only the events that touch it are sent")
    changes: bool = Field(description="False where it gets no event of the feed, only what is sent to it by name")
    paused: bool
    created_at: datetime
    created_by: str
    pending: int
    delivered: int
    failed: int
    warning: Text | None
    incidents: bool = Field(default=False, description="Whether it is told of held documents and failing sources")
    format: WebhookFormat = "standard"
    language: Language = Field(default="en", description="Of the messages to Slack or Teams")


class WebhookWithSecret(Webhook):
    secret: str = Field(description="For checking signatures. It is not shown again.")


class Webhooks(Model):
    webhooks: list[Webhook]


class Delivery(Model):
    id: str = Field(description="The `webhook-id` header, the same in every attempt and replay")
    webhook: str
    type: str = Field(examples=["notice.recorded"])
    event: str | None = Field(description="The event's id in the change feed")
    state: DeliveryState = Field(description="`failed` once the retries are used up")
    created_at: datetime
    attempts: int
    attempted_at: datetime | None
    due_at: datetime | None = Field(description="The next attempt")
    status: int | None = Field(description="The last answer's HTTP status")
    error: Text | None


class Deliveries(Model):
    deliveries: list[Delivery] = Field(description="Newest first")
    more: bool = Field(description="Whether there are older ones: give the last id as `before`")


class Round(Model):
    """The attempts of one round, and how many deliveries still wait."""

    delivered: int
    failed: int
    pending: int


class EventItem(CitingItem):
    """An item that an event touches, with what an ERP needs to act on it. Its `edition` may be an appendix."""

    last_day: date | None = Field(default=None, description="Of manufacture or import under what it cites")
    ends: bool = Field(default=False, description="True without a `last_day` where the notice that gives it is missing")
    successors: list[str] = Field(default=[], examples=[["J60335-2-2(2022)"]])
    newer_text: str | None = Field(default=None, description="What the edition adopts in place of the cited text")
    withdrawn: bool = Field(default=False, description="After a correction, the citation no longer fits the edition")
    by_name: bool = Field(
        default=False, description="It does not cite `edition`, its product's rule, so `last_day` may not bind it"
    )
    name: str | None = Field(default=None, description="Its own name, where the list has one")
    owner: str | None = None


class Affected(Model):
    name: str
    total: int = Field(description="More than `items` holds where the list was cut short")
    items: list[EventItem]


class EventData(FeedEvent):
    """The `data` of an event's delivery."""

    portfolio: Affected | None
    coverage: Coverage
