"""Timing a figure and its baseline in turns, and the row of the table that they make."""

import os
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

DENAN = [sys.executable, "-m", "service"]


class Skipped(Exception):
    """Says what a row needs and this machine lacks."""


@dataclass(frozen=True)
class Row:
    work: str
    figure: str
    baseline: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None

    @classmethod
    def timed(cls, work: str, figure: float, baseline: float, most: float | None) -> "Row":
        ratio = figure / baseline
        target, met = (f"≤ {most:.3g}", ratio <= most) if most else ("", None)
        return cls(work, _duration(figure), _duration(baseline), f"{ratio:.2f}", target, met)


@dataclass(frozen=True)
class Ran:
    seconds: float
    megabytes: float
    output: Path


@dataclass(frozen=True)
class Bench:
    """With `cpu`, times are of the processor, which a busy machine disturbs less."""

    corpus: Path
    scratch: Path
    cpu: bool

    def corpus_files(self, pattern: str) -> list[Path]:
        if not (found := sorted(self.corpus.glob(pattern))):
            raise Skipped(f"the corpus has no {pattern}; set CORPUS")
        return found

    def run(self, command: Sequence[str | Path], home: str = "bundled") -> Ran:
        """One whole process, with those that it starts. Its output is there until the next one runs."""
        env = os.environ | {"DENAN_HOME": str(self.scratch / home)}
        env.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed program is compiled once, not at every start.
        output, errors = self.scratch / "stdout", self.scratch / "stderr"
        with output.open("wb") as out, errors.open("wb") as err:
            start = time.perf_counter()
            with subprocess.Popen(command, env=env, stdout=out, stderr=err) as process, ThreadPoolExecutor(1) as pool:
                peak = pool.submit(_peak_together, psutil.Process(process.pid), ended := threading.Event())
                try:
                    _, status, used = os.wait4(process.pid, 0)
                finally:
                    elapsed = time.perf_counter() - start
                    ended.set()
                    process.kill()
        if status:
            raise SystemExit(f"{' '.join(map(str, command))} failed:\n{errors.read_text()}")
        megabytes = max(peak.result(), used.ru_maxrss * 1024) / 1e6
        return Ran(used.ru_utime + used.ru_stime if self.cpu else elapsed, megabytes, output)

    def seconds(self, work: Callable[[], object]) -> float:
        clock = _processor_time if self.cpu else time.perf_counter
        start = clock()
        work()
        return clock() - start


def in_turns(rounds: int, *trials: Callable[[], float], uncounted: int = 1) -> list[float]:
    """The median of each. The uncounted rounds come first, and warm the caches."""
    results = [[trial() for trial in trials] for _ in range(uncounted + rounds)]
    return [statistics.median(column) for column in zip(*results[uncounted:], strict=True)]


def _peak_together(process: psutil.Process, ended: threading.Event) -> int:
    """The most bytes that the process and its descendants were seen to hold at once. Shared pages count in each."""
    peak = 0
    while not ended.wait(0.2):
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
    return peak


def _processor_time() -> float:
    """Of this process and those that it has waited for."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def _duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 0.9995 else (1e3, "ms") if seconds >= 0.0009995 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"
