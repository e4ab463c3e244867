"""Asks questions over HTTP, as an outside program does, and keeps what such a program can rely on."""

import json
import re
from contextlib import contextmanager

from fastapi.testclient import TestClient

from service.ledger.tokens import create_token
from service.settings import Settings
from service.tracker import Tracker
from service.web.app import create_app
from tests.support.clock import Clock

_DRAWN = re.compile(r'(?<=")(?:(?:evt|msg|sub)_[0-9a-f]+|whsec_[^"]+|(?<="cursor":")[^"]+)(?=")')


class Caller:
    """Ids, cursors and secrets are drawn at random, so answers show "drawn" in their place, and `drawn` keeps them."""

    def __init__(self, tracker, clock, token):
        self.tracker, self.clock, self.drawn = tracker, clock, []
        self.token = token or create_token(tracker.database, "tester", "admin", clock())[1]
        self.client = TestClient(create_app(tracker), headers={"Authorization": f"Bearer {self.token}"})

    def send(self, method, url, **content):
        response = self.client.request(method, url, **content)
        media = response.headers.get("content-type", "").partition(";")[0]
        answer = {"status": response.status_code, "media": media}
        if media.endswith("json"):
            text = json.dumps(response.json(), separators=(",", ":"))
            self.drawn += _DRAWN.findall(text)
            return answer | {"json": json.loads(_DRAWN.sub("drawn", text))}
        if media == "text/csv":
            return answer | {"file": response.headers["content-disposition"], "lines": response.text.split("\r\n")}
        # Readers and calendars tell what they have already seen by these.
        return answer | {"ids": re.findall(r"(?:<id>|\nUID:)([^<\r]+)", response.text.replace("\r\n ", ""))}

    def ask(self, questions):
        """A question is a URL to get, or (name, method, URL, content)."""
        asked = [(q, "GET", q, {}) if isinstance(q, str) else q for q in questions]
        return {name.removeprefix("/v1/"): self.send(method, url, **content) for name, method, url, content in asked}


@contextmanager
def calling(home, moment, *, bundled, token=None):
    """The clock stands at `moment` in Japan."""
    clock = Clock(moment)
    tracker = Tracker(Settings(home=home, bundled=bundled), clock)
    try:
        caller = Caller(tracker, clock, token)
        with caller.client:
            yield caller
    finally:
        tracker.close()
