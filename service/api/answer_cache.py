"""Keeps the finished, compressed answers of `Read` routes, each for as long as its tag stands.

It holds no error and nothing that needed a token, and on a private server nothing at all.
"""

from contextlib import suppress

from cachetools import LRUCache
from starlette.types import ASGIApp, Receive, Scope, Send

from ingest.limits import MB
from service.api.caching import current_state, tag_matches
from service.api.exchange import Exchange, exchange_of, header
from service.errors import StorageError
from service.tracker import Tracker

_OVERHEAD = 1500  # bytes of Python objects around one body


class AnswerCache:
    def __init__(self, app: ASGIApp, tracker: Tracker, most_bytes: int = 64 * MB) -> None:
        self.app, self.tracker = app, tracker
        self._kept = LRUCache[object, tuple[Exchange, int]](most_bytes, lambda entry: entry[1])

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "GET":
            await self.app(scope, receive, send)
            return
        asked = scope["path"], scope["query_string"], header(scope, b"accept-language")
        exchange, key = exchange_of(scope), (asked, "gzip" in header(scope, b"accept-encoding"))
        if kept := self._kept.get(key):
            earlier, _ = kept
            with suppress(StorageError):  # the route reports it, and also sends any 304
                has_it = tag_matches(scope, self.tracker, await current_state(self.tracker.ledger), earlier.days)
                if exchange.etag == earlier.etag and not has_it:
                    exchange.route, exchange.answer = earlier.route, earlier.answer
        if not exchange.answer:
            exchange.through_cache = True
            await self.app(scope, receive, send)
            if exchange.answer and not exchange.token:
                size = _OVERHEAD + 2 * sum(map(len, asked)) + len(exchange.answer.body)
                if size <= self._kept.maxsize // 16:
                    self._kept[key] = exchange, size
        if exchange.answer:
            await exchange.answer(scope, receive, send)
