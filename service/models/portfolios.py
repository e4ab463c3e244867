"""Saved product lists."""

from datetime import date, datetime

from pydantic import Field

from service.models.checks import CheckHead
from service.models.common import Between, Coverage, MissingNotice, Model


class Portfolio(Model):
    name: str = Field(examples=["appliances"])
    saved_at: datetime
    saved_by: str
    lines: int = Field(description="One for each cited standard")


class Portfolios(Model):
    portfolios: list[Portfolio]


class SavedPortfolio(Portfolio):
    replaced: bool
    status: CheckHead = Field(description="As of today, without the lines")


class CitingItem(Model):
    """An item of a portfolio, and an edition that its citation fits, or the appendix or noise rule that it follows."""

    line: int
    sku: str = Field(examples=["VC-0042"])
    cited: str = Field(examples=["JIS C 9335-2-2:2004"])
    edition: str = Field(examples=["J60335-2-2(H20)"])
    made_on: date | None = Field(default=None, description="The item's own date of manufacture or import")
    product: str | None = Field(
        default=None, description="Its 電気用品名, in an event or where `edition` is an appendix or a noise rule"
    )


class TouchedItem(CitingItem):
    last_day: date | None = Field(description="After the notice: that of the text cited, or else of the edition")
    by_name: bool = Field(
        default=False, description="It does not cite `edition`, its product's rule, so `last_day` may not bind it"
    )


class TouchingNotice(Model):
    """`between` is set, and `number` null, for changes that a later table shows but whose notice is missing."""

    number: str | None = Field(examples=["20220816保局第1号"])
    effective: date | None
    between: Between | None
    last_days: dict[str, date | None] = Field(
        description="The items' editions, and the replaced texts that they cite, each with its last day afterwards"
    )
    items: list[TouchedItem]


class TouchingReport(MissingNotice):
    items: list[CitingItem] = Field(description="Those known to be touched; the report may not name them all")


class PortfolioNotices(Model):
    name: str
    notices: list[TouchingNotice] = Field(description="Those that touch an item, latest first")
    reported: list[TouchingReport] = Field(description="Missing notices that are reported to touch an item")
    coverage: Coverage
