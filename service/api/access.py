"""Who may call a route."""

import re
from collections.abc import Callable
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from ingest.messages import Message, joined
from service.api.exchange import exchange_of
from service.ledger.tokens import TokenRow, allows, find_token
from service.models.tokens import Scope
from service.tracker import Tracker

BEARER = HTTPBearer(auto_error=False, scheme_name="token", description="From `denan token create`")
# An unsubscribe link is its own secret.
ALWAYS_OPEN = re.compile(r"/healthz|/v1/unsubscribe/[\w-]+")


async def _tracker(request: Request) -> Tracker:
    tracker: Tracker = request.app.state.tracker
    return tracker


TheTracker = Annotated[Tracker, Depends(_tracker)]


def authorize(request: Request, secret: str | None, scope: Scope) -> TokenRow:
    """The token with this secret, if it has the scope. The database is asked each time, so a revocation holds."""
    token = find_token(request.app.state.tracker.database, secret) if secret else None
    exchange_of(request.scope).token = token
    if token is None:
        unknown = Message("The token is unknown or revoked.")
        absent = Message("This needs `Authorization: Bearer TOKEN`.")
        why = joined([unknown if secret else absent, Message("Make one with `denan token create`.")])
        raise HTTPException(401, why, {"WWW-Authenticate": "Bearer"})
    return with_scope(token, scope)


def with_scope(token: TokenRow, scope: Scope) -> TokenRow:
    """The same token, or a refusal if it may do less."""
    if allows(token, scope):
        return token
    why = Message(
        "This needs the {needs} scope; the token {name} has {has}.", needs=scope, name=token.name, has=token.scope
    )
    raise HTTPException(403, why)


def needs(scope: Scope) -> Callable[..., str]:
    """A dependency that gives the caller's name for the audit trail."""

    def actor(request: Request, sent: Annotated[HTTPAuthorizationCredentials | None, Depends(BEARER)]) -> str:
        return f"token:{authorize(request, sent.credentials if sent else None, scope).name}"

    return actor


Reader = Annotated[str, Depends(needs("read"))]
Writer = Annotated[str, Depends(needs("write"))]
Admin = Annotated[str, Depends(needs("admin"))]
