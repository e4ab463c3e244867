"""GET /v1/applies beside an empty FastAPI route: one worker each, wrk on loopback, in alternating rounds.

The server starts cold, with its request log on. No request is sent twice: each is another pair of a standard's number
(J, JIS or IEC) or a product's name, and a day from 2015 to 2034.
"""

import os
import random
import re
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import date, timedelta
from pathlib import Path
from urllib.parse import quote

import httpx

from benchmarks.madeup import opened
from benchmarks.measuring import Bench, Row, Skipped, in_turns
from service.rules.lookup import NumberIndex

TARGET = 0.7
SECONDS, ROUNDS = 2, 9
SHORT_SECONDS = 1  # for all but the headline and its baseline
FIRST_DAY, DAYS = date(2015, 1, 1), 20 * 365
MOST_PER_SECOND = 20_000
GZIP = "Accept-Encoding: gzip"
SERVE, EMPTY = ["service", "serve"], ["uvicorn", "benchmarks.baselines.api:app", "--no-access-log"]
LUA = """
local requests, sent = {}, 0
function init(args)
  for path in io.lines(args[1]) do requests[#requests + 1] = wrk.format("GET", path) end
end
function request()
  sent = sent % #requests + 1
  return requests[sent]
end
"""

Server = tuple[str, int]


def paths(queries: list[str], count: int) -> list[str]:
    pairs = (divmod(n, DAYS) for n in random.Random(0).sample(range(len(queries) * DAYS), count))
    return [f"/v1/applies?on={FIRST_DAY + timedelta(day)}&q={quote(queries[query])}" for query, day in pairs]


@contextmanager
def serving(command: list[str], ready: str, home: Path) -> Iterator[Server]:
    if not shutil.which("wrk"):
        raise Skipped("wrk is not installed")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    url, env = f"http://127.0.0.1:{port}", os.environ | {"DENAN_HOME": str(home)}
    with (home / f"{port}.log").open("w") as log:
        address = ["--host", "127.0.0.1", "--port", str(port)]
        server = subprocess.Popen([sys.executable, "-m", *command, *address], env=env, stdout=log, stderr=log)
    try:
        while server.poll() is None:
            try:
                httpx.get(url + ready, trust_env=False, timeout=60).raise_for_status()
                break
            except httpx.TransportError:
                time.sleep(0.1)
        else:
            raise SystemExit(Path(log.name).read_text())
        yield url, server.pid
    finally:
        server.kill()
        server.wait()


def cpu_seconds(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def load(bench: Bench, server: Server, asked: list[str], *options: str, seconds: int = SECONDS) -> float:
    """Seconds for each request."""
    url, pid = server
    (bench.scratch / "load.lua").write_text(LUA)
    (bench.scratch / "paths").write_text("\n".join(asked))
    before = cpu_seconds(pid)
    command = ["wrk", "-t1", "-c16", f"-d{seconds}s", *options, "-s", "load.lua", url, "--", "paths"]
    report = subprocess.run(command, cwd=bench.scratch, capture_output=True, text=True, check=True).stdout
    used = cpu_seconds(pid) - before
    if "Non-2xx" in report or not (found := re.search(r"(\d+) requests in.*Requests/sec:\s+(\S+)", report, re.S)):
        raise SystemExit(f"Not every request was answered:\n{report}")
    if len(asked) > 1 and int(found[1]) > len(asked):
        raise SystemExit("Requests were repeated: raise MOST_PER_SECOND.")
    return used / max(int(found[1]), 1) if bench.cpu else 1 / max(float(found[2]), 1 / seconds)


def loads(bench: Bench, server: Server, asked: list[str], *options: str, seconds: int = SECONDS) -> Callable[[], float]:
    """Each call sends another part of `asked`."""
    parts = (asked[turn :: ROUNDS + 1] for turn in range(ROUNDS + 1))
    return lambda: load(bench, server, next(parts), *options, seconds=seconds)


def requests(bench: Bench) -> tuple[list[str], list[str], list[str]]:
    """Two sets by number and one by name, all of the bundled facts."""
    with opened(bench.scratch / "bundled") as tracker:
        timeline = tracker.ledger.timeline()
    numbers = sorted({*timeline.derive(NumberIndex).spellings.values(), *timeline.editions})
    names = sorted({product.row.name for product in timeline.products.values()})
    count = SECONDS * MOST_PER_SECOND * (ROUNDS + 1)
    by_number = paths(numbers, 2 * count)
    return by_number[:count], by_number[count:], paths(names, count // 5)


def rows(bench: Bench) -> Iterator[Row]:
    numbers, others, names = requests(bench)
    home = bench.scratch / "bundled"
    with serving(EMPTY, "/", home) as bare, serving(SERVE, "/healthz", home) as ours:
        baseline, *figures = in_turns(
            ROUNDS,
            lambda: load(bench, bare, ["/"]),
            loads(bench, ours, numbers),
            loads(bench, ours, others, "-H", GZIP, seconds=SHORT_SECONDS),
            loads(bench, ours, names, seconds=SHORT_SECONDS),
        )
    for kind, seconds in zip(("a number", "a number, gzip", "a product"), figures, strict=True):
        ratio = baseline / seconds
        target = (f"≥ {TARGET}", ratio >= TARGET) if kind == "a number" else ()
        yield Row(
            f"`GET /v1/applies`, {kind}", f"{1 / seconds:,.0f}/s", f"{1 / baseline:,.0f}/s", f"{ratio:.2f}", *target
        )


def look_ups(bench: Bench, homes: list[Path]) -> dict[str, list[float]]:
    """Seconds for the same requests on each ledger, once its timeline is loaded."""
    numbers, _, names = requests(bench)
    with ExitStack() as stack:
        servers = [stack.enter_context(serving(SERVE, names[0], home)) for home in homes]
        return {
            kind: in_turns(ROUNDS, *(loads(bench, server, asked, seconds=SHORT_SECONDS) for server in servers))
            for kind, asked in (("a number", numbers), ("a product", names))
        }
