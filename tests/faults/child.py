"""`denan` in a process of its own that meets a real fault. Forked from a warm one, so that hundreds are affordable."""

import itertools
import multiprocessing
import os
import resource
import signal
import sqlite3
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import Engine, Pool, event

from service.cli.main import main
from tests.support.forks import fork

DAY = ("--effective", "2024-04-01")  # for the table of the `table_file` fixture
NOBODY = 65534


@dataclass
class Ended:
    status: int
    output: str


def start(*arguments, fault=None):
    """Gives a function that waits for the end."""
    reader, writer = multiprocessing.Pipe(duplex=False)
    process = fork(_run, list(map(str, arguments)), fault, writer)
    writer.close()

    def wait():
        with reader, os.fdopen(reader.fileno(), encoding="utf-8", closefd=False) as pipe:
            output = pipe.read()
        process.join()
        return Ended(process.exitcode, output)

    return wait


def run(*arguments, fault=None):
    return start(*arguments, fault=fault)()


def _run(arguments, fault, pipe):
    sys.stdout = sys.stderr = os.fdopen(pipe.fileno(), "w", buffering=1, closefd=False)
    if fault:
        fault()
    main(arguments)


def kill_at(point):
    """SIGKILL at the given step: after a statement, just before a commit, or just after a transaction."""
    steps = itertools.count()

    def step(name):
        if next(steps) == point:
            print(name, file=sys.stderr, flush=True)
            os.kill(os.getpid(), signal.SIGKILL)

    @event.listens_for(Pool, "connect")
    def spill(connection, _):
        if isinstance(connection, sqlite3.Connection):  # so that uncommitted pages reach the disk
            connection.execute("PRAGMA cache_size = 1")

    event.listen(Engine, "after_cursor_execute", lambda _, __, statement, *___: step(statement))
    event.listen(Engine, "commit", lambda _: step("before the commit"))
    event.listen(Pool, "checkin", lambda *_: step("after the transaction"))


def limit_files(size, fatal=False):
    """A write past the size fails as on a full disk or, if `fatal`, ends the process in the middle of it."""
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL if fatal else signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def give_up_root(*rehearsal):
    """Root may write anywhere. The rehearsal imports what is needed, as Python itself may lie in root's folder."""
    if os.geteuid() == 0:
        home = os.environ["DENAN_HOME"]
        with tempfile.TemporaryDirectory() as spare, suppress(SystemExit):
            os.environ["DENAN_HOME"] = spare
            main(list(map(str, rehearsal)))
        os.environ["DENAN_HOME"] = home
        os.setgid(NOBODY)
        os.setuid(NOBODY)


def open_to_all(path):
    return all(folder.stat().st_mode & 0o001 for folder in (Path(path), *Path(path).parents))
