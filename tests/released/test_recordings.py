"""The routes, commands, settings, answers and stored data of the release are still there, and equal."""

import hashlib
import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa

from tests.released import bundled, running, story, surface
from tests.released.asking import calling
from tests.released.compare import faults, load
from tests.released.corrections import CORRECTIONS, REREADINGS
from tests.upgrade.rows import read_rows

MOST_SHOWN = 30


def assert_as_released(name, answers, also=()):
    if found := faults(load(name), answers, name, [*CORRECTIONS, *also]):
        lines = [f"{len(found)} differences from the release. A deliberate one goes into corrections.py.", *found]
        pytest.fail("\n".join(lines[: MOST_SHOWN + 1]), pytrace=False)


def test_openapi(client):
    assert_as_released("openapi", surface.openapi(client.get("/openapi.json").json()))


def test_commands():
    assert_as_released("commands", surface.commands())


def test_settings():
    assert_as_released("settings", surface.settings())


def test_answers_from_the_bundled_facts(home):
    with calling(home, bundled.TODAY, bundled=True) as caller:
        assert_as_released("bundled", caller.ask(bundled.QUESTIONS))


def test_exit_statuses_and_printed_json(tmp_path, monkeypatch):
    monkeypatch.setenv("DENAN_BUNDLED", "0")
    assert_as_released("runs", running.run_commands(tmp_path))


def test_the_story_told_anew(home):
    with calling(home, story.START, bundled=False) as caller:
        assert_as_released("steps", story.play(caller), REREADINGS)
        assert_as_released("ledger", caller.ask(story.QUESTIONS), REREADINGS)
        assert_as_released("beside", caller.ask(story.QUESTIONS_BESIDE))


def test_the_story_in_a_database_of_the_release(home):
    script = (story.STORED / "database.sql").read_text(encoding="utf-8")
    home.mkdir()
    with closing(sqlite3.connect(home / "ledger.sqlite3")) as connection:
        connection.executescript(script)
    with sa.create_engine(f"sqlite:///{home}/ledger.sqlite3", poolclass=sa.NullPool).connect() as connection:
        stored = {name: rows for name, rows in read_rows(connection).items() if rows}

    with calling(home, story.TODAY, bundled=False, token=script.partition("\n")[0].split()[-1]) as caller:
        with caller.tracker.database.reading() as session:
            assert read_rows(session.connection(), {name: list(rows[0]) for name, rows in stored.items()}) == stored
        assert_as_released("ledger", caller.ask(story.QUESTIONS))
        assert_as_released("beside", caller.ask(story.QUESTIONS_BESIDE))
        assert_as_released("ids", story.stored_ids(caller))
    assert running.run("verify") == {"exit": 0}


def test_the_story_in_an_export_of_the_release(home):
    assert running.run("restore", story.STORED / "export.zip") == {"exit": 0}
    with calling(home, story.TODAY, bundled=False) as caller:
        assert_as_released("ledger", caller.ask(story.QUESTIONS))
        for path in story.DOCUMENTS.iterdir():
            assert caller.tracker.ledger.original(hashlib.sha256(path.read_bytes()).hexdigest()) == path.read_bytes()
