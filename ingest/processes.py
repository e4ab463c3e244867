"""Starts Python afresh for a job. Unlike multiprocessing, this never runs the caller's script again, nor forks it."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any


def start_python(*arguments: str, **options: Any) -> subprocess.Popen[bytes]:
    """A process that imports this project, with pipes to its input and output. `options` are those of Popen."""
    # -P keeps the working folder off the import path; PYTHONPATH keeps an uninstalled checkout on it.
    paths = [str(Path(__file__).resolve().parents[1]), os.environ.get("PYTHONPATH")]
    env = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))}
    pipe = subprocess.PIPE
    return subprocess.Popen([sys.executable, "-P", *arguments], stdin=pipe, stdout=pipe, env=env, **options)


def limit_memory(size: int | None = None, parts: int = 1) -> None:
    """Holds this process to one of so many parts of `size` bytes, or else of the limit that it was started with."""
    if sys.platform != "win32":
        import resource

        if (size := size or resource.getrlimit(resource.RLIMIT_DATA)[0]) != resource.RLIM_INFINITY:
            with suppress(ValueError):  # macOS has no such limit
                resource.setrlimit(resource.RLIMIT_DATA, (size // parts, size // parts))
