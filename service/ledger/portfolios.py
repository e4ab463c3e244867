"""Saved product lists. Citations are kept as written and matched when asked, so they follow the ledger."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date, datetime
from itertools import islice
from typing import TypeVar

from sqlalchemy import Text
from sqlmodel import Field, Session, SQLModel, col, select

from service.ledger.tables import Moment

T = TypeVar("T")
_BATCH = 5_000


class PortfolioRow(SQLModel, table=True):
    """`layout` is JSON: how the file was read."""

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
    problem: str | None = Field(default=None, sa_type=Text)


def portfolio_exists(session: Session, name: str) -> bool:
    return name.isprintable() and session.get(PortfolioRow, name) is not None


def citations_of(session: Session, name: str) -> list[str]:
    return list(session.exec(select(ItemRow.cited).where(ItemRow.portfolio == name).distinct()))


def items_with(session: Session, name: str, citations: Collection[str]) -> list[tuple[int, str, str]]:
    """The line, SKU and citation of each item that has one of these citations, in the file's order."""
    query = select(ItemRow.ordinal, ItemRow.line, ItemRow.sku, ItemRow.cited).where(ItemRow.portfolio == name)
    found = (row for some in _batches(citations) for row in session.exec(query.where(col(ItemRow.cited).in_(some))))
    return [(line, sku, cited) for _, line, sku, cited in sorted(found)]


def _batches(values: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(values)
    while batch := list(islice(rest, _BATCH)):
        yield batch
