"""Connections and transactions, alike on SQLite and PostgreSQL."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import URL, Connection, Engine, event, exc, make_url
from sqlmodel import Session, create_engine

from ingest.messages import Message, joined
from service.errors import Refused, StorageError
from service.settings import Settings

LOCK_SECONDS = 60
_WRITER_LOCK = 0x44454E414E  # "DENAN", as the key of PostgreSQL's advisory lock
# A server that vanishes without a word is given up within half a minute. The URL's own parameters win.
_PATIENCE = {
    "connect_timeout": "5",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "25000",
}
_NO_ROOM = Message("Check that its disk has room.")
_NO_RIGHT = Message("Check that this user may write to the file and its folder.")
_DAMAGED = Message("Restore it from a backup.")
_MENDS = {
    sqlite3.SQLITE_FULL: _NO_ROOM,
    sqlite3.SQLITE_IOERR: _NO_ROOM,
    sqlite3.SQLITE_READONLY: _NO_RIGHT,
    sqlite3.SQLITE_CANTOPEN: _NO_RIGHT,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
}


class Database:
    def __init__(self, settings: Settings) -> None:
        url = _url(settings)
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.name = str(url.database) if self.is_sqlite else url.set(query={}).render_as_string(hide_password=True)
        self.engine = _sqlite(url) if self.is_sqlite else _postgres(url)
        self._writer = threading.Lock()
        self._watcher: sqlite3.Connection | None = None
        self._watching = threading.Lock()

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self._explained(), Session(self.engine, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def writing(self, *, migrating: bool = False) -> Iterator[Session]:
        """One transaction, and the only writer of all processes: so ids rise in the order of commits."""
        # Threads queue here without a connection, so that waiting writers cannot starve readers of the pool.
        if not self._writer.acquire(timeout=LOCK_SECONDS):
            raise StorageError(
                "The database {name} is busy: another write has taken {lock_seconds} seconds.",
                name=self.name,
                lock_seconds=LOCK_SECONDS,
            )
        try:
            with self.reading() as session, session.begin():
                connection = session.connection(execution_options={"writer": True, "migrating": migrating})
                if not self.is_sqlite:
                    connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{LOCK_SECONDS}s'")
                    connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITER_LOCK})")
                yield session
        finally:
            self._writer.release()

    def stamp(self) -> int | None:
        """Moves when the data may have: at every commit on SQLite, once a second on PostgreSQL.

        It never waits, so an event loop may call it. None where it cannot tell.
        """
        if not self.is_sqlite:
            return int(time.monotonic())
        with self._watching:
            try:
                if self._watcher is None:
                    self._watcher = sqlite3.connect(self.name, timeout=0, check_same_thread=False)
                return int(self._watcher.execute("PRAGMA data_version").fetchone()[0])
            except sqlite3.Error:
                return None

    def close(self) -> None:
        with self._watching:
            if self._watcher:
                self._watcher.close()
        self.engine.dispose()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except exc.IntegrityError:
            raise
        except exc.DataError as error:
            raise Refused("A value cannot be stored or looked up: {why}.", why=_cause(error)) from error
        except (exc.DBAPIError, exc.TimeoutError, sqlite3.DatabaseError) as error:
            why = Message("The database {name} cannot be used: {why}.", name=self.name, why=_cause(error))
            raise StorageError(joined(filter(None, [why, _mend(error)]))) from error


def _cause(error: Exception) -> str:
    return str(getattr(error, "orig", error)).strip().partition("\n")[0]


def _mend(error: Exception) -> str:
    """Advice on a failure. PostgreSQL gives its own, such as `Check free disk space`."""
    report = getattr(getattr(error, "orig", None), "diag", None)
    return f" {report.message_hint}" if report and report.message_hint else _MENDS.get(_sqlite_code(error), "")


def _sqlite_code(error: Exception) -> int:
    return getattr(getattr(error, "orig", error), "sqlite_errorcode", 0) & 0xFF


def _url(settings: Settings) -> URL:
    if settings.database_url is None:
        try:
            home = settings.home.expanduser()
            home.mkdir(parents=True, exist_ok=True)
        except (OSError, RuntimeError) as error:
            cause = error.strerror if isinstance(error, OSError) else Message("no such user")
            raise StorageError("DENAN_HOME ({home}) cannot be made: {why}.", home=settings.home, why=cause) from error
        return URL.create("sqlite", database=str(home / "ledger.sqlite3"))
    try:
        url = make_url(settings.database_url)
    except (exc.ArgumentError, ValueError):
        url = None
    if url and url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    # A path and no more: `stamp` opens the same file by that path.
    if url and url.database and url.database != ":memory:":
        plain = URL.create("sqlite", database=url.database)
        if url.set(drivername=url.get_backend_name()) == plain:
            return plain
    raise StorageError("DENAN_DATABASE_URL must be postgresql://USER:PASSWORD@HOST/NAME or sqlite:///FILE.")


def _postgres(url: URL) -> Engine:
    try:
        # Whatever the server's default: a writer must see what was committed while it waited for the lock.
        return create_engine(
            url.set(query={**_PATIENCE, **url.query, "client_encoding": "utf8"}),
            isolation_level="READ COMMITTED",
            pool_pre_ping=True,
            hide_parameters=True,
        )
    except ImportError as error:
        raise StorageError("PostgreSQL needs the postgres extra: pip install '.[postgres]'.") from error


def _sqlite(url: URL) -> Engine:
    engine = create_engine(url, connect_args={"timeout": LOCK_SECONDS}, max_overflow=-1, hide_parameters=True)

    @event.listens_for(engine, "connect")
    def connect(connection: sqlite3.Connection, _: Any) -> None:
        # The driver's own BEGIN comes too late for DDL and for a lock, so we issue ours.
        connection.isolation_level = None

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        options = connection.get_execution_options()
        if options.get("writer"):
            _use_wal(connection)
            # Alembic alters a table by copying and dropping it, which would fire ON DELETE CASCADE.
            connection.exec_driver_sql(f"PRAGMA foreign_keys = {'OFF' if options['migrating'] else 'ON'}")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            connection.exec_driver_sql("BEGIN")

    return engine


def _use_wal(connection: Connection) -> None:
    """Switches to WAL, so that readers never wait for a writer. The switch ignores the time-out, so it is retried."""
    deadline = time.monotonic() + LOCK_SECONDS
    while True:
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL").close()
            return
        except exc.OperationalError as error:
            if _sqlite_code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
