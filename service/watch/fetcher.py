"""Polite fetching: only the configured hosts, robots.txt, pauses, and retries with back-off."""

from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from datetime import datetime, timedelta
from functools import cached_property
from importlib.metadata import version
from urllib.parse import urljoin

import httpx
from protego import Protego

from service.ledger.store import Clock
from service.sources import WatchSettings, host_of, is_web_address
from service.watch.errors import CheckFailed, NotServed, Unavailable
from service.watch.transfer import Bounds, Fetched, Redirect, Version, transfer

Wait = Callable[[float], None]

AGENT = "denan-tracker"
BACK_OFF = (2, 8)  # seconds before the second and the third try
LONGEST_WAIT = 120
MOST_REDIRECTS = 5  # RFC 9309, 2.3.1.2
ROBOTS_BYTES = 500 * 1024  # RFC 9309, 2.5
TIMEOUTS_PER_BODY = 10
MOST_FAILURES = 3  # addresses in a row, after which a host is left alone


class Fetcher(ExitStack):
    """For one run. `resting` says until when each host has asked, by Retry-After, to be left alone."""

    def __init__(
        self,
        settings: WatchSettings,
        clock: Clock,
        wait: Wait,
        resting: Mapping[str, datetime] | None = None,
        transport: httpx.BaseTransport | None = None,
    ) -> None:
        super().__init__()
        self.resting = dict(resting or {})
        self._settings, self._clock, self._wait, self._transport = settings, clock, wait, transport
        self._seconds = TIMEOUTS_PER_BODY * settings.watch_timeout_seconds
        self._robots: dict[str, Protego | CheckFailed] = {}
        self._pauses: dict[str, float] = {}
        self._failures: Counter[str] = Counter()

    def get(self, url: str, known: Version | None = None) -> Fetched:
        return self._follow(url, known, Bounds(self._settings.most_bytes, self._seconds), obey=True)

    @cached_property
    def _client(self) -> httpx.Client:
        about = "; ".join(filter(None, ["watches for notices on the PSE mark", self._settings.watch_contact]))
        headers = {
            "User-Agent": f"{AGENT}/{version(AGENT)} ({about})",
            "Accept-Encoding": "identity",
            "Cache-Control": "no-cache",  # a proxy's stale copy must never count as seen unchanged
        }
        try:
            # httpx reads the system's proxy settings only while it is given no transport.
            timeout = self._settings.watch_timeout_seconds
            return self.enter_context(httpx.Client(headers=headers, timeout=timeout, transport=self._transport))
        except (ValueError, ImportError, OSError, httpx.InvalidURL) as error:
            raise CheckFailed(f"The system's proxy or certificate settings cannot be used: {error}") from None

    def _follow(self, url: str, known: Version | None, bounds: Bounds, *, obey: bool) -> Fetched:
        """httpx would follow a redirect anywhere, so each step is taken and checked here."""
        for step in range(MOST_REDIRECTS + 1):
            if not is_web_address(url) or host_of(url) not in self._settings.hosts:
                where = f"It redirects to {url[:200]}, which" if step else "It"
                raise CheckFailed(f"{where} is not on a configured host (DENAN_WATCH_HOSTS).")
            if obey and not self._rules(url).can_fetch(url, AGENT):
                raise CheckFailed(f"robots.txt forbids fetching {url if step else 'it'}.")
            answer = self._persist(url, known, bounds)
            if isinstance(answer, Fetched):
                return answer
            if url.lower().startswith("https:") and answer.url.startswith("http:"):
                raise CheckFailed(f"It redirects from https to plain http: {answer.url[:200]}")
            url = answer.url
        raise CheckFailed(f"It redirects more than {MOST_REDIRECTS} times.")

    def _rules(self, url: str) -> Protego:
        address = urljoin(url, "/robots.txt")
        if address not in self._robots:
            self._robots[address] = self._read_robots(address)
        if isinstance(rules := self._robots[address], CheckFailed):
            raise rules
        return rules

    def _read_robots(self, address: str) -> Protego | CheckFailed:
        """RFC 9309, 2.3.1: a 4xx allows everything, and a server or network error forbids everything."""
        try:
            fetched = self._follow(address, None, Bounds(ROBOTS_BYTES, self._seconds, keep_start=True), obey=False)
        except NotServed:
            return Protego.parse("")
        except CheckFailed as error:
            return CheckFailed(f"{error} That was for robots.txt, without which nothing is fetched.")
        text = (fetched.content or b"").decode("utf-8-sig", "replace")
        rules = Protego.parse(text if fetched.whole else text.rpartition("\n")[0])
        delay = rules.crawl_delay(AGENT) or 0
        if delay > LONGEST_WAIT:
            return CheckFailed(f"robots.txt asks for {delay:g} seconds between requests; the most is {LONGEST_WAIT}.")
        self._pauses[host_of(address)] = max(delay, self._settings.watch_pause_seconds)
        return rules

    def _persist(self, url: str, known: Version | None, bounds: Bounds) -> Fetched | Redirect:
        host = host_of(url)
        self._check_welcome(host)
        pause = self._pauses.get(host, 0)
        self._pauses.setdefault(host, self._settings.watch_pause_seconds)
        back_off = list(BACK_OFF)
        while True:
            if pause:
                self._wait(pause)
            try:
                answer = transfer(self._client, url, known, bounds, self._clock)
            except Unavailable as error:
                asked = error.retry_after or 0
                if asked > LONGEST_WAIT or not back_off:
                    self._failures[host] += 1
                    if asked:
                        self.resting[host] = self._clock() + timedelta(seconds=asked)
                    raise
                pause = max(back_off.pop(0), asked, self._pauses[host])
            else:
                self._failures[host] = 0
                return answer

    def _check_welcome(self, host: str) -> None:
        if (until := self.resting.get(host)) and until > self._clock():
            raise CheckFailed(f"{host} asked not to be contacted before {until.isoformat(timespec='seconds')}.")
        if self._failures[host] >= MOST_FAILURES:
            raise CheckFailed(f"{host} failed for {MOST_FAILURES} addresses in a row, and is left alone for this run.")
