"""GET /v1/applies beside an empty FastAPI route: one worker each, wrk on loopback, in alternating rounds.

    python benchmarks/api.py [--seconds 5] [--rounds 3] [--json]

Needs wrk and Linux. The server starts cold, with its request log on. In the `standards` load no request is sent twice:
each is another pair of a standard's number (J, JIS or IEC) and a day from 2015 to 2034.
`gzip` is the same with compression, and `products` asks by name; neither has a target.
DENAN_DATABASE_URL is passed on. Exits with 1 if `standards`, by CPU time, is under the target.
"""

import argparse
import json
import os
import random
import re
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path
from urllib.parse import quote

import httpx
from fastapi import FastAPI

from service.rules.lookup import NumberIndex
from service.settings import Settings
from service.tracker import Tracker

TARGET = 0.7
FIRST_DAY, DAYS = date(2015, 1, 1), 20 * 365
MOST_PER_SECOND = 20_000
GZIP = "Accept-Encoding: gzip"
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

empty = FastAPI()


@empty.get("/")
async def nothing() -> None:
    return None


def paths(queries: list[str], count: int) -> list[str]:
    pairs = (divmod(n, DAYS) for n in random.Random(0).sample(range(len(queries) * DAYS), count))
    return [f"/v1/applies?on={FIRST_DAY + timedelta(day)}&q={quote(queries[query])}" for query, day in pairs]


@contextmanager
def serving(command: list[str], ready: str, home: Path) -> Iterator[tuple[str, int]]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    url, env = f"http://127.0.0.1:{port}", os.environ | {"DENAN_HOME": str(home)}
    with (home / f"{port}.log").open("w") as log:
        server = subprocess.Popen([sys.executable, "-m", *command, "--port", str(port)], env=env, stderr=log)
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


def load(server: tuple[str, int], asked: list[str], seconds: int, home: Path, *options: str) -> tuple[float, float]:
    """Requests a second, and microseconds of the server's CPU for each."""
    url, pid = server
    (home / "load.lua").write_text(LUA)
    (home / "paths").write_text("\n".join(asked))
    before = cpu_seconds(pid)
    command = ["wrk", "-t1", "-c16", f"-d{seconds}s", *options, "-s", "load.lua", url, "--", "paths"]
    report = subprocess.run(command, cwd=home, capture_output=True, text=True, check=True).stdout
    used = cpu_seconds(pid) - before
    if "Non-2xx" in report or not (found := re.search(r"(\d+) requests in.*Requests/sec:\s+(\S+)", report, re.S)):
        raise SystemExit(f"Not every request was answered:\n{report}")
    if len(asked) > 1 and int(found[1]) > len(asked):
        raise SystemExit("Requests were repeated: raise MOST_PER_SECOND.")
    return float(found[2]), used / int(found[1]) * 1e6


def measure(seconds: int, rounds: int, home: Path) -> dict[str, list[tuple[float, float]]]:
    timeline = Tracker(Settings(home=home)).ledger.timeline()
    numbers = sorted({*timeline.derive(NumberIndex).spellings.values(), *timeline.editions})
    names = sorted({product.row.name for product in timeline.products.values()})
    count = seconds * MOST_PER_SECOND
    standards, products = paths(numbers, count * rounds * 2), paths(names, count * rounds // 5)
    baseline = ["uvicorn", "--app-dir", str(Path(__file__).parent), "api:empty", "--no-access-log"]
    results: dict[str, list[tuple[float, float]]] = {"empty": [], "standards": [], "gzip": [], "products": []}
    with serving(baseline, "/", home) as bare, serving(["service", "serve"], "/healthz", home) as ours:
        for turn in range(rounds):
            results["empty"].append(load(bare, ["/"], seconds, home))
            results["standards"].append(load(ours, standards[turn :: 2 * rounds], seconds, home))
            results["gzip"].append(load(ours, standards[rounds + turn :: 2 * rounds], seconds, home, "-H", GZIP))
            results["products"].append(load(ours, products[turn::rounds], seconds, home))
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=int, default=5)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--json", action="store_true")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        results = measure(asked.seconds, asked.rounds, Path(home))
    medians = {
        name: [statistics.median(column) for column in zip(*runs, strict=True)] for name, runs in results.items()
    }
    rows = {
        name: {
            "per_second": round(rate),
            "cpu_us": round(cpu),
            "first_round_cpu_us": round(results[name][0][1]),
            "ratio_by_rate": round(rate / medians["empty"][0], 2),
            "ratio_by_cpu": round(medians["empty"][1] / cpu, 2),
        }
        for name, (rate, cpu) in medians.items()
    }
    lines = (f"{name:10}" + "  ".join(f"{key} {value:<6}" for key, value in row.items()) for name, row in rows.items())
    print(json.dumps(rows) if asked.json else "\n".join(lines))
    if rows["standards"]["ratio_by_cpu"] < TARGET:
        raise SystemExit(f"Under the target of {TARGET}.")


if __name__ == "__main__":
    main()
