"""What holds for every route: request ids, the log, metrics, HEAD, cache headers, reach and the body limit."""

import logging
import random
import re
import time
from http import HTTPMethod

from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ingest import messages
from ingest.limits import MB
from service.api.exchange import Exchange, exchange_of, header
from service.api.logs import log_request, request_id
from service.api.metrics import Metrics
from service.ledger.reach import REACH

GZIP_FROM = 1000  # bytes
_SAFE_ID = re.compile(r"(?!.*denan_)[A-Za-z0-9._:=-]{1,64}")
_METHODS = frozenset(method.value for method in HTTPMethod)
_FORM_OVERHEAD = 1 << 16


class Conventions:
    """Gives each request its id, common headers and log line. It is outermost, so that it also sees a crash."""

    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self.app, self.metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        started, method, status = time.perf_counter(), scope["method"], 500
        sent_id = header(scope, b"x-request-id")
        its_id = sent_id if _SAFE_ID.fullmatch(sent_id) else random.randbytes(8).hex()
        request_id.set(its_id)
        if method == "HEAD":  # the server, which keeps the scope that says HEAD, drops the body
            scope = {**scope, "method": "GET"}
        exchange = exchange_of(scope)

        async def sending(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = _completed(message.get("headers", ()), exchange, status, its_id)
            await send(message)

        # No portfolio until a token is checked, and then that token's: a route that forgets to ask shows nothing.
        before = REACH.set(lambda portfolio: exchange.token is not None and exchange.token.reaches(portfolio))
        try:
            await self.app(scope, receive, sending)
        finally:
            REACH.reset(before)
            self._record(scope, method if method in _METHODS else "OTHER", status, time.perf_counter() - started)

    def _record(self, scope: Scope, method: str, status: int, seconds: float) -> None:
        """Logs and counts a request by its route's template: a URL may hold a secret, or an unreleased product."""
        exchange = exchange_of(scope)
        route = exchange.route or getattr(scope.get("route"), "path", "(none)")
        self.metrics.observe(method, route, status, seconds)
        level = logging.DEBUG if status == 200 and route in ("/healthz", "/metrics") else logging.INFO
        fields = {
            "method": method,
            "route": route,
            "status": status,
            "ms": round(seconds * 1000, 2),
            "client": (scope.get("client") or [None])[0],
            "token": exchange.token and exchange.token.name,
        }
        log_request(level, f"{method} {route} {status}", fields)


def _completed(
    given: list[tuple[bytes, bytes]], exchange: Exchange, status: int, its_id: str
) -> list[tuple[bytes, bytes]]:
    """A route's headers with the common ones. What needed a token is never for a shared cache."""
    headers = dict(given)
    added = {b"x-request-id": its_id.encode(), b"x-content-type-options": b"nosniff"}
    if exchange.etag and status in (200, 304):
        added[b"etag"] = exchange.etag.encode()
    if exchange.token or b"cache-control" not in headers:
        rule = b"no-cache" if b"etag" in added or b"etag" in headers else b"no-store"
        added[b"cache-control"] = b"private, " + rule if exchange.token else rule
    return [*(pair for pair in given if pair[0] not in added), *added.items()]


class BodyTooLarge(HTTPException):
    """A body over its limit. FastAPI would turn any error but an HTTPException into a 400 while it reads one."""

    def __init__(self, limit: int) -> None:
        super().__init__(413, messages.Message("The request is larger than {megabytes} MB.", megabytes=limit // MB))


class BodyLimit:
    """Stops reading at the exchange's limit, whatever length the request declares."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] == "GET":  # no route reads the body of a GET
            await self.app(scope, receive, send)
            return
        exchange, length, received = exchange_of(scope), header(scope, b"content-length"), 0
        declared = int(length) if length.isdecimal() else 0

        def check(size: int) -> None:
            if size > exchange.body_limit + _FORM_OVERHEAD:
                raise BodyTooLarge(exchange.body_limit)

        async def receiving() -> Message:
            nonlocal received
            check(declared)
            message = await receive()
            received += len(message.get("body", b""))
            check(received)
            return message

        await self.app(scope, receiving, send)
