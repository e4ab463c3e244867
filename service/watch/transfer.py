"""One HTTP request, bounded in size and time."""

import zlib
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

import httpx

from service.ledger.store import Clock
from service.watch.errors import CheckFailed, NotServed, Unavailable

_PASSING = {408, 425, 429}
LONGEST_RETRY_AFTER = 24 * 3600


@dataclass(frozen=True, slots=True)
class Version:
    """What a server gave to tell this version of `url` from the next."""

    url: str
    etag: str | None = None
    modified: str | None = None

    def conditions(self, url: str) -> dict[str, str]:
        """None for another address: once a redirect leads elsewhere, a 304 would vouch for the wrong file."""
        if url == self.url and self.etag:
            return {"If-None-Match": self.etag}
        return {"If-Modified-Since": self.modified} if url == self.url and self.modified else {}


@dataclass(frozen=True, slots=True)
class Fetched:
    """`content` is None for a 304. Unless `whole`, it stops at the limit, or was not read at all."""

    version: Version
    content: bytes | None
    charset: str | None = None
    whole: bool = True


@dataclass(frozen=True, slots=True)
class Redirect:
    url: str


@dataclass(frozen=True, slots=True)
class Bounds:
    """With `keep_start`, the start of a body that is too large is still wanted."""

    most_bytes: int
    most_seconds: float
    keep_start: bool = False


def transfer(client: httpx.Client, url: str, known: Version | None, bounds: Bounds, clock: Clock) -> Fetched | Redirect:
    conditions = known.conditions(url) if known else {}
    try:
        with client.stream("GET", url, headers=conditions) as response:
            if response.next_request:
                return Redirect(str(response.next_request.url.copy_with(fragment=None)))
            if response.status_code == 304 and known and conditions:
                return Fetched(known, None)
            _check_status(response, clock())
            version = Version(url, _validator(response, "ETag"), _validator(response, "Last-Modified"))
            content, whole = _body(response, bounds, clock)
            return Fetched(version, content, response.charset_encoding, whole)
    except httpx.TimeoutException:
        raise Unavailable("The server did not answer in time (DENAN_WATCH_TIMEOUT_SECONDS).") from None
    except httpx.HTTPError as error:
        raise Unavailable(f"The connection failed: {str(error).rstrip('.') or type(error).__name__}.") from None
    except (httpx.InvalidURL, UnicodeError) as error:  # neither is an HTTPError
        raise CheckFailed(f"The address, or one that it redirects to, is not valid: {error}") from None


def _check_status(response: httpx.Response, now: datetime) -> None:
    status = response.status_code
    message = f"The server answered {status} {httpx.codes.get_reason_phrase(status)}".rstrip() + "."
    if status in _PASSING or response.is_server_error:
        raise Unavailable(message, _retry_after(response.headers.get("Retry-After", ""), now))
    if status != 200:
        raise (NotServed if response.is_client_error else CheckFailed)(message)


def _retry_after(value: str, now: datetime) -> float | None:
    """Either a number of seconds or an HTTP date."""
    try:
        if value.isdecimal():
            return min(float(value), LONGEST_RETRY_AFTER)
        moment = parsedate_to_datetime(value)
        seconds = (moment.replace(tzinfo=moment.tzinfo or UTC) - now).total_seconds()
    except (ValueError, OverflowError):
        return None
    return min(max(seconds, 0), LONGEST_RETRY_AFTER)


def _validator(response: httpx.Response, name: str) -> str | None:
    """httpx sends header text as ASCII, so any other could never be sent back."""
    value: str = response.headers.get(name, "")
    return value if value and value.isascii() and value.isprintable() else None


def _body(response: httpx.Response, bounds: Bounds, clock: Clock) -> tuple[bytes, bool]:
    length = response.headers.get("Content-Length", "")
    if length.isdecimal() and int(length) > bounds.most_bytes and not bounds.keep_start:
        return b"", False
    # httpx times each read, not the whole; and its decoders neither stop at a size nor notice a cut.
    deadline = clock() + timedelta(seconds=bounds.most_seconds)
    raw = bytearray()
    for chunk in response.iter_raw():
        raw += chunk
        if len(raw) > bounds.most_bytes:
            break
        if clock() > deadline:
            raise CheckFailed(f"The download took more than {bounds.most_seconds:g} seconds.")
    content = _decoded(bytes(raw), response.headers.get("Content-Encoding", "").lower(), bounds.most_bytes)
    return content[: bounds.most_bytes], max(len(raw), len(content)) <= bounds.most_bytes


def _decoded(raw: bytes, encoding: str, limit: int) -> bytes:
    if encoding in ("", "identity"):
        return raw
    inflater = zlib.decompressobj(zlib.MAX_WBITS | 32)  # gzip or deflate, told by its header
    try:
        content = inflater.decompress(raw, limit + 1)
    except zlib.error:
        raise CheckFailed(f"The server sent it as {encoding[:20]!r}, which cannot be unpacked.") from None
    if not inflater.eof and max(len(raw), len(content)) <= limit:
        raise Unavailable("The compressed answer was cut short.")
    return content
