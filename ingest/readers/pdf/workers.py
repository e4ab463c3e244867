"""Spreads the pages of a long file over processes, which take them in turn and send them back in order.

They only save time: a page that does not come back, whatever the cause, is read by the process that asked for it.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from itertools import cycle, islice, repeat
from pathlib import Path
from typing import IO, cast

from ingest.limits import MB
from ingest.processes import limit_memory, start_python
from ingest.readers.pdf.crosscheck import Crosscheck
from ingest.readers.pdf.geometry import Glyph
from ingest.readers.pdf.pages import CheckedPage, checked_page
from ingest.readers.pdf.source import opened

_PROGRAM = f"import {__name__} as w; w._serve()"
_MOST_WORKERS = 3  # They send pages as fast as one process can lay them out.
_LEAST_PAGES = 40  # Fewer do not repay the start of a worker.
_MEMORY = 280 * MB  # For all workers. Each takes `_BASE` and two copies of the file.
_BASE = 75 * MB
_AHEAD = MB  # What a worker may have ready, some twenty pages. Only Linux has pipes as large.


def worker_count(pages: int, size: int) -> int:
    """How many processes are worth starting for a file of so many pages and bytes."""
    count = min(_MOST_WORKERS, pages // _LEAST_PAGES, _MEMORY // (_BASE + 2 * size))
    # Where Python is built into another program, sys.executable would start that program.
    if count < 2 or getattr(sys, "frozen", False) or not Path(sys.executable or "").name.lower().startswith("python"):
        return 0
    from loky import cpu_count  # Heeds the affinity and a container's quota. Short files are spared the import.

    return min(count, cores) if (cores := cpu_count()) > 1 else 0


def from_workers(data: bytes, pages: int, count: int, stack: ExitStack) -> Iterator[CheckedPage | None]:
    """Each page, or None where the caller must read it. The workers end when `stack` is closed."""
    workers = []
    with suppress(OSError):
        for _ in range(count):
            workers.append(start_python("-c", _PROGRAM, stderr=subprocess.DEVNULL, pipesize=_AHEAD))
            stack.callback(_stop, workers[-1])
    for first, worker in enumerate(workers, 1):
        with suppress(OSError):
            _send(pickle.dumps((data, range(first, pages + 1, len(workers)))), cast(IO[bytes], worker.stdin))
    return islice(map(next, cycle(map(_received, workers))) if workers else repeat(None), pages)


def _received(worker: subprocess.Popen[bytes]) -> Iterator[CheckedPage | None]:
    with suppress(Exception):  # What a dying process leaves in the pipe may raise anything.
        while True:
            page, columns = pickle.load(cast(IO[bytes], worker.stdout))
            if page:
                page.sheet.glyphs.extend(map(tuple.__new__, repeat(Glyph), zip(*columns, strict=True)))
            yield page
    _stop(worker)
    yield from repeat(None)


def _packed(page: CheckedPage | None) -> bytes:
    """A page as it travels. Its glyphs go apart from it, as columns, which pickle several times faster."""
    # Trouble may come only of this process's smaller share of memory, so the caller looks again.
    if not page or page.doubts:
        return pickle.dumps((None, []))
    columns = list(zip(*page.sheet.glyphs, strict=True))
    page.sheet.glyphs.clear()
    return pickle.dumps((page, columns))


def _send(message: bytes, pipe: IO[bytes]) -> None:
    pipe.write(message)
    pipe.flush()


def _stop(worker: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), worker:
        worker.kill()


def _serve() -> None:
    """Runs in a worker. It holds on until it is stopped or its input closes, as it does when the caller is killed."""
    gc.freeze()
    gc.set_threshold(50_000)
    data, numbers = pickle.load(sys.stdin.buffer)
    limit_memory(parts=numbers.step + 1)
    (watch := threading.Thread(target=lambda: (os.read(0, 1), os._exit(0)), daemon=True)).start()
    crosscheck = Crosscheck(data)
    with opened(data) as pdf, os.fdopen(1, "wb") as pipe:  # sys.stdout may be unbuffered, and then write only a part.
        for number in numbers:
            _send(_packed(checked_page(pdf, crosscheck, number)), pipe)
    watch.join()
