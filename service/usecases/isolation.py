"""Reads a document in a process of its own, so that no file can stall or exhaust the server."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pkgutil import resolve_name
from typing import TYPE_CHECKING, TypeVar

from ingest.errors import FileTooLarge, InputError, UnreadableFile
from ingest.processes import limit_memory, start_python

if TYPE_CHECKING:  # the other process runs this module too, and these are most of its start
    from ingest.extraction import Extraction
    from service.settings import Settings

T = TypeVar("T")
_READERS = threading.BoundedSemaphore(2)


def extract_isolated(data: bytes, settings: "Settings") -> "Extraction":
    from ingest.extraction import extract

    return read_isolated(extract, data, settings)


def read_isolated(reader: Callable[[bytes], T], data: bytes, settings: "Settings") -> T:
    """Runs `reader` in another process, which imports it by name, so it must be a top-level function."""
    name = f"{reader.__module__}:{reader.__name__}"
    with _READERS, start_python("-m", __name__, str(settings.read_megabytes), name, start_new_session=True) as child:
        try:
            output, _ = child.communicate(data, timeout=settings.read_seconds)
        except subprocess.TimeoutExpired:
            raise FileTooLarge(
                "The file was not read within {read_seconds} seconds (DENAN_READ_SECONDS). "
                "Split it, or use `denan ingest` on the server.",
                read_seconds=settings.read_seconds,
            ) from None
        finally:
            _stop(child)
    if child.returncode or not output:
        raise UnreadableFile(
            "The reader stopped on this file (status {returncode}). "
            "It is broken, or needs more than {read_megabytes} MB of memory (DENAN_READ_MEGABYTES).",
            returncode=child.returncode,
            read_megabytes=settings.read_megabytes,
        )
    result: T | InputError = pickle.loads(output)
    if isinstance(result, InputError):
        raise result
    return result


def _stop(child: subprocess.Popen[bytes]) -> None:
    """Kills the reader, and any workers that it started."""
    with suppress(OSError):
        if sys.platform == "win32":
            child.kill()
        else:
            os.killpg(child.pid, signal.SIGKILL)


def _serve(megabytes: int, reader: Callable[[bytes], object]) -> None:
    limit_memory(megabytes << 20)
    try:
        result = reader(sys.stdin.buffer.read())
    except InputError as error:
        result = error
    except MemoryError:
        result = FileTooLarge(
            "Reading the file needs more than {megabytes} MB of memory (DENAN_READ_MEGABYTES).", megabytes=megabytes
        )
    pickle.dump(result, sys.stdout.buffer)


if __name__ == "__main__":
    _serve(int(sys.argv[1]), resolve_name(sys.argv[2]))
