"""Runs each job in a thread of its own for as long as the server runs."""

import logging
import pkgutil
import threading
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass
from importlib import import_module

from service.api import jobs
from service.errors import StorageError
from service.tracker import Tracker

log = logging.getLogger("denan.jobs")
STOP_SECONDS = 5


@dataclass(frozen=True, slots=True)
class Job:
    """Repeated work. Every replica runs it, so `run` must claim its work in the database, and bear being killed."""

    name: str
    every_seconds: float
    run: Callable[[], object]


def jobs_of(tracker: Tracker) -> list[Job]:
    """The jobs that the settings ask for. Made before the server starts, so that a bad setting is refused."""
    modules = [import_module(f"{jobs.__name__}.{module.name}") for module in pkgutil.iter_modules(jobs.__path__)]
    return [job for module in modules if (job := module.job(tracker))]


@asynccontextmanager
async def running(chosen: Sequence[Job]) -> AsyncIterator[None]:
    stop = threading.Event()
    threads = [threading.Thread(target=_repeat, args=(job, stop), name=job.name, daemon=True) for job in chosen]
    for thread in threads:
        thread.start()
    yield
    stop.set()
    for thread in threads:
        thread.join(STOP_SECONDS)


def _repeat(job: Job, stop: threading.Event) -> None:
    while not stop.is_set():
        try:
            job.run()
        except StorageError as error:
            log.warning("%s waits for the database: %s", job.name, error)
        except Exception:
            log.exception("%s failed, and will run again", job.name)
        stop.wait(job.every_seconds)
