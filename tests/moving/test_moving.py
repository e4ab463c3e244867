"""`export --all` and `restore`, between real databases of both kinds."""

import base64
import json
import sqlite3
import stat
import zipfile
from contextlib import closing
from datetime import date, datetime
from functools import partial
from itertools import count
from pathlib import Path
from unittest import mock

import pytest
from fastapi.testclient import TestClient
from standardwebhooks import Webhook

from service.ledger import beside
from service.ledger.archive import export
from service.ledger.database import Database
from service.ledger.schema import revisions
from service.ledger.store import Ledger
from service.notify.digest.sending import send_due
from service.notify.webhooks import management
from service.notify.webhooks.courier import Courier
from service.notify.webhooks.sending import Sender
from service.notify.webhooks.settings import WebhookSettings
from service.settings import Settings, load
from service.settings.mail import MailSettings
from service.usecases.feed.reading import changes
from service.usecases.subscriptions import add_subscription
from service.watch.run import watch
from service.web.app import create_app
from tests.digest.conftest import clock, mailbox, make_mailbox, make_receiver, portfolio, receiver  # noqa: F401
from tests.support import madeup
from tests.support.madeup import notice, record, row
from tests.upgrade.make_sample import SAMPLES
from tests.upgrade.rows import read_rows, tables
from tests.upgrade.test_samples import assert_answers

# ruff: noqa: F811
LEDGER = ("originals", "entries", "statements")
OLD = row("J60001(H20)")


@pytest.fixture(autouse=True)
def unbundled(home, monkeypatch):
    monkeypatch.setenv("DENAN_BUNDLED", "0")


@pytest.fixture
def switch(request, monkeypatch, tmp_path):
    """Points the settings at a new database."""
    numbers = count()

    def to(kind):
        monkeypatch.setenv("DENAN_HOME", str(tmp_path / f"home-{next(numbers)}"))
        url = request.getfixturevalue("cluster").new_database() if kind == "postgres" else ""
        monkeypatch.setenv("DENAN_DATABASE_URL", url)

    return to


@pytest.fixture
def move(denan, switch, tmp_path):
    def to(kind):
        assert denan("export", "--all", tmp_path / "all.zip").status == 0
        switch(kind)
        run = denan("restore", tmp_path / "all.zip")
        assert run.status == 0, run.err
        return run

    return to


def rows(tracker):
    with tracker.database.reading() as session:
        return {
            name: found for name, found in read_rows(session.connection()).items() if name not in beside.LEFT_BEHIND
        }


def open_sample(home, revision="0009"):
    home.mkdir()
    with closing(sqlite3.connect(home / "ledger.sqlite3")) as connection:
        connection.executescript((SAMPLES / f"{revision}.sql").read_text(encoding="utf-8"))


def test_every_table_is_carried_or_named_as_left_behind(empty):
    with empty.database.reading() as session:
        found = sorted(tables(session.connection()))
    assert found == sorted([*LEDGER, *beside.CARRIED, *beside.LEFT_BEHIND]), (
        "Name each table in CARRIED or LEFT_BEHIND of service/ledger/beside.py."
    )


