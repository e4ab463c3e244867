"""`denan serve` as a real process on loopback."""

import os
import socket
import subprocess
import sys
import tempfile
import time

import httpx

from tests.support.corpus import ROOT

DENAN = [sys.executable, "-m", "service"]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=60):
    """The first true value of `condition()`. The limit only stops a hang: it measures nothing."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
    return value


class Server:
    def __init__(self, env=None, arguments=(), *, command=DENAN, cwd=ROOT):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.http = httpx.Client(base_url=self.url, timeout=120, trust_env=False)
        self._log = tempfile.TemporaryFile("a+", encoding="utf-8")  # noqa: SIM115 (closed in stop)
        self.process = subprocess.Popen(
            [*command, "serve", "--port", str(self.port), *arguments],
            env=os.environ | (env or {}),
            cwd=cwd,
            stdout=self._log,
            stderr=self._log,
        )

    def ready(self):
        def answers():
            assert self.process.poll() is None, self.log()
            try:
                return self.http.get("/healthz").status_code == 200
            except httpx.TransportError:
                return False

        wait_for(answers)
        return self

    def log(self):
        self._log.seek(0)
        return self._log.read()

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.kill()
        self.http.close()
        self._log.close()
