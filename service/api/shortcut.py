"""Answers the commonest request, a standard's number on a day, without routing, validation or a thread.

Any other form of it, and any refusal, is left to the route. Both give the same bytes.
"""

from urllib.parse import parse_qsl

from starlette.concurrency import run_in_threadpool
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from ingest.errors import InputError
from service.api.caching import NOT_MODIFIED_HEADERS, tag_matches
from service.api.errors import unavailable
from service.api.exchange import exchange_of
from service.errors import StorageError
from service.ledger.store import State
from service.tracker import Tracker
from service.usecases.applies_json import Pieces

PATH = "/v1/applies"


class Shortcut:
    def __init__(self, app: ASGIApp, tracker: Tracker) -> None:
        self.app, self.tracker = app, tracker
        self._prepared: State | None = None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        response = None
        if scope["type"] == "http" and scope["path"] == PATH and scope["method"] == "GET":
            exchange_of(scope).route = PATH
            try:
                response = await self._answer(scope)
            except StorageError as error:
                response = unavailable(scope, error)
            except InputError:
                pass
        await (response or self.app)(scope, receive, send)

    async def _answer(self, scope: Scope) -> Response | None:
        asked = dict(parse_qsl(scope["query_string"].decode("latin-1"), keep_blank_values=True))
        on, query = asked.pop("on", None), asked.pop("q", "").strip()
        if asked or not query:
            return None
        state = self.tracker.ledger.recent()
        if state is None or state is not self._prepared:
            state = self._prepared = await run_in_threadpool(self._prepare)
        if tag_matches(scope, self.tracker, state, [on]):
            return Response(status_code=304, headers=NOT_MODIFIED_HEADERS)
        body = state.timeline.derive(Pieces).by_number(self.tracker.day(on), query)
        return Response(body, media_type="application/json") if body else None

    def _prepare(self) -> State:
        """Folding a new timeline takes too long for the event loop."""
        state = self.tracker.ledger.state()
        state.timeline.derive(Pieces)
        return state
