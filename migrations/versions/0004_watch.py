"""Leases, and what the watcher remembers."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "leases",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("holder", sa.Text, nullable=False),
        sa.Column("expires_at", sa.DateTime, nullable=False),
    )
    op.create_table(
        "watch_sources",
        sa.Column("address", sa.Text, primary_key=True),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("retired", sa.Boolean, nullable=False),
        sa.Column("checked_at", sa.DateTime, nullable=False),
        sa.Column("succeeded_at", sa.DateTime),
        sa.Column("changed_at", sa.DateTime),
        sa.Column("failures", sa.Text, nullable=False),
    )
    op.create_table(
        "watch_resting_hosts",
        sa.Column("host", sa.Text, primary_key=True),
        sa.Column("until", sa.DateTime, nullable=False),
    )
    op.create_table(
        "watch_pages",
        *_version(),
        sa.Column("charset", sa.Text),
        sa.Column("content", sa.LargeBinary, nullable=False),
        sa.Column("had_entries", sa.Boolean, nullable=False),
    )
    op.create_table(
        "watch_files",
        *_version(),
        sa.Column("sha256", sa.Text),
        sa.Column("error", sa.Text),
        sa.Column("reader", sa.Text, nullable=False),
    )
    op.create_table(
        "consultations",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("title", sa.Text, nullable=False),
        sa.Column("link", sa.Text),
        sa.Column("announced", sa.Date),
        sa.Column("deadline", sa.DateTime),
        sa.Column("result_published", sa.Date),
        sa.Column("first_seen", sa.DateTime, nullable=False),
    )


def _version() -> list[sa.Column[str]]:
    return [
        sa.Column("address", sa.Text, primary_key=True),
        sa.Column("url", sa.Text, nullable=False),
        sa.Column("etag", sa.Text),
        sa.Column("modified", sa.Text),
    ]
