"""Runs the public reads that answer in JSON, with at most one thread hop and no second validation.

A look-up of one standard or product runs on the event loop, as it takes less than a hop to a thread.
"""

import asyncio
from contextvars import copy_context
from typing import Any
from weakref import WeakSet

from fastapi import Request, Response
from fastapi.routing import APIRoute
from isal import isal_zlib
from starlette.concurrency import run_in_threadpool
from starlette.types import Receive, Scope, Send

from service.api.caching import VARY
from service.api.exchange import exchange_of, header
from service.api.middleware import GZIP_FROM
from service.api.strictness import refuse_unknown
from service.models.answers import Applies
from service.rules.timeline import Timeline
from service.usecases.applies import build_indexes

_INDEXED = WeakSet[Timeline]()


class Read(APIRoute):
    """Answers a `versioned` route that takes the tracker and its URL alone. FastAPI has any other, and bad values."""

    def __init__(self, *given: Any, **options: Any) -> None:
        super().__init__(*given, **options)
        self.operation_id, takes = self.name, self.dependant
        plain = [need.name for need in takes.dependencies] == [None, "tracker"] and not takes.header_params
        self._versioned = takes.dependencies[0].call if plain else None
        self._fields = [(field.alias, field.field_info.is_required(), field) for field in takes.query_params]

    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        request, exchange = Request(scope), exchange_of(scope)
        tracker, asked = request.app.state.tracker, dict(request.query_params.multi_items())
        found = {field.name: field.validate(asked.get(key)) for key, due, field in self._fields if due or key in asked}
        # Where it was included instead, it may have gained dependencies that only FastAPI knows.
        if direct := scope["method"] == "GET" and id(self) in map(id, request.app.routes):
            refuse_unknown(request, asked)
        if not (direct and self._versioned) or any(faults for _, faults in found.values()):
            await super().handle(scope, receive, send)
            return
        state, values = await self._versioned(request, tracker), {name: value for name, (value, _) in found.items()}

        def answer() -> Response:
            (context := copy_context()).run(tracker.ledger.pinned.set, state)
            model = context.run(self.endpoint, tracker, **request.path_params, **values)
            return _finished(model.__pydantic_serializer__.to_json(model), header(scope, b"accept-encoding"))

        # Looking up one standard or product takes less than a hop. Anything else may be slow, and gets a thread.
        if self.response_model is Applies and asked.get("q", "").strip() and not asked.get("known_at"):
            if state.timeline not in _INDEXED:
                await run_in_threadpool(state.timeline.derive, build_indexes)
                _INDEXED.add(state.timeline)
            await asyncio.sleep(0)  # waiting requests take each step together, which suits the processor's caches
            response = answer()
            await asyncio.sleep(0)
        else:
            response = await run_in_threadpool(answer)
        exchange.route, exchange.answer = self.path, response
        if not exchange.through_cache:
            await response(scope, receive, send)


def _finished(body: bytes, encodings: str) -> Response:
    headers = VARY if len(body) >= GZIP_FROM else None
    if headers and "gzip" in encodings:
        body, headers = isal_zlib.compress(body, 1, wbits=31), VARY | {"Content-Encoding": "gzip"}
    return Response(body, headers=headers, media_type="application/json")
