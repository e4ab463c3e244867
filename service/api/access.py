"""Who may call a route."""

from collections.abc import Callable
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from service.ledger.tokens import Scope, allows, find_token
from service.tracker import Tracker

_BEARER = HTTPBearer(auto_error=False, scheme_name="token", description="From `denan token create`")


async def _tracker(request: Request) -> Tracker:
    tracker: Tracker = request.app.state.tracker
    return tracker


TheTracker = Annotated[Tracker, Depends(_tracker)]


def needs(scope: Scope) -> Callable[..., str]:
    """A dependency that gives the caller's name for the audit trail."""

    def actor(tracker: TheTracker, sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)]) -> str:
        token = find_token(tracker.database, sent.credentials) if sent else None
        if token is None:
            cause = "The token is unknown or revoked." if sent else "This needs `Authorization: Bearer TOKEN`."
            raise HTTPException(401, f"{cause} Make one with `denan token create`.", {"WWW-Authenticate": "Bearer"})
        if not allows(token, scope):
            raise HTTPException(403, f"This needs the {scope} scope; the token {token.name} has {token.scope}.")
        return f"token:{token.name}"

    return actor


Reader = Annotated[str, Depends(needs("read"))]
Writer = Annotated[str, Depends(needs("write"))]
Admin = Annotated[str, Depends(needs("admin"))]
