"""Access tokens. Only a hash is stored; a token has 256 random bits, so a fast hash is enough."""

import hashlib
import re
import secrets
from datetime import datetime
from typing import get_args

from sqlalchemy import Text
from sqlmodel import Field, SQLModel, col, select

from service.errors import Conflict, NotFound, Refused
from service.ledger.database import Database
from service.ledger.tables import Moment
from service.models.tokens import Scope

_SCOPES = get_args(Scope)  # each includes those before it


class TokenRow(SQLModel, table=True):
    __tablename__ = "tokens"

    name: str = Field(primary_key=True, sa_type=Text)
    digest: str = Field(sa_type=Text, unique=True)
    scope: str = Field(sa_type=Text)
    created_at: datetime = Field(sa_type=Moment)
    revoked_at: datetime | None = Field(default=None, sa_type=Moment)


def create_token(database: Database, name: str | None, scope: Scope, now: datetime) -> tuple[TokenRow, str]:
    name = name or f"token-{secrets.token_hex(3)}"
    if not re.fullmatch(r"\w[\w.@-]{0,63}", name):
        raise Refused("A token's name has 1 to 64 letters, digits or . _ @ - and starts with a letter or digit.")
    secret = f"denan_{secrets.token_urlsafe(32)}"
    with database.writing() as session:
        if session.get(TokenRow, name):
            raise Conflict("A token named {name} exists or once did. The audit trail needs a new name.", name=name)
        session.add(row := TokenRow(name=name, digest=token_digest(secret), scope=scope, created_at=now))
    return row, secret


def find_token(database: Database, secret: str) -> TokenRow | None:
    """The token with this secret, unless it is revoked."""
    with database.reading() as session:
        row = session.exec(select(TokenRow).where(TokenRow.digest == token_digest(secret))).first()
    return row if row and row.revoked_at is None else None


def list_tokens(database: Database) -> list[TokenRow]:
    with database.reading() as session:
        return list(session.exec(select(TokenRow).order_by(col(TokenRow.created_at), col(TokenRow.name))))


def revoke_token(database: Database, name: str, now: datetime) -> TokenRow:
    with database.writing() as session:
        if (row := session.get(TokenRow, name) if name.isprintable() else None) is None:
            raise NotFound("No token is named {name!r}.", name=name)
        row.revoked_at = row.revoked_at or now
    return row


def allows(token: TokenRow, scope: Scope) -> bool:
    return token.scope in _SCOPES[_SCOPES.index(scope) :]


def token_digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
