import zipfile

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import exc, text
from sqlmodel import SQLModel

from service.errors import StorageError
from service.ledger.bundling import bundle
from service.ledger.resources import DATA
from tests.support.corpus import corpus_file
from tests.support.madeup import record, vacuum_notice


def test_the_bundled_facts_equal_a_fresh_ingest():
    stored = {path.name: path.read_text(encoding="utf-8") for path in (DATA / "facts").iterdir()}
    assert bundle(corpus_file("text").iterdir()) == stored, "run `make data`"


def test_the_originals_add_their_bytes_and_announce_no_change(tracker):
    before = tracker.ledger.timeline()
    for path in (corpus_file("text/2015*"), corpus_file("text/2022*")):
        found = record(tracker, path.read_bytes())
        assert (found.outcome, found.changes) == ("reread", [])
        assert tracker.ledger.original(found.sha256) == path.read_bytes()
    assert tracker.ledger.timeline().editions == before.editions


def test_the_migrations_give_the_tables_of_the_models(any_database, client, tracker):
    with tracker.database.reading() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), SQLModel.metadata) == []


@pytest.mark.parametrize(
    "statement", ["UPDATE entries SET actor = 'x'", "DELETE FROM statements", "DELETE FROM originals"]
)
def test_the_database_itself_refuses_to_rewrite_the_ledger(any_database, tracker, statement):
    record(tracker, vacuum_notice(tracker))
    with pytest.raises((exc.IntegrityError, StorageError), match="append-only"), tracker.database.writing() as session:
        session.connection().execute(text(statement))


def test_a_document_is_stored_whole_or_not_at_all(any_database, tracker, make_tracker):
    def fail(*_):
        raise RuntimeError("after the rows were written")

    tracker.ledger.listeners.append(fail)
    with pytest.raises(RuntimeError):
        record(tracker, vacuum_notice(tracker))
    for ledger in (tracker.ledger, make_tracker().ledger):
        assert (ledger.timeline().version, ledger.hashes_with_original()) == (2, set())


def test_a_second_start_and_a_second_ingest_add_nothing(any_database, tracker, make_tracker):
    content = vacuum_notice(tracker)
    record(tracker, content)
    again = make_tracker()
    assert (record(again, content, name="copy.txt").outcome, again.ledger.entries()) == (
        "unchanged",
        tracker.ledger.entries(),
    )


@pytest.fixture
def exported(tracker, denan, tmp_path):
    sha256 = record(tracker, vacuum_notice(tracker)).sha256
    denan("review", "correct", sha256, "title", "架空の題", "--row", "J60335-2-2(2026)", "--why", "test")
    assert denan("export", tmp_path / "ledger.zip").status == 0
    return tmp_path / "ledger.zip"


def test_export_and_restore_keep_everything(
    exported, tracker, denan, make_tracker, monkeypatch, tmp_path, any_database
):
    monkeypatch.setenv("DENAN_HOME", str(tmp_path / "new"))
    assert [denan("restore", exported).status, denan("restore", exported).status] == [0, 0]
    restored = make_tracker().ledger
    assert restored.entries() == tracker.ledger.entries()
    (sha256,) = restored.hashes_with_original()
    assert restored.original(sha256) == tracker.ledger.original(sha256)


def test_restore_never_overwrites_a_ledger(exported, denan, monkeypatch, tmp_path):
    monkeypatch.setenv("DENAN_HOME", str(tmp_path / "used"))
    denan("notices")
    run = denan("restore", exported)
    assert (run.status, "never overwritten" in run.err) == (1, True)


@pytest.mark.parametrize(
    ("member", "cause"),
    [("originals/", "does not match its hash"), ("entries", "not a whole export"), ("manifest", "not a whole export")],
)
def test_a_damaged_export_restores_nothing(exported, denan, make_tracker, monkeypatch, tmp_path, member, cause):
    with zipfile.ZipFile(exported) as whole, zipfile.ZipFile(tmp_path / "damaged.zip", "w") as damaged:
        for name in whole.namelist():
            damaged.writestr(name, whole.read(name)[: -9 if name.startswith(member) else None])
    monkeypatch.setenv("DENAN_HOME", str(tmp_path / "new"))
    run = denan("restore", tmp_path / "damaged.zip")
    assert (run.status, cause in run.err, make_tracker(bundled=False).ledger.entries()) == (1, True, [])
