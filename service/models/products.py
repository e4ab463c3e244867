"""A product of 別表第十 and its radio-noise rules."""

from datetime import date
from typing import Literal

from pydantic import Field

from service.models.common import Between, Model, Source
from service.rules.editions import EndBasis, Status


class Referral(Model):
    """A sentence of the chapter that sends the product on to a standard."""

    standard: str = Field(examples=["J55011(H27)"])
    valid_from: date | None
    own_limits_until: date | None = Field(description="The last day for the chapter's own limits instead")
    sources: list[Source]


class NoiseRule(Model):
    """A chapter of 別表第十 or a J-standard. `options` says which apply together."""

    chapter: int | None = Field(examples=[7])
    standard: str | None = Field(examples=[None])
    status: Status = Field(examples=["transitional"])
    valid_from: date | None
    valid_until: date | None = Field(examples=["2025-08-30"])
    valid_until_basis: EndBasis | None
    days_left: int | None
    uncertain: bool = Field(description="Ended by a notice that we lack, so it may still be in its grace period")
    referral: Referral | None
    editions: list[str] = Field(description="The editions of the standard, or of the referral, usable that day")


class NoiseOption(Model):
    """One whole way to comply: all of `rules`, which are chapter numbers and J-standards."""

    rules: list[str] = Field(examples=[["2", "5"]])
    valid_until: date | None


class ProductVersion(Model):
    """A product's rules from one change to the next: chapter numbers and J-standards."""

    on: date | None
    between: Between | None
    notice: str | None
    rules: list[str] = Field(examples=[["J55015"]], description="Empty where the row was removed")
    replaced: list[str] = Field(examples=[["7"]])
    replaced_until: date | None
    sources: list[Source]


class ProductName(Model):
    id: str = Field(examples=["蛍光ランプ(一般形)"])
    name: str = Field(examples=["蛍光ランプ"])
    detail: str | None = Field(examples=["一般形"])
    groups: list[str] = Field(description="The names above it in the table, outermost first")
    name_en: str | None = Field(description="Unofficial and model-labelled")


class Product(ProductName):
    match: Literal["exact", "suggested"] | None
    listed: bool
    noise: list[NoiseRule]
    options: list[NoiseOption] = Field(description="Usable that day; any one of them will do")
    next: ProductVersion | None
    notes: list[str]
    sources: list[Source]


class ProductHistory(Product):
    versions: list[ProductVersion]


class ProductChange(ProductName):
    """`lapse` is the end of a grace period: the rules in `old` were usable on the first day and are no longer."""

    action: Literal["add", "remove", "change", "lapse"]
    via_chapter: int | None = Field(description="Set where a chapter's sentence changed, not a table's row")
    old: list[str] = Field(examples=[["7"]])
    new: list[str] = Field(examples=[["J55015"]])
    old_until: date | None
    notices: list[str]
    between: Between | None
    sources: list[Source]
