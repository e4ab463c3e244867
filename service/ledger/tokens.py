"""Access tokens. Only a hash is stored; a token has 256 random bits, so a fast hash is enough."""

import hashlib
import json
import re
import secrets
from collections.abc import Collection
from datetime import UTC, date, datetime
from typing import get_args

from sqlalchemy import Dialect, Text, TypeDecorator
from sqlmodel import Field, Session, SQLModel, col, select

from ingest.notation.dates import day_in_japan
from service.errors import Conflict, Forbidden, NotFound, Refused
from service.ledger.database import Database
from service.ledger.tables import Moment, row_named
from service.models.tokens import Scope

_SCOPES = get_args(Scope)  # each includes those before it


class _Names(TypeDecorator[list[str]]):
    """A text column that holds a JSON array."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: list[str] | None, dialect: Dialect) -> str | None:
        return None if value is None else json.dumps(value, ensure_ascii=False)

    def process_result_value(self, value: str | None, dialect: Dialect) -> list[str] | None:
        return None if value is None else list(json.loads(value))


class TokenRow(SQLModel, table=True):
    """What one caller may do. `models.tokens.Token` describes the fields; `subject` is a person's id at a provider."""

    __tablename__ = "tokens"

    name: str = Field(primary_key=True, sa_type=Text)
    digest: str = Field(sa_type=Text, unique=True)
    scope: str = Field(sa_type=Text)
    created_at: datetime = Field(sa_type=Moment)
    revoked_at: datetime | None = Field(default=None, sa_type=Moment)
    expires_on: date | None = None
    portfolios: list[str] | None = Field(default=None, sa_type=_Names)
    feed: str | None = Field(default=None, sa_type=Text)
    made_by: str | None = Field(default=None, sa_type=Text)
    person: str | None = Field(default=None, sa_type=Text)
    subject: str | None = Field(default=None, sa_type=Text)

    @property
    def actor(self) -> str:
        """The caller's name in the audit trail."""
        return f"person:{self.person}" if self.person else f"token:{self.name}"

    def is_live(self, now: datetime) -> bool:
        return self.revoked_at is None and (self.expires_on is None or day_in_japan(now) <= self.expires_on)

    def reaches(self, portfolio: str) -> bool:
        return self.portfolios is None or portfolio in self.portfolios

    def includes(self, other: "TokenRow") -> bool:
        """Whether it may do all that the other may."""
        wide_enough = self.portfolios is None if other.portfolios is None else all(map(self.reaches, other.portfolios))
        return wide_enough and _SCOPES.index(self.scope) >= _SCOPES.index(other.scope)


def create_token(
    database: Database,
    name: str | None,
    scope: Scope,
    now: datetime,
    *,
    portfolios: Collection[str] | None = None,
    expires_on: date | None = None,
    feed: str | None = None,
    made_by: str | None = None,
) -> tuple[TokenRow, str]:
    """A new token and its secret. One that is `made_by` another may do no more than that, and ends with it."""
    name = name or f"token-{secrets.token_hex(3)}"
    if not re.fullmatch(r"\w[\w.@-]{0,63}", name):
        raise Refused("A token's name has 1 to 64 letters, digits or . _ @ - and starts with a letter or digit.")
    if portfolios is not None and scope == "admin":
        raise Refused("An admin can send any portfolio to a webhook, so only a read or write token can be limited.")
    if not all(0 < len(portfolio.strip()) <= 64 and portfolio.isprintable() for portfolio in portfolios or ()):
        raise Refused("A portfolio's name has 1 to 64 letters and digits, with spaces or . _ - between them.")
    secret = f"denan_{secrets.token_urlsafe(32)}"
    row = TokenRow(name=name, digest=token_digest(secret), scope=scope, created_at=now, feed=feed, made_by=made_by)
    row.expires_on, row.portfolios = expires_on, None if portfolios is None else sorted(set(portfolios))
    with database.writing() as session:
        if session.get(TokenRow, name):
            raise Conflict("A token named {name} exists or once did. The audit trail needs a new name.", name=name)
        if made_by is not None:
            maker = session.get(TokenRow, made_by)
            if not (maker and maker.is_live(now) and maker.includes(row)):
                raise Forbidden("A token cannot give access that it does not have.", advised=True)
            row.expires_on = min(filter(None, (expires_on, maker.expires_on)), default=None)
        session.add(row)
    return row, secret


def find_token(database: Database, secret: str, now: datetime | None = None) -> TokenRow | None:
    """The token with this secret, unless it is revoked or has expired."""
    row = stored_token(database, secret)
    return row if row and row.is_live(now or datetime.now(UTC)) else None


def stored_token(database: Database, secret: str) -> TokenRow | None:
    """The token with this secret, whether or not it still works."""
    with database.reading() as session:
        return session.exec(select(TokenRow).where(TokenRow.digest == token_digest(secret))).first()


def token_named(database: Database, name: str) -> TokenRow | None:
    with database.reading() as session:
        return row_named(session, TokenRow, name)


def list_tokens(database: Database) -> list[TokenRow]:
    with database.reading() as session:
        return list(session.exec(select(TokenRow).order_by(col(TokenRow.created_at), col(TokenRow.name))))


def revoke_token(database: Database, name: str, now: datetime) -> TokenRow:
    with database.writing() as session:
        if (row := row_named(session, TokenRow, name)) is None:
            raise NotFound("No token is named {name!r}.", name=name)
        revoke_with_made(session, row, now)
    return row


def revoke_with_made(session: Session, token: TokenRow, now: datetime) -> None:
    """Revokes a token and all that were made with it, so that a stolen one leaves nothing behind."""
    token.revoked_at = token.revoked_at or now
    for made in made_with(session, token):
        revoke_with_made(session, made, now)


def made_with(session: Session, token: TokenRow) -> list[TokenRow]:
    return list(session.exec(select(TokenRow).where(TokenRow.made_by == token.name)))


def allows(token: TokenRow, scope: Scope) -> bool:
    return token.scope in _SCOPES[_SCOPES.index(scope) :]


def token_digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
