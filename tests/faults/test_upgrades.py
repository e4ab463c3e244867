import json
import shutil
import subprocess
from datetime import date

import pytest
from sqlalchemy import inspect, text

from service.errors import StorageError
from service.ledger import codec, schema
from service.ledger.bundled import load_bundled
from service.ledger.bundling import bundle
from service.ledger.resources import DATA, MIGRATIONS
from tests.faults import child
from tests.support.madeup import notice, record, row, vacuum_notice

pytestmark = [pytest.mark.slow, pytest.mark.cold]


def test_a_database_from_a_newer_version_is_refused_untouched(any_database, tracker, home, request):
    def content():
        if any_database == "sqlite":
            return {path.name: path.read_bytes() for path in home.iterdir()}
        dump = [request.getfixturevalue("cluster").bin / "pg_dump", tracker.settings.database_url]
        lines = subprocess.run(dump, check=True, capture_output=True).stdout.splitlines()
        return [line for line in lines if b"restrict " not in line]  # pg_dump's own random key

    with tracker.database.writing() as session:
        session.connection().execute(text("UPDATE alembic_version SET version_num = '9999'"))
    tracker.close()
    before = content()
    for command in (["applies"], ["token", "create"], ["verify"], ["serve", "--port", "0"]):
        ended = child.run(*command)
        assert (ended.status, "schema 9999, from a newer denan-tracker" in ended.output) == (1, True)
    assert content() == before


@pytest.fixture
def upgrade(tracker, tmp_path, monkeypatch):
    """upgrade(line, ...): runs one more migration with that body."""

    def run(*lines):
        folder, last = shutil.copytree(MIGRATIONS, tmp_path / "migrations"), schema.revisions()[-1]
        head = f"import sqlalchemy as sa\nfrom alembic import op\nrevision, down_revision = '9000', '{last}'\ndef upgrade():"
        (folder / "versions" / "9000_test.py").write_text("\n    ".join([head, *lines]))
        monkeypatch.setattr(schema, "MIGRATIONS", folder)
        schema.migrate(tracker.database)

    return run


def test_a_migration_that_fails_half_way_changes_nothing(any_database, upgrade, tracker):
    with pytest.raises(ZeroDivisionError):
        upgrade("op.create_table('half', sa.Column('id', sa.Integer))", "1 / 0")
    assert not inspect(tracker.database.engine).has_table("half")


def test_a_batch_migration_that_loses_the_triggers_is_undone(upgrade, denan):
    with pytest.raises(StorageError, match="entries_no_delete"):
        upgrade("with op.batch_alter_table('entries', recreate='always') as t: t.add_column(sa.Column('x', sa.Text))")
    assert denan("verify").status == 0


def test_a_batch_migration_keeps_the_rows_that_cascade_from_its_table(upgrade, tracker):
    upgrade(
        "op.execute('CREATE TABLE lists (id INTEGER PRIMARY KEY)')",
        "op.execute('CREATE TABLE items (list INTEGER REFERENCES lists (id) ON DELETE CASCADE)')",
        "op.execute('INSERT INTO lists VALUES (1)'); op.execute('INSERT INTO items VALUES (1)')",
        "with op.batch_alter_table('lists', recreate='always') as t: t.add_column(sa.Column('x', sa.Text))",
    )
    with tracker.database.writing() as session:
        run = session.connection().exec_driver_sql
        assert run("SELECT count(*) FROM items").scalar() == 1
        run("DELETE FROM lists")
        assert run("SELECT count(*) FROM items").scalar() == 0


def test_a_batch_migration_keeps_every_key_and_index_of_our_tables(upgrade, tracker):
    def structure():
        found = inspect(tracker.database.engine)
        parts = (found.get_pk_constraint, found.get_foreign_keys, found.get_unique_constraints, found.get_indexes)
        guarded = {"originals", "entries", "statements", "alembic_version"}
        return {name: [part(name) for part in parts] for name in found.get_table_names() if name not in guarded}

    before = structure()
    add = "t.add_column(sa.Column('x', sa.Text))"
    upgrade(*(f"with op.batch_alter_table('{name}', recreate='always') as t: {add}" for name in before))
    assert structure() == before


def newer_facts(folder, old, new):
    """The bundled facts as a better parser might read them."""
    for path in shutil.copytree(DATA / "facts", folder).iterdir():
        first, *lines = path.read_text(encoding="utf-8").replace(old, new).rstrip("\n").split("\n")
        head = json.loads(first) | {"digest": codec.digest(map(codec.from_line, lines))}
        path.write_text("\n".join([json.dumps(head), *lines]), encoding="utf-8")
    return folder


def test_newer_bundled_facts_merge_and_leave_the_users_records_alone(
    any_database, tracker, make_tracker, denan, tmp_path
):
    record(tracker, vacuum_notice(tracker))
    assert (
        denan(
            "review", "correct", "20220816保局第1号", "title", "架空の題", "--row", "J60335-2-2(H20)", "--why", "test"
        ).status
        == 0
    )
    before = tracker.ledger.entries()
    folder = newer_facts(tmp_path / "facts", "電気アイロン", "架空のアイロン")
    for _ in range(2):
        load_bundled(tracker.ledger, folder)
    ledger = make_tracker().ledger  # a replica that still has the older facts
    assert ledger.entries()[: len(before)] == before
    assert {(one.actor, one.action) for one in ledger.entries()[len(before) :]} == {("bundled", "read")}
    assert ledger.entries() == tracker.ledger.entries()
    titles = {key: one.on(date(2026, 6, 1)).row.title for key, one in ledger.timeline().editions.items()}
    assert (titles["J60335-2-2(H20)"], "J60335-2-2(2026)" in titles) == ("架空の題", True)
    assert any("架空のアイロン" in title for title in titles.values())
    assert (ledger.timeline().holds, denan("verify").status) == ({}, 0)


def test_newer_facts_bring_new_documents_and_spare_one_that_the_user_ingested(any_database, empty, tmp_path):
    (path := tmp_path / "notice.txt").write_bytes(notice("2026-06-01", [(row("J60001(2026)"), None)]))
    record(empty, path.read_bytes())
    (own,) = empty.ledger.entries()
    folder = shutil.copytree(DATA / "facts", tmp_path / "facts")
    (folder / "own.jsonl").write_text(
        bundle([path])["notice.jsonl"].replace('"digest": "', '"digest": "x'), encoding="utf-8"
    )
    load_bundled(empty.ledger, folder)
    assert empty.ledger.timeline().documents[own.sha256].entries == (own,)
    assert len(empty.ledger.timeline().documents) == 3
