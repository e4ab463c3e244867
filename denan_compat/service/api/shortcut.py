"""Use service.web.app.create_app, whose routes need no shortcut."""

from fastapi import Response
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import QueryParams
from starlette.types import ASGIApp, Receive, Scope, Send

from denan_compat.service.api.middleware import compressed
from service.api.caching import VARY, current_state, tag_matches
from service.api.errors import unavailable
from service.api.exchange import exchange_of
from service.errors import StorageError
from service.tracker import Tracker
from service.usecases.applies import applies

__all__ = ["PATH", "Shortcut"]
PATH = "/v1/applies"


class Shortcut:
    """Answers a query on a day. Any other request, and any refusal, is left to `app`."""

    def __init__(self, app: ASGIApp, tracker: Tracker) -> None:
        self.app, self.tracker = app, tracker

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        response = None
        if scope["type"] == "http" and scope["path"] == PATH and scope["method"] == "GET":
            exchange_of(scope).route = PATH
            try:
                response = await self._answer(scope)
            except StorageError as error:
                response = unavailable(scope, error)
            except ValueError:  # an InputError: the route words the refusal
                pass
        await (response or self.app)(scope, receive, send)

    async def _answer(self, scope: Scope) -> ASGIApp | None:
        asked = dict(QueryParams(scope["query_string"]))
        on, query = asked.pop("on", ""), asked.pop("q", "").strip()
        if asked or not query:
            return None
        state = await current_state(self.tracker.ledger)
        if tag_matches(scope, self.tracker, state, [on]):
            return Response(status_code=304, headers=VARY)
        answer = await run_in_threadpool(applies, state.timeline, self.tracker.day(on), query)
        return compressed(Response(answer.model_dump_json(), media_type="application/json"))
