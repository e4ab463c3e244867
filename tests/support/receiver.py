"""A webhook receiver on loopback."""

import json
import threading
from contextlib import suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.support.server import wait_for

ALLOW = {"DENAN_WEBHOOK_ALLOW": "127.0.0.1"}


@dataclass(frozen=True)
class Received:
    headers: dict
    body: bytes

    @property
    def id(self):
        return self.headers["webhook-id"]

    @property
    def json(self):
        return json.loads(self.body)


class Receiver:
    """Answers 204, after using up `answers`: each a status, (status, headers), or a function of the handler."""

    def __init__(self, tls=None):
        self.requests, self.answers = [], []
        self.released = threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.receiver = self
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.port = self._server.server_port
        self.url = f"http://127.0.0.1:{self.port}/hook"
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def hang(self, handler):
        """An answer that waits for `released`."""
        self.released.wait()
        handler.reply(204)

    def wait(self, count):
        wait_for(lambda: len(self.requests) >= count)

    def stop(self):
        self.released.set()
        self._server.shutdown()
        self._server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver = self.server.receiver
        body = self.rfile.read(int(self.headers["Content-Length"]))
        answer = receiver.answers.pop(0) if receiver.answers else 204
        receiver.requests.append(Received({k.lower(): v for k, v in self.headers.items()}, body))
        with suppress(OSError):  # the sender may have left
            if callable(answer):
                answer(self)
            else:
                self.reply(*(answer if isinstance(answer, tuple) else (answer,)))

    def reply(self, status, headers=None):
        self.send_response(status)
        for name, value in (headers or {}).items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *_):
        pass
