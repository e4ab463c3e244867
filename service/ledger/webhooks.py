"""Webhooks, and the queue of their deliveries."""

import json
import secrets
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Index, Text
from sqlmodel import Field, Session, SQLModel

from service.errors import NotFound
from service.ledger.tables import Moment, Sentence, row_named


class WebhookRow(SQLModel, table=True):
    """Without `changes` it gets only what is queued by name.

    Signing needs the secrets themselves, so they are not hashed. They and a chat's `url` may be encrypted: read them
    through `service.notify.webhooks.encryption`.
    """

    __tablename__ = "webhooks"

    name: str = Field(primary_key=True, sa_type=Text)
    url: str = Field(sa_type=Text)
    portfolio: str | None = Field(default=None, sa_type=Text)
    changes: bool = True
    paused: bool = False
    secret: str = Field(sa_type=Text)
    old_secret: str | None = Field(default=None, sa_type=Text)
    old_secret_until: datetime | None = Field(default=None, sa_type=Moment)
    created_at: datetime = Field(sa_type=Moment)
    created_by: str = Field(sa_type=Text)
    incidents: bool = False
    format: str = Field(default="standard", sa_type=Text)
    language: str = Field(default="en", sa_type=Text)


class DeliveryRow(SQLModel, table=True):
    """`failures` counts since the last replay. Whoever holds `lease` is sending it, until `leased_until`."""

    __tablename__ = "deliveries"
    __table_args__ = (Index("ix_deliveries_queue", "state", "webhook", "due_at"),)

    position: int | None = Field(default=None, primary_key=True)
    id: str = Field(sa_type=Text, unique=True)
    webhook: str = Field(sa_type=Text, foreign_key="webhooks.name", ondelete="CASCADE")
    type: str = Field(sa_type=Text)
    event: str | None = Field(default=None, sa_type=Text)
    payload: str = Field(sa_type=Text)
    created_at: datetime = Field(sa_type=Moment)
    state: str = Field(default="pending", sa_type=Text)
    due_at: datetime | None = Field(sa_type=Moment)
    attempts: int = 0
    failures: int = 0
    lease: str | None = Field(default=None, sa_type=Text)
    leased_until: datetime | None = Field(default=None, sa_type=Moment)
    attempted_at: datetime | None = Field(default=None, sa_type=Moment)
    status: int | None = None
    error: str | None = Field(default=None, sa_type=Sentence)


def find_webhook(session: Session, name: str) -> WebhookRow:
    if (row := row_named(session, WebhookRow, name)) is None:
        raise NotFound("No webhook is named {name!r}. `denan webhook list` shows them.", name=name[:80])
    return row


def enqueue(
    session: Session, webhook: str, kind: str, data: Mapping[str, Any], now: datetime, event: str | None = None
) -> DeliveryRow:
    """Queues JSON `data` for one webhook in the caller's `writing()` transaction. `kind` is like `digest.weekly`."""
    payload = {"type": kind, "timestamp": now.astimezone(UTC).isoformat().replace("+00:00", "Z"), "data": data}
    row = DeliveryRow(
        id=f"msg_{secrets.token_hex(12)}",
        webhook=find_webhook(session, webhook).name,
        type=kind,
        event=event,
        payload=json.dumps(payload, ensure_ascii=False, separators=(",", ":")),
        created_at=now,
        due_at=now,
    )
    session.add(row)
    session.flush()
    return row
