"""One signed POST, to an address that was checked."""

import asyncio
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import datetime

import httpx
from standardwebhooks import Webhook

from ingest import messages
from service.network.failures import failure_words
from service.notify.webhooks.settings import WebhookSettings
from service.notify.webhooks.targets import Address, ForbiddenTarget, Resolver, checked, resolve

CONNECT_SECONDS = 5  # for an address with others behind it; the last gets all the time that is left


@dataclass(frozen=True, slots=True)
class Message:
    id: str
    url: str
    payload: str
    secrets: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Outcome:
    """How an attempt went. It has no status where nothing answered, and no error where it was delivered."""

    status: int | None
    error: str | None
    retry_after: str | None = None


@dataclass(frozen=True, slots=True)
class Sender:
    """Posts a message. It uses httpx's transport without its client, so no proxy, redirect or cookie plays a part."""

    settings: WebhookSettings
    resolver: Resolver = resolve
    transport: Callable[[], httpx.AsyncBaseTransport] = httpx.AsyncHTTPTransport

    def send(self, message: Message, now: datetime) -> Outcome:
        try:
            return asyncio.run(self._send(message, now))
        except ForbiddenTarget as error:
            return Outcome(None, str(error))
        except TimeoutError:
            seconds = self.settings.webhook_seconds
            why = messages.Message("No answer within {webhook_seconds:g} seconds.", webhook_seconds=seconds)
            return Outcome(None, why)
        except (httpx.HTTPError, OSError) as error:
            # A protocol error quotes what the other side sent, which is not ours to show.
            cause = type(error).__name__ if isinstance(error, httpx.ProtocolError) else failure_words(error)[:200]
            return Outcome(None, messages.Message("The connection failed: {why}", why=cause))

    async def _send(self, message: Message, now: datetime) -> Outcome:
        url = httpx.URL(message.url)
        try:
            transport = self.transport()
        except OSError as error:
            why = messages.Message("The certificates to trust (SSL_CERT_FILE) cannot be read: {why}", why=error)
            return Outcome(None, why)
        # httpx times each read alone, so a receiver that drips its answer needs this limit on the whole.
        async with asyncio.timeout(self.settings.webhook_seconds), transport:
            *others, last = await self._addresses(url.raw_host.decode())
            for address in others:
                try:
                    return await _post(transport, _request(message, url, address, now, CONNECT_SECONDS))
                except (httpx.ConnectError, httpx.ConnectTimeout):
                    continue
            return await _post(transport, _request(message, url, last, now, None))

    async def _addresses(self, host: str) -> Sequence[Address]:
        pool = ThreadPoolExecutor(1)  # not the loop's own, which would be waited for past the limit
        try:
            resolved = await asyncio.wrap_future(pool.submit(self.resolver, host))
        finally:
            pool.shutdown(wait=False)
        return checked(host, resolved, self.settings.webhook_allow)


def _request(message: Message, url: httpx.URL, address: Address, now: datetime, connect: float | None) -> httpx.Request:
    """The signed POST, to the address itself so that no second look-up occurs. Host and TLS name are the URL's."""
    headers = {
        "Host": url.netloc.decode(),
        "Content-Type": "application/json",
        "User-Agent": "denan-tracker",
        "webhook-id": message.id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(Webhook(key).sign(message.id, now, message.payload) for key in message.secrets),
    }
    extensions = {"sni_hostname": url.raw_host.decode().rstrip("."), "timeout": {"connect": connect}}
    target = url.copy_with(host=str(address))
    return httpx.Request("POST", target, headers=headers, content=message.payload.encode(), extensions=extensions)


async def _post(transport: httpx.AsyncBaseTransport, request: httpx.Request) -> Outcome:
    """Sends the request and judges the answer by its status. Its body is never read."""
    response = await transport.handle_async_request(request)
    await response.aclose()
    status = response.status_code
    if response.is_success:
        return Outcome(status, None)
    answered = [messages.Message("The receiver answered {status}.", status=status)]
    if response.is_redirect:
        answered.append(messages.Message("Redirects are not followed: give the webhook its final URL."))
    return Outcome(status, messages.joined(answered), response.headers.get("Retry-After"))
