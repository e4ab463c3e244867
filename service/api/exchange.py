"""What the layers around a route share about one request."""

from dataclasses import dataclass

from starlette.responses import Response
from starlette.types import Scope

from ingest.limits import MB
from service.ledger.tokens import TokenRow


@dataclass(slots=True)
class Exchange:
    """One request. `token` is set once checked. `etag` goes out with a 200 or a 304, and rests on `days` as typed."""

    token: TokenRow | None = None
    etag: str | None = None
    route: str | None = None
    body_limit: int = MB
    days: tuple[str | None, ...] = ()
    answer: Response | None = None  # finished, compressed, and the same for everyone
    through_cache: bool = False  # if so the cache sends `answer`, past the layers that have nothing to add to it


def exchange_of(scope: Scope) -> Exchange:
    exchange: Exchange = scope.get("denan") or scope.setdefault("denan", Exchange())
    return exchange


def header(scope: Scope, name: bytes) -> str:
    """A request header's value; empty where it was not sent."""
    return str(dict(scope["headers"]).get(name, b""), "latin-1")
