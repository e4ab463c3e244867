"""Access tokens, without their secrets."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from service.models.common import Model

Scope = Literal["read", "write", "admin"]


class Token(Model):
    name: str = Field(examples=["erp"], description="The audit trail shows it as `token:NAME`")
    scope: Scope
    created_at: datetime
    revoked_at: datetime | None


class Tokens(Model):
    tokens: list[Token]
