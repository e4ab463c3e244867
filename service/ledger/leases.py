"""Lets one process at a time do a named piece of work, across replicas."""

import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Text
from sqlmodel import Field, SQLModel

from service.errors import Conflict, StorageError
from service.ledger.database import Database
from service.ledger.store import Clock
from service.ledger.tables import Moment

TERM = timedelta(minutes=5)


class LeaseRow(SQLModel, table=True):
    __tablename__ = "leases"

    name: str = Field(primary_key=True, sa_type=Text)
    holder: str = Field(sa_type=Text)
    expires_at: datetime = Field(sa_type=Moment)


class LeaseLost(Conflict):
    """The holder stalled past its term, and another process took over."""


@dataclass(frozen=True, slots=True)
class Lease:
    database: Database
    name: str
    holder: str
    clock: Clock
    term: timedelta

    def renew(self) -> None:
        """Extends the term, or raises LeaseLost. Call it before a step that must not be done twice."""
        with self.database.writing() as session:
            row = session.get(LeaseRow, self.name)
            if row is None or row.holder != self.holder:
                raise LeaseLost("Another process has taken over {name}, so this one stopped.", name=self.name)
            row.expires_at = self.clock() + self.term


@contextmanager
def lease(database: Database, name: str, clock: Clock, term: timedelta = TERM) -> Iterator[Lease | None]:
    """Holds a lease, or gives None while another does. It renews itself: `term` is how long a killed one lasts."""
    held = Lease(database, name, secrets.token_hex(16), clock, term)
    if not _take(held):
        yield None
        return
    done = threading.Event()
    keeper = threading.Thread(target=_keep, args=(held, done), name=f"lease {name}", daemon=True)
    keeper.start()
    try:
        yield held
    finally:
        done.set()
        keeper.join()
        _release(held)


def is_held(database: Database, name: str, now: datetime) -> bool:
    with database.reading() as session:
        row = session.get(LeaseRow, name)
    return row is not None and row.expires_at > now


def _take(held: Lease) -> bool:
    with held.database.writing() as session:
        row, now = session.get(LeaseRow, held.name), held.clock()
        if row and row.expires_at > now:
            return False
        session.merge(LeaseRow(name=held.name, holder=held.holder, expires_at=now + held.term))
        return True


def _keep(held: Lease, done: threading.Event) -> None:
    with suppress(LeaseLost):
        while not done.wait(held.term.total_seconds() / 3):
            with suppress(StorageError):
                held.renew()


def _release(held: Lease) -> None:
    """Gives the lease up. If the database is away, it runs out by itself."""
    with suppress(StorageError), held.database.writing() as session:
        if (row := session.get(LeaseRow, held.name)) and row.holder == held.holder:
            session.delete(row)
