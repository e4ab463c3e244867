"""Subscriptions to the weekly digest."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "subscriptions",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("address", sa.Text),
        sa.Column("webhook", sa.Text),
        sa.Column("language", sa.Text, nullable=False),
        sa.Column("portfolio", sa.Text),
        sa.Column("token", sa.Text, nullable=False, unique=True),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("created_by", sa.Text, nullable=False),
        sa.Column("next_week", sa.Date, nullable=False),
        sa.Column("sent_at", sa.DateTime),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("failures", sa.Integer, nullable=False),
        sa.Column("retry_at", sa.DateTime),
        sa.Column("error", sa.Text),
    )