@pytest.mark.parametrize(("first", "second"), [("sqlite", "postgres"), ("postgres", "sqlite")])
def test_work_goes_on_after_a_move_with_nothing_lost_or_sent_twice(
    switch, move, make_tracker, clock, denan, portfolio, mailbox, receiver, site, first, second
):
    def send(tracker):
        send_due(tracker, load(MailSettings))
        Courier(tracker, Sender(WebhookSettings())).deliver()

    switch(first)
    old = make_tracker(clock)
    record(old, madeup.table([OLD]), "2023-01-01")
    portfolio({"灯-1": OLD[0]}, "lamps"), portfolio({"B": OLD[0]}, "others")
    token = denan("token", "create", "supplier", "--scope", "read", "--portfolio", "lamps").out.strip()
    secret = management.add_webhook(old, "erp", receiver.url, "tester", incidents=True).secret
    add_subscription(old, "tester", address="qa@example.com", first_week=date(2025, 12, 29))
    record(old, notice("2024-06-01", [(row("J60002(2024)"), None)]))
    record(old, notice("2025-01-01", [(row("J60003(2025)"), None)], dated=False))  # held, so an incident
    watch(old, wait=clock.wait)  # the site has no such page, so another
    send(old)
    cursor, mails, sent = changes(old).cursor, len(mailbox.mails), len(receiver.requests)
    assert (mails, {request.json["type"] for request in receiver.requests} >= {"document.held"}) == (2, True)
    record(old, notice("2025-06-01", [(row("J60004(2025)"), None)]))
    waiting = [event.id for event in changes(old, cursor).events]

    move(second)
    new = make_tracker(clock)
    assert rows(new) == rows(old)
    watch(new, wait=clock.wait)
    send(new)
    assert len(mailbox.mails) == mails
    assert [request.json["data"]["id"] for request in receiver.requests[sent:]] == waiting != []
    web = TestClient(create_app(new), headers={"Authorization": f"Bearer {token}"})
    assert [event["id"] for event in web.get("/v1/changes", params={"after": cursor}).json()["events"]] == waiting
    assert [web.get(f"/v1/portfolios/{name}").status_code for name in ("lamps", "others")] == [200, 403]

    ping = management.ping(new, "erp")
    clock.move(days=7)
    send(new)
    assert len(mailbox.mails) == mails + 1
    assert management.list_deliveries(new, "erp").deliveries[0].id == ping.id == receiver.requests[-1].id
    last = receiver.requests[-1]
    assert last.headers["webhook-signature"] == Webhook(secret).sign(last.id, clock(), last.body.decode())
    assert denan("verify").status == 0


def test_every_column_of_every_table_goes_there_and_back(empty, make_tracker, move):
    """Its rows are made from the schema, so a new column is covered at once."""
    values = {str: '架空\n\u2028"', int: 7, bool: True, bytes: bytes(range(256)), date: date(2026, 2, 28)}
    values[datetime] = datetime.fromisoformat("2026-02-28T23:59:59.000001")
    with empty.database.writing() as session:
        for table in beside.carried_tables(connection := session.connection()):
            connection.execute(table.delete())
            connection.execute(table.insert(), {column.name: values[column.type.python_type] for column in table.c})
    before = rows(empty)
    assert all(before[name] for name in beside.CARRIED)
    for kind in ("postgres", "sqlite"):
        with mock.patch("service.cli.commands.restore.list_webhooks"):  # its made-up format cannot be shown
            move(kind)
        assert rows(make_tracker()) == before


@pytest.mark.cold
@pytest.mark.parametrize("revision", revisions()[3:])
def test_an_export_of_an_older_schema_restores_as_that_database_would_upgrade(
    home, tmp_path, make_tracker, switch, denan, clock, revision
):
    open_sample(home, revision)
    with closing(Database(Settings())) as database:
        with database.reading() as session:
            names = [name for name in tables(session.connection()) if name in beside.CARRIED]
        with mock.patch.object(beside, "carried_tables", partial(beside.carried_tables, names=names)):
            export(Ledger(database, [], clock), tmp_path / "old.zip", everything=True)
    upgraded = rows(make_tracker())
    switch("sqlite")
    assert denan("restore", tmp_path / "old.zip").status == 0
    restored = rows(make_tracker())
    assert [restored[name] for name in beside.CARRIED] == [upgraded[name] for name in beside.CARRIED]


def test_the_first_export_of_the_second_format_restores(any_database, denan):
    run = denan("restore", Path(__file__).with_name("export-2.zip"))
    assert "Portfolios: 1. Tokens: 4. Subscriptions: 1. Webhooks: 1." in run.out
    assert_answers(denan)
    assert denan("portfolio", "status", "lamps", "--on", "2025-01-01", "--json").json["lines"][0]["sku"] == "0042"


@pytest.fixture
def exported(home, denan, tmp_path):
    open_sample(home)
    assert denan("export", "--all", tmp_path / "all.zip").status == 0
    return tmp_path / "all.zip"


