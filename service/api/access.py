"""Who may call a route."""

import re
from collections.abc import Callable
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from starlette import types
from starlette.concurrency import run_in_threadpool

from service.api.errors import refusal, unavailable
from service.api.exchange import exchange_of
from service.errors import StorageError
from service.ledger.tokens import TokenRow, allows, find_token
from service.models.tokens import Scope
from service.tracker import Tracker
from service.web.cookies import passes_gate, to_sign_in, wants_page

_BEARER = HTTPBearer(auto_error=False, scheme_name="token", description="From `denan token create`")
# An unsubscribe link is its own secret, and calendars and feed readers cannot send headers.
ALWAYS_OPEN = re.compile(r"/healthz|/v1/unsubscribe/[\w-]+")
_TOKEN_IN_URL = ("/v1/calendar.ics", "/v1/feed.atom")


async def _tracker(request: Request) -> Tracker:
    tracker: Tracker = request.app.state.tracker
    return tracker


TheTracker = Annotated[Tracker, Depends(_tracker)]


def authorize(request: Request, secret: str | None, scope: Scope) -> TokenRow:
    """Asks the database each time, so a revocation holds at once everywhere."""
    exchange = exchange_of(request.scope)
    token = exchange.token = find_token(request.app.state.tracker.database, secret) if secret else None
    if token is None:
        cause = "The token is unknown or revoked." if secret else "This needs `Authorization: Bearer TOKEN`."
        raise HTTPException(401, f"{cause} Make one with `denan token create`.", {"WWW-Authenticate": "Bearer"})
    if not allows(token, scope):
        raise HTTPException(403, f"This needs the {scope} scope; the token {token.name} has {token.scope}.")
    return token


def needs(scope: Scope) -> Callable[..., str]:
    """A dependency that gives the caller's name for the audit trail."""

    def actor(request: Request, sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)]) -> str:
        return f"token:{authorize(request, sent.credentials if sent else None, scope).name}"

    return actor


Reader = Annotated[str, Depends(needs("read"))]
Writer = Annotated[str, Depends(needs("write"))]
Admin = Annotated[str, Depends(needs("admin"))]


class Gate:
    """For DENAN_PRIVATE. It stands before the router, so that no route can be forgotten."""

    def __init__(self, app: types.ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: types.Scope, receive: types.Receive, send: types.Send) -> None:
        answer = self.app
        if scope["type"] == "http" and not ALWAYS_OPEN.fullmatch(scope["path"]):
            request = Request(scope)
            sent = await _BEARER(request)
            in_url = request.query_params.get("token") if scope["path"] in _TOKEN_IN_URL else None
            secret = sent.credentials if sent else in_url
            try:
                if secret or not await run_in_threadpool(passes_gate, request):
                    await run_in_threadpool(authorize, request, secret, "read")
            except HTTPException as error:
                answer = to_sign_in(request) if wants_page(request) and not sent else refusal(error)
            except StorageError as error:
                answer = unavailable(scope, error)
        await answer(scope, receive, send)
