"""Saved product lists. Citations are kept as written and matched when asked, so they follow the ledger."""

import sys
from collections.abc import Collection, Iterable, Iterator
from datetime import date, datetime
from itertools import islice
from typing import TypeVar

from sqlalchemy import ColumnElement, Text, delete, insert
from sqlmodel import Field, Session, SQLModel, col, select

from ingest.lists.items import Item
from ingest.messages import Message
from service.errors import NotFound
from service.ledger.portfolio_files import remove_file
from service.ledger.reach import is_in_reach, require_in_reach
from service.ledger.tables import Moment, Sentence, row_named

T = TypeVar("T")
_BATCH = 5_000
_ITEM_FIELDS = ("sheet", "line", "sku", "cited", "day", "problem")


class PortfolioRow(SQLModel, table=True):
    """A saved list. `layout` is JSON: how the file was read."""

    __tablename__ = "portfolios"

    name: str = Field(primary_key=True, sa_type=Text)
    saved_at: datetime = Field(sa_type=Moment)
    saved_by: str = Field(sa_type=Text)
    lines: int
    layout: str = Field(sa_type=Text)


class ItemRow(SQLModel, table=True):
    __tablename__ = "portfolio_items"

    portfolio: str = Field(primary_key=True, foreign_key="portfolios.name", sa_type=Text)
    ordinal: int = Field(primary_key=True)
    sheet: str | None = Field(default=None, sa_type=Text)
    line: int
    sku: str = Field(sa_type=Text)
    cited: str = Field(sa_type=Text)
    day: date | None = None
    problem: str | None = Field(default=None, sa_type=Sentence)


def hold_still(session: Session) -> None:
    """Makes all of a session's queries see one moment, if it is called first. SQLite does so by itself."""
    if session.get_bind().dialect.name == "postgresql":
        session.connection(execution_options={"isolation_level": "REPEATABLE READ"})


def portfolio_exists(session: Session, name: str) -> bool:
    return is_in_reach(name) and row_named(session, PortfolioRow, name) is not None


def find_portfolio(session: Session, name: str) -> PortfolioRow:
    require_in_reach(name)
    if (row := row_named(session, PortfolioRow, name)) is None:
        on_page = Message("No portfolio is named {name!r}. They are listed under “Check a list”.", name=name[:64])
        raise NotFound(
            "No portfolio is named {name!r}. See them with: denan portfolio list", name=name[:64], on_page=on_page
        )
    return row


def all_portfolios(session: Session) -> list[PortfolioRow]:
    """Those within the caller's reach."""
    return sorted(
        (row for row in session.exec(select(PortfolioRow)) if is_in_reach(row.name)), key=lambda row: row.name
    )


def add_portfolio(session: Session, row: PortfolioRow, items: Iterable[Item]) -> None:
    require_in_reach(row.name)
    session.add(row)
    session.flush()
    for batch in _batches(enumerate(items)):
        values = [dict(zip(_ITEM_FIELDS, item, strict=True), portfolio=row.name, ordinal=n) for n, item in batch]
        session.connection().execute(insert(ItemRow), values)


def remove_portfolio(session: Session, name: str) -> None:
    remove_file(session, name)
    session.connection().execute(delete(ItemRow).where(_items_in(name)))
    session.connection().execute(delete(PortfolioRow).where(col(PortfolioRow.name) == name))


def items_of(session: Session, name: str) -> list[Item]:
    query = select(*(getattr(ItemRow, field) for field in _ITEM_FIELDS)).where(_items_in(name))
    rows = session.connection().execute(query.order_by(ItemRow.ordinal).execution_options(yield_per=_BATCH))
    return [(sheet, line, sku, sys.intern(cited), day, problem) for sheet, line, sku, cited, day, problem in rows]


def citations_of(session: Session, name: str) -> list[str]:
    return list(session.exec(select(ItemRow.cited).where(_items_in(name)).distinct()))


def items_with(session: Session, name: str, citations: Collection[str]) -> list[tuple[int, str, str, date | None]]:
    """The line, SKU, citation and date of each item that has one of these citations, in the file's order."""
    query = select(ItemRow).where(_items_in(name))
    run = session.connection().execute
    rows = (row for some in _batches(citations) for row in run(query.where(col(ItemRow.cited).in_(some))))
    return [(row.line, row.sku, row.cited, row.day) for row in sorted(rows, key=lambda row: row.ordinal)]


def _items_in(name: str) -> ColumnElement[bool]:
    require_in_reach(name)
    return col(ItemRow.portfolio) == name


def _batches(values: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(values)
    while batch := list(islice(rest, _BATCH)):
        yield batch
