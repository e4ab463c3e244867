"""Saved product lists."""

from pydantic import Field

from service.models.common import Model


class CitingItem(Model):
    """An item of a portfolio, and an edition that its citation fits."""

    line: int
    sku: str = Field(examples=["VC-0042"])
    cited: str = Field(examples=["JIS C 9335-2-2:2004"])
    edition: str = Field(examples=["J60335-2-2(H20)"])
