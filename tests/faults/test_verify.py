from dataclasses import replace

import pytest
from sqlalchemy import text

from ingest.blocks import Position, Problem
from ingest.extraction import extract
from service.usecases.ingest import Upload, ingest
from tests.support.madeup import record, vacuum_notice

pytestmark = [pytest.mark.slow, pytest.mark.cold]


def damage(tracker, table, statement):
    """As a failing disk would: past the triggers, which are there again afterwards."""
    with tracker.database.writing(migrating=True) as session:
        run = session.connection().exec_driver_sql
        if tracker.database.is_sqlite:
            triggers = run(f"SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = '{table}'").all()
            before, after = [f"DROP TRIGGER {name}" for name, _ in triggers], [sql for _, sql in triggers]
        else:
            before, after = ([f"ALTER TABLE {table} {switch} TRIGGER ALL"] for switch in ("DISABLE", "ENABLE"))
        for one in (*before, statement, *after):
            run(one)


def test_a_whole_ledger_passes(any_database, tracker, denan):
    sha256 = record(tracker, vacuum_notice(tracker)).sha256
    assert (
        denan("review", "correct", sha256, "title", "架空の題", "--row", "J60335-2-2(2026)", "--why", "test").status
        == 0
    )
    run = denan("verify", "--json")
    assert (run.status, run.json) == (
        0,
        {"entries": 4, "originals": 1, "without_original": 2, "faults": [], "notes": []},
    )


@pytest.mark.parametrize(
    ("table", "statement", "fault"),
    [
        ("originals", "UPDATE originals SET content = substr(content, 2)", "does not match its hash"),
        ("originals", "DELETE FROM originals", "is missing"),
        (
            "statements",
            "UPDATE statements SET body = replace(body, '2025-08-30', '2026-08-30')",
            "do not match their digest",
        ),
        ("statements", "DELETE FROM statements WHERE entry_id = 3 AND ordinal = 1", "entry 3, from made-up.txt"),
        ("statements", "UPDATE statements SET body = substr(body, 2) WHERE entry_id = 3", "Entry 3 cannot be read"),
        ("entries", "UPDATE entries SET action = 'unheard' WHERE id = 3", "Entry 3 cannot be read"),
        ("entries", "DELETE FROM entries WHERE id = 1", "Entry 1 is missing"),
    ],
)
def test_damage_is_found(any_database, tracker, denan, table, statement, fault):
    record(tracker, vacuum_notice(tracker))
    damage(tracker, table, statement)
    run = denan("verify")
    assert (run.status, fault in run.out) == (1, True)
    if "cannot be read" in fault:
        assert "`denan verify` names it" in denan("applies").err


def test_a_lost_trigger_is_found(any_database, tracker, denan):
    with tracker.database.writing() as session:
        session.connection().execute(
            text("DROP TRIGGER entries_no_delete" + " ON entries" * (any_database == "postgres"))
        )
    assert "entries_no_delete" in denan("verify", "--json").json["faults"][0]


def test_overwritten_pages_are_found(tracker, denan, home):
    tracker.close()
    with (home / "ledger.sqlite3").open("r+b") as file:
        file.seek(-40_000, 2)
        file.write(b"\xff" * 9_000)
    run = denan("verify")
    assert (run.status, "whole" in run.out) == (1, False)


def test_rows_that_the_original_does_not_give_are_found_and_mended_by_an_ingest(any_database, tracker, denan):
    content = vacuum_notice(tracker)
    misread = replace(extract(vacuum_notice(tracker, until="2030-05-31")), sha256=extract(content).sha256)
    ingest(tracker.ledger, [Upload("made-up.txt", content, misread)], "tester")
    (fault,) = denan("verify", "--json").json["faults"]
    assert "another timeline than the stored rows: J60335-2-2(2022)" in fault
    record(tracker, content)
    assert denan("verify").status == 0


def test_a_reading_that_differs_in_no_answer_is_a_note(tracker, denan):
    read = extract(content := vacuum_notice(tracker))
    remark = Problem("A remark that only an older version made.", Position(), touches_facts=False)
    ingest(
        tracker.ledger, [Upload("made-up.txt", content, replace(read, statements=(*read.statements, remark)))], "tester"
    )
    run = denan("verify", "--json")
    assert (run.status, len(run.json["notes"])) == (0, 1)


def test_no_ledger_is_not_a_whole_one(denan):
    run = denan("verify")
    assert (run.status, "holds no ledger" in run.err) == (1, True)
