"""The ledger's tables. Triggers refuse to update or delete their rows."""

from datetime import UTC, datetime
from typing import TypeVar

from sqlalchemy import DateTime, Dialect, LargeBinary, Text, TypeDecorator
from sqlmodel import Field, Session, SQLModel

from service.models.stored import dump_text, load_text

_Row = TypeVar("_Row", bound=SQLModel)


def row_named(session: Session, kind: type[_Row], name: str) -> _Row | None:
    """The row whose key a user typed, if any. PostgreSQL would fail on a name with a NUL in it."""
    return session.get(kind, name) if name.isprintable() else None


class Moment(TypeDecorator[datetime]):
    """A time column, stored as UTC without a zone, since SQLite has none."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class Sentence(TypeDecorator[str]):
    """A text column that keeps a message's key and values."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and dump_text(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> str | None:
        return value and load_text(value)


class OriginalRow(SQLModel, table=True):
    __tablename__ = "originals"

    sha256: str = Field(primary_key=True, sa_type=Text)
    content: bytes = Field(sa_type=LargeBinary)


class EntryRow(SQLModel, table=True):
    __tablename__ = "entries"

    id: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    recorded_at: datetime = Field(sa_type=Moment)
    action: str = Field(sa_type=Text)
    sha256: str = Field(sa_type=Text)
    actor: str = Field(sa_type=Text)
    reason: str | None = Field(default=None, sa_type=Text)
    details: str = Field(sa_type=Text)


class StatementRow(SQLModel, table=True):
    __tablename__ = "statements"

    entry_id: int = Field(primary_key=True, foreign_key="entries.id")
    ordinal: int = Field(primary_key=True)
    kind: str = Field(sa_type=Text)
    body: str = Field(sa_type=Text)
