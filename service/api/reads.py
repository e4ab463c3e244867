"""Runs the public reads that answer in JSON, with at most one thread hop and no second validation."""

import asyncio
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
    """For a `versioned` route that takes the tracker and its URL alone. FastAPI handles any other, and bad values."""

    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        request, takes, exchange = Request(scope), self.dependant, exchange_of(scope)
        tracker, asked = request.app.state.tracker, request.query_params
        given = [field for field in takes.query_params if field.alias in asked or field.field_info.is_required()]
        checked = {field.name: field.validate(asked.get(field.alias)) for field in given}
        plain = [need.name for need in takes.dependencies] == [None, "tracker"] and not takes.header_params
        versioned = takes.dependencies[0].call if plain and scope["method"] == "GET" else None
        if not versioned or any(faults for _, faults in checked.values()):
            await super().handle(scope, receive, send)
            return
        refuse_unknown(request, asked)
        state, values = await versioned(request, tracker), {name: value for name, (value, _) in checked.items()}

        def answer() -> Response:
            with tracker.ledger.pinned(state):
                model = self.endpoint(tracker, **request.path_params, **values)
            body, headers = model.__pydantic_serializer__.to_json(model), None
            if len(body) >= GZIP_FROM and "gzip" in header(scope, b"accept-encoding"):
                body, headers = isal_zlib.compress(body, 1, wbits=31), VARY | {"Content-Encoding": "gzip"}
            return Response(body, headers=headers, media_type="application/json")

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
        await response(scope, receive, send)