def test_the_file_is_private_and_a_plain_export_holds_no_secret(exported, denan):
    exported.chmod(0o644)
    assert "holds secrets" in denan("export", "--all", exported).err
    assert stat.S_IMODE(exported.stat().st_mode) == 0o600
    assert denan("export", exported).err == ""
    with zipfile.ZipFile(exported) as archive:
        manifest = json.loads(archive.read("manifest.json"))
        assert (manifest["format"], list(manifest)) == (1, ["format", "entries", "originals"])
        assert not any(b"whsec_" in archive.read(name) for name in archive.namelist())


def test_an_entry_that_arrives_meanwhile_is_left_out_with_its_events(
    any_database, empty, tmp_path, switch, denan, make_tracker
):
    record(empty, madeup.table([OLD]), "2023-01-01")
    before, write_table, late = rows(empty), beside.write_table, [notice("2024-06-01", [(row("J60002(2024)"), None)])]

    def interrupted(*arguments):
        if late:
            record(empty, late.pop())
        return write_table(*arguments)

    with mock.patch.object(beside, "write_table", interrupted):
        export(empty.ledger, tmp_path / "all.zip", everything=True)
    assert rows(empty)["events"] != before["events"]
    switch("sqlite")
    denan("restore", tmp_path / "all.zip")
    assert rows(make_tracker()) == before


def test_encrypted_secrets_stay_so_and_restore_asks_for_their_key(exported, denan, move, monkeypatch, tmp_path):
    monkeypatch.setenv("DENAN_WEBHOOK_KEY", key := base64.b64encode(bytes(32)).decode())
    denan("webhook", "encrypt")
    monkeypatch.delenv("DENAN_WEBHOOK_KEY")
    assert "DENAN_WEBHOOK_KEY is not set" in move("sqlite").err
    with zipfile.ZipFile(exported) as archive:
        assert b"whsec_" not in archive.read("tables/webhooks.jsonl")
    monkeypatch.setenv("DENAN_WEBHOOK_KEY", key)
    assert denan("webhook", "list", "--json").json["webhooks"][0]["warning"] is None


@pytest.mark.parametrize("kind", ["sqlite", "postgres"])
def test_a_database_in_use_is_left_as_it_is(exported, switch, denan, make_tracker, kind):
    switch(kind)
    denan("token", "create", "mine")
    before, run = rows(make_tracker()), denan("restore", exported)
    assert (run.status, "already has rows in tokens" in run.err, rows(make_tracker())) == (1, True, before)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("member", "change", "cause"),
    [
        ("tables/tokens", lambda text: text.partition("\n")[2], "rows of tokens are missing"),
        ("tables/tokens", lambda text: text.replace('"portfolios"', '"x"'), "a row of tokens differs in portfolios"),
        ("tables/events", lambda text: text[:-9], "not a whole export"),
        ("tables/events", lambda text: text * 2, "not a whole export"),
        ("tables/portfolios", lambda text: text.replace("lamps", "other"), "not a whole export"),
        ("tables/portfolio_items", lambda text: text.replace("0042", r"\u0000"), "portfolio_items does not fit"),
        ("manifest", lambda text: text.replace('"feed"', '"food"'), "not a whole export"),
        ("manifest", lambda text: text.replace(f'"{revisions()[-1]}"', '"9999"'), "newer denan-tracker"),
    ],
)
def test_an_export_that_cannot_be_restored_whole_stores_nothing(
    exported, switch, denan, make_tracker, tmp_path, member, change, cause
):
    with zipfile.ZipFile(exported) as whole, zipfile.ZipFile(tmp_path / "changed.zip", "w") as changed:
        for name in whole.namelist():
            changed.writestr(name, change(whole.read(name).decode()) if name.startswith(member) else whole.read(name))
    switch("postgres" if "does not fit" in cause else "sqlite")
    before, run = rows(make_tracker()), denan("restore", tmp_path / "changed.zip")
    assert (run.status, cause in " ".join(run.err.split()), rows(make_tracker())) == (1, True, before), run.err
