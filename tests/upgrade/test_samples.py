"""What each earlier version stored still opens, whole."""

import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa

from service.ledger.database import Database
from service.ledger.schema import migrate, revisions
from service.settings import Settings
from tests.upgrade.make_sample import SAMPLES
from tests.upgrade.rows import read_rows, write_rows

pytestmark = pytest.mark.cold


def assert_answers(denan):
    editions = denan("applies", "2025-01-01", "--json").json["editions"]
    assert [(one["id"], one["status"], one["valid_until"]) for one in editions] == [
        ("J60001(H20)", "transitional", "2027-05-31"),
        ("J60001(2024)", "current", None),
        ("J60002(H20)", "current", None),
    ]
    assert editions[1]["title"] == "架空の題"
    noise = denan("applies", "2024-12-31", "架空灯", "--json").json["products"][0]["noise"]
    assert [(rule["standard"] or rule["chapter"], rule["status"]) for rule in noise] == [
        ("J55015", "current"),
        (7, "transitional"),
    ]
    assert [hold["cause"] for one in denan("review", "list", "--json").json["documents"] for hold in one["holds"]] == [
        "no_day"
    ]
    assert len(denan("history", "J59999", "--json").json["documents"]) == 2
    assert denan("search", "架空の本文", "--json").json["total"] == 1


@pytest.mark.parametrize("revision", revisions())
def test_a_database_of_each_version_opens_whole(any_database, home, make_tracker, denan, monkeypatch, revision):
    monkeypatch.setenv("DENAN_BUNDLED", "0")
    home.mkdir()
    with closing(sqlite3.connect(home / "ledger.sqlite3")) as connection:
        connection.executescript((SAMPLES / f"{revision}.sql").read_text(encoding="utf-8"))
    with sa.create_engine(f"sqlite:///{home}/ledger.sqlite3", poolclass=sa.NullPool).connect() as connection:
        stored = {name: rows for name, rows in read_rows(connection).items() if rows}
    if any_database == "postgres":
        migrate(database := Database(Settings()), revision)
        with database.writing() as session:
            write_rows(session.connection(), stored)
        database.close()

    with make_tracker().database.reading() as session:
        assert read_rows(session.connection(), {name: list(rows[0]) for name, rows in stored.items()}) == stored
    assert_answers(denan)
    assert "erp" in denan("token", "list").out
    assert denan("changes", "--json").status == 0
    if revision >= "0002":
        assert denan("portfolio", "status", "lamps", "--on", "2025-01-01", "--json").json["lines"][0]["sku"] == "0042"


def test_an_export_of_the_first_format_restores(any_database, denan, monkeypatch):
    monkeypatch.setenv("DENAN_BUNDLED", "0")
    assert denan("restore", SAMPLES / "export-1.zip").status == 0
    assert_answers(denan)
