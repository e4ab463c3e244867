"""`denan serve` as a real process on loopback."""

import os
import socket
import ssl
import sys
import tempfile
import time

import httpx

from service.cli.main import main
from tests.support.corpus import ROOT
from tests.support.forks import fork
from tests.support.keeper import Keeper

DENAN = [sys.executable, "-m", "service"]
_NO_AUTHORITIES = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # plain HTTP needs none, and they are slow to load


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=60):
    """The first true value of `condition()`. The limit only stops a hang: it measures nothing."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return value


def _serve(command, arguments, cwd, log):
    os.chdir(cwd)
    output = os.open(log, os.O_WRONLY | os.O_APPEND)
    for stream in (1, 2):
        os.dup2(output, stream)
    if command:
        os.execvp(command[0], [*command, *arguments])
    sys.argv = ["denan", *arguments]
    main()


class Server:
    """Forked warm, unless `command`, such as DENAN, is to start it from nothing."""

    def __init__(self, env=None, arguments=(), *, command=None, cwd=ROOT):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.http = httpx.Client(base_url=self.url, timeout=120, trust_env=False, verify=_NO_AUTHORITIES)
        self._log = tempfile.NamedTemporaryFile("r", encoding="utf-8")  # noqa: SIM115 (closed in stop)
        arguments = ["serve", "--port", str(self.port), *arguments]
        self.process = fork(_serve, command, arguments, cwd, self._log.name, env=env)
        self._keeper = Keeper('kill -KILL "$1"', self.process.pid)

    def ready(self):
        def answers():
            assert self.process.is_alive(), self.log()
            try:
                return self.http.get("/healthz").status_code == 200
            except httpx.TransportError:
                return False

        wait_for(answers)
        return self

    def log(self):
        self._log.seek(0)
        return self._log.read()

    def status(self):
        """Waits for the server to end by itself."""
        self.process.join(120)
        return self.process.exitcode

    def kill(self):
        self.process.kill()
        self.process.join()
        self._keeper.dismiss()

    def stop(self):
        self.kill()
        self.http.close()
        self._log.close()
