"""ETag and 304 for public routes whose answer follows from the ledger, the URL and today's date alone."""

import hashlib
from collections.abc import Iterable
from importlib.metadata import version
from typing import Annotated, Any

from fastapi import Depends, Header, HTTPException, Request
from starlette.concurrency import run_in_threadpool
from starlette.types import Scope

from service.api.access import TheTracker
from service.api.exchange import exchange_of, header
from service.ledger.store import State
from service.tracker import Tracker

VERSION = version("denan-tracker")
VARY = {"Vary": "Accept-Encoding"}


def versioned(*days: str) -> Any:
    """For a route's `dependencies`. The tag changes daily, unless each of the parameters `days` names a date."""

    async def check(
        request: Request,
        tracker: TheTracker,
        if_none_match: Annotated[str | None, Header(description="The `ETag` of an earlier answer")] = None,
    ) -> None:
        # Taken before the route reads the ledger, so a tag may be older than its answer but never newer.
        state = await run_in_threadpool(tracker.ledger.state)
        if tag_matches(request.scope, tracker, state, [request.query_params.get(name) for name in days] or [None]):
            raise HTTPException(304, headers=VARY)

    return Depends(check)


def tag_matches(scope: Scope, tracker: Tracker, state: State, days: Iterable[str | None]) -> bool:
    """Gives the response its tag, which is weak because gzip changes the bytes. True if the caller has it already."""
    today = "" if all(day and any(map(str.isnumeric, day)) for day in days) else tracker.today()
    subject = f"{VERSION} {state.mark} {today} {scope['path']!a}?".encode() + scope["query_string"]
    tag = f'"{state.timeline.version}-{hashlib.blake2b(subject, digest_size=10).hexdigest()}"'
    exchange_of(scope).etag = f"W/{tag}"
    return tag in header(scope, b"if-none-match")
