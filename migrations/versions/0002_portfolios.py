"""Portfolios: saved product lists."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "portfolios",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("saved_at", sa.DateTime, nullable=False),
        sa.Column("saved_by", sa.Text, nullable=False),
        sa.Column("lines", sa.Integer, nullable=False),
        sa.Column("layout", sa.Text, nullable=False),
    )
    op.create_table(
        "portfolio_items",
        sa.Column("portfolio", sa.Text, sa.ForeignKey("portfolios.name"), primary_key=True),
        sa.Column("ordinal", sa.Integer, primary_key=True),
        sa.Column("sheet", sa.Text),
        sa.Column("line", sa.Integer, nullable=False),
        sa.Column("sku", sa.Text, nullable=False),
        sa.Column("cited", sa.Text, nullable=False),
        sa.Column("day", sa.Date),
        sa.Column("problem", sa.Text),
    )
