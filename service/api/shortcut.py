"""Answers the commonest request, a query on a day, without routing or validation; a known number also without a thread.

Any other form of it, and any refusal, is left to the route. Both give the same bytes.
"""

import asyncio
import re
from datetime import date
from functools import lru_cache, partial
from urllib.parse import unquote_plus

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from service.api.caching import VARY, tag_matches
from service.api.errors import unavailable
from service.api.exchange import exchange_of, header
from service.api.middleware import compressed
from service.errors import StorageError
from service.ledger.store import State
from service.tracker import Tracker
from service.usecases.applies import applies
from service.usecases.applies_json import MOST_QUERIES, Pieces

PATH = "/v1/applies"
_PLAIN_DAY = re.compile(r"20[0-9]{2}-[0-9]{2}-[0-9]{2}")
_HEADERS = Headers({**VARY, "Content-Type": "application/json"}).raw
_unquoted = lru_cache(MOST_QUERIES)(unquote_plus)


class Shortcut:
    def __init__(self, app: ASGIApp, tracker: Tracker) -> None:
        self.app, self.tracker = app, tracker
        self._prepared: State | None = None
        self._recent: State | None = None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        response = None
        if scope["type"] == "http" and scope["path"] == PATH and scope["method"] == "GET":
            exchange_of(scope).route = PATH
            try:
                response = await self._answer(scope)
            except StorageError as error:
                response = unavailable(scope, error)
            except ValueError:  # an InputError, or a day that the calendar lacks: the route words the refusal
                pass
        await (response or self.app)(scope, receive, send)

    async def _answer(self, scope: Scope) -> ASGIApp | None:
        asked = dict(pair.partition("=")[::2] for pair in scope["query_string"].decode("latin-1").split("&"))
        on, query = unquote_plus(asked.pop("on", "")), _unquoted(asked.pop("q", "")).strip()
        if asked or not query:
            return None
        state = self._recent or self._look()
        if state is None or state is not self._prepared:
            state = self._prepared = await run_in_threadpool(self._prepare)
        if tag_matches(scope, self.tracker, state, [on]):
            return Response(status_code=304, headers=VARY)
        day = date.fromisoformat(on) if _PLAIN_DAY.fullmatch(on) else self.tracker.day(on)
        if (body := state.timeline.derive(Pieces).by_number(day, query)) is None:
            body = await run_in_threadpool(lambda: applies(state.timeline, day, query).model_dump_json().encode())
        if header(scope, b"accept-encoding"):
            return compressed(Response(body, media_type="application/json"))
        return partial(_send_json, body)

    def _look(self) -> State | None:
        """One look serves the requests that are already waiting. Any that comes later is queued behind `_forget`."""
        asyncio.get_running_loop().call_soon(self._forget)
        self._recent = self.tracker.ledger.recent()
        return self._recent

    def _forget(self) -> None:
        self._recent = None

    def _prepare(self) -> State:
        """Folding a new timeline takes too long for the event loop."""
        state = self.tracker.ledger.state()
        state.timeline.derive(Pieces)
        return state


async def _send_json(body: bytes, _scope: Scope, _receive: Receive, send: Send) -> None:
    """Without a `Response`, whose making is a twentieth of such a request."""
    headers = [(b"content-length", b"%d" % len(body)), *_HEADERS]
    await send({"type": "http.response.start", "status": 200, "headers": headers})
    await send({"type": "http.response.body", "body": body})
