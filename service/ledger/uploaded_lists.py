"""Product lists checked in a browser, kept for a day so that they can be paged, downloaded and saved."""

import secrets
from datetime import datetime, timedelta

from sqlalchemy import LargeBinary, Text, delete, or_
from sqlmodel import Field, SQLModel, col, select

from service.ledger.database import Database
from service.ledger.tables import Moment

LIST_LIFE = timedelta(hours=24)
LISTS_A_TOKEN = 5


class UploadedListRow(SQLModel, table=True):
    __tablename__ = "uploaded_lists"

    id: str = Field(primary_key=True, sa_type=Text)
    token: str = Field(foreign_key="tokens.name", sa_type=Text)
    name: str = Field(sa_type=Text)
    content: bytes = Field(sa_type=LargeBinary)
    expires_at: datetime = Field(sa_type=Moment)


def keep_list(database: Database, token: str, name: str, content: bytes, now: datetime) -> str:
    """Stores a list and gives its key. It deletes everyone's expired lists, and this token's oldest."""
    key, expires = secrets.token_hex(16), col(UploadedListRow.expires_at)
    own = select(UploadedListRow.id).where(UploadedListRow.token == token).order_by(expires.desc())
    with database.writing() as session:
        surplus = col(UploadedListRow.id).in_(session.exec(own).all()[LISTS_A_TOKEN - 1 :])
        session.connection().execute(delete(UploadedListRow).where(or_(expires <= now, surplus)))
        session.add(UploadedListRow(id=key, token=token, name=name, content=content, expires_at=now + LIST_LIFE))
    return key


def kept_list(database: Database, token: str, key: str, now: datetime) -> UploadedListRow | None:
    with database.reading() as session:
        row = session.get(UploadedListRow, key) if key.isalnum() else None
    return row if row and row.token == token and row.expires_at > now else None
