"""How made-up notices and tables move the answers, and when they are held."""

from datetime import UTC, date, datetime

import pytest

from service.errors import Conflict
from service.usecases.applies import applies
from service.usecases.coverage import coverage
from service.usecases.diff import diff
from tests.support import madeup
from tests.support.corpus import corpus_file
from tests.support.madeup import ending, notice, omitted, printed_rows, record, row
from tests.support.pdfs import comparison_pdf

A, B, C = row("J60001(H20)"), row("J60002(H20)"), row("J60003(H20)")
GRACE = "ただし、1年間は、なお従前の例によることができる。"


def ask(tracker, day, query=None):
    return applies(tracker.ledger.timeline(), date.fromisoformat(day), query)


def edition(tracker, day, query):
    return ask(tracker, day, query).editions[0]


@pytest.fixture
def small(empty):
    record(empty, madeup.table([A, B, C]), "2023-01-01")
    return empty


@pytest.fixture
def later(tracker):
    """The bundled table some years on: rows vanish, appear and gain end dates."""
    tables = printed_rows(tracker, "2022-08-31")
    first = tables[1]
    del first["J60335-2-2(H20)"], first["J60400(H29)"]
    first["J62368-1(2020)"] = ending(first["J62368-1(2020)"], "2026-04-30")
    first["J62368-1(2023)"] = row("J62368-1(2023)", jis_year=2021)
    return [list(rows.values()) for rows in tables.values()]


@pytest.mark.parametrize(
    ("old", "clause", "until", "basis"),
    [(A, "", "2023-12-31", "removal"), (A, GRACE, "2024-12-31", "computed"), (ending(A, "2025-06-30"), GRACE, "2025-06-30", "printed")],
)  # fmt: skip
def test_the_end_of_a_removed_row(empty, old, clause, until, basis):
    record(empty, madeup.table([old, B]), "2023-01-01")
    record(empty, notice("2024-01-01", [(None, old)], clause=clause))
    found = edition(empty, "2024-01-01", A[0])
    assert (str(found.valid_until), found.valid_until_basis, found.listed) == (until, basis, False)
    assert found.status == ("expired" if basis == "removal" else "transitional")


def test_a_row_that_prints_only_what_changes(small):
    record(
        small,
        notice("2024-01-01", [((A[0], "(略)", "(略)", "(略) 令和8年1月31日まで有効"), (A[0], "(略)", "(略)", "(略)"))]),
    )
    found = edition(small, "2024-01-01", A[0])
    assert (found.title, found.text, found.basis, str(found.valid_until)) == (
        A[1],
        A[2],
        "IEC 60001(2008)",
        "2026-01-31",
    )


def test_a_text_replaced_under_the_same_id_keeps_its_grace(small):
    record(small, notice("2024-01-01", [(row(A[0], jis_year=2023), A)], clause=GRACE))
    found = edition(small, "2024-01-01", A[0])
    assert (found.text, [(one.text, str(one.valid_until)) for one in found.earlier_texts]) == (
        "JIS C 60001:2023",
        [(A[2], "2024-12-31")],
    )


def test_notices_of_one_day_go_by_their_numbers(small):
    first, second = ending(A, "2025-01-01"), ending(A, "2026-01-01")
    assert record(small, notice("2024-01-01", [(second, first)], number="20231220保局第10号")).state == "held"
    assert len(record(small, notice("2024-01-01", [(first, A)], number="20231220保局第9号")).released) == 1
    assert str(edition(small, "2024-01-01", A[0]).valid_until) == "2026-01-01"


@pytest.mark.parametrize(
    ("pair", "named"),
    [((None, ending(A, "2023-06-30")), A[0]), ((None, row(A[0], jis_year=2015)), A[0]), ((B, None), B[0]), (omitted(B[0], "J60009(2023)"), "J60009(2023)")],
)  # fmt: skip
def test_a_notice_after_a_missed_one_is_held_and_changes_nothing(small, pair, named):
    before = small.ledger.timeline().editions
    found = record(small, notice("2024-01-01", [pair, (row("J60004(2024)"), None)]))
    assert (found.state, [(hold.cause, hold.row) for hold in found.holds]) == ("held", [("old_column", named)])
    assert small.ledger.timeline().editions == before
    assert "1 document waits for review" in ask(small, "2023-01-01").coverage.warning


def test_a_misread_title_blocks_nothing(small):
    misread = row(A[0], title="架空の機器の個別要求事頂")
    assert record(small, notice("2024-01-01", [(ending(misread, "2025-01-01"), misread)])).state == "accepted"
    (changed,) = diff(small.ledger.timeline(), date(2023, 1, 1), date(2024, 1, 1)).changed
    assert ([one.field for one in changed.fields], changed.title) == (["valid_until"], A[1])
    assert "事頂" in changed.notes[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(notice("2024-01-01", [(None, A)], dated=False), "no_day"), (notice("2024-01-01", [(None, A)], number="(案)"), "no_number"),
     (madeup.table([A]), "no_day"), (notice("2024-01-01", [((*A[:3], "令和7年2月30日まで有効"), A)]), "unreadable"),
     (notice("2024-01-01", [(None, A)], promulgated="2024-02-01"), "implausible")],
)  # fmt: skip
def test_what_else_is_held(small, content, cause):
    assert [hold.cause for hold in record(small, content).holds] == [cause]


def test_a_day_given_later_releases_the_notice(small):
    content = notice("2024-01-01", [(None, A)], dated=False)
    record(small, content)
    found = record(small, content, "2024-03-01")
    assert (found.outcome, found.state, str(edition(small, "2024-03-01", A[0]).valid_until)) == (
        "dated",
        "accepted",
        "2024-02-29",
    )


def test_a_second_copy_that_says_something_else_is_held(small):
    record(small, notice("2024-01-01", [(ending(A, "2025-01-01"), A)]))
    assert [hold.cause for hold in record(small, notice("2024-01-01", [(ending(A, "2025-07-01"), A)])).holds] == [
        "other_copy"
    ]
    assert [hold.row for hold in record(small, madeup.table([A, B]), "2023-01-01").holds] == [C[0]]


@pytest.mark.parametrize("year", range(2011, 2015))  # several, since the order of their hashes must not matter
def test_a_copy_with_a_misread_old_column_does_not_displace_the_good_one(small, year):
    record(small, notice("2024-01-01", [(ending(A, "2025-01-01"), A)]))
    found = record(small, notice("2024-01-01", [(ending(A, "2025-01-01"), row(A[0], jis_year=year))]))
    assert (found.newly_held, str(edition(small, "2024-01-01", A[0]).valid_until)) == ([], "2025-01-01")


def test_a_notice_from_before_all_that_is_known_contradicts_nothing(tracker):
    assert record(tracker, notice("2016-11-01", [(row("J60065(H28)"), None)])).state == "accepted"
    assert edition(tracker, "2017-01-01", "J60065(H28)").status == "current"
    assert (len(ask(tracker, "2022-08-30").editions), tracker.ledger.timeline().holds) == (358, {})


def test_a_newer_table_brings_the_ledger_up_to_date(tracker, later):
    found = record(tracker, madeup.table(*later), "2026-12-01")
    assert (found.state, len(found.changes), str(found.verified_through)) == ("accepted", 4, "2026-12-01")
    answer = ask(tracker, "2026-12-01", "J62368-1")
    assert [(one.status, one.valid_from) for one in answer.editions] == [("expired", None), ("current", None)]
    assert (answer.coverage.state, answer.coverage.missing_notices) == ("verified", [])
    assert ask(tracker, "2026-12-20").coverage.missing_notices == []
    gone = edition(tracker, "2026-12-01", "J60400")
    assert (gone.status, gone.valid_until) == ("expired", None)
    changes = diff(tracker.ledger.timeline(), date(2022, 8, 31), date(2026, 12, 1))
    assert [len(changes.added), len(changes.removed), len(changes.changed)] == [1, 2, 1]
    assert {
        (str(one.between.after), str(one.between.by)) for one in changes.added + changes.removed + changes.changed
    } == {("2022-08-31", "2026-12-01")}


def test_between_two_tables_nothing_is_invented(tracker, later):
    record(tracker, madeup.table(*later), "2026-12-01")
    answer = ask(tracker, "2024-01-01", "J62368-1")
    assert [(one.status, one.uncertain) for one in answer.editions] == [("current", True), ("upcoming", True)]
    assert (
        answer.coverage.state,
        [str(one.promulgated) for one in answer.coverage.missing_notices if one.names_query],
    ) == ("gap", ["2023-05-01"])
    assert edition(tracker, "2026-05-01", "J62368-1(2020)").status == "expired"


def test_a_newer_table_releases_the_notices_that_it_bears_out(tracker, later):
    new = row("J62368-1(2026)")
    assert (
        record(tracker, notice("2026-06-01", [omitted("J60065(2019)", "J62368-1(2023)"), (new, None)])).state == "held"
    )
    later[0].append(new)
    assert len(record(tracker, madeup.table(*later), "2026-12-01").released) == 1
    assert str(edition(tracker, "2026-12-01", new[0]).valid_from) == "2026-06-01"


def test_two_tables_that_the_notices_explain_verify_the_days_between(make_tracker):
    tracker = make_tracker(bundled=False)
    record(tracker, madeup.table([A, B]), "2026-01-01")
    record(tracker, madeup.table([A, B, C]), "2026-09-01")
    assert ask(tracker, "2026-05-01").coverage.state == "gap"
    record(tracker, notice("2026-03-01", [(C, None)]))
    assert ask(tracker, "2026-05-01").coverage.state == "verified"


def test_the_same_table_seen_again_moves_coverage(small):
    assert str(record(small, madeup.table([A, B, C]), "2023-03-01").verified_through) == "2023-03-01"
    assert ask(small, "2023-02-01").coverage.state == "verified"


@pytest.mark.parametrize(
    ("cut", "cause"), [(lambda t: [t[0][:-3]], "every row of 表2"), (lambda t: [t[0][:200], *t[1:]], "usable rows")]
)
def test_a_truncated_table_is_held(tracker, later, cut, cause):
    assert cause in record(tracker, madeup.table(*cut(later)), "2026-12-01").holds[0].message
    assert str(ask(tracker, "2026-12-01").coverage.verified_through) == "2022-08-31"


def test_a_table_cannot_stand_before_its_editions(tracker, later):
    assert "cannot stand at 2022-12-01" in record(tracker, madeup.table(*later), "2022-12-01").holds[0].message


def test_today_is_the_day_in_japan(make_tracker):
    assert str(make_tracker(lambda: datetime(2025, 8, 30, 15, 0, tzinfo=UTC)).today()) == "2025-08-31"


@pytest.mark.parametrize("bundled", [True, False])
def test_the_typeset_files_give_the_same_days(make_tracker, bundled):
    tracker = make_tracker(bundled=bundled)
    for path in sorted(corpus_file("typeset").iterdir()):
        found = record(tracker, path.read_bytes(), "2022-08-31")
        assert found.state == "accepted"
        assert not (bundled and found.changes)
    assert [len(ask(tracker, day).editions) for day in ("2022-08-30", "2022-08-31", "2025-08-31")] == [358, 366, 309]
    assert ask(tracker, "2022-08-30").coverage.state == "verified"


def test_another_ministrys_notice_changes_nothing(tracker):
    found = record(tracker, corpus_file("pdf/h01*").read_bytes())
    assert (found.kind, found.state, found.notices, found.changes) == ("amendment", "accepted", [], [])


def test_a_removed_row_that_a_later_copy_still_prints_stays_removed(empty):
    ended = ending(A, "2023-06-30")
    record(empty, madeup.table([ended, B]), "2023-01-01")
    record(empty, notice("2024-01-01", [(None, ended)]))
    assert [one.id for one in record(empty, madeup.table([ended, B, C]), "2025-01-01").changes] == [C[0]]


def test_a_made_up_notice_and_table_as_pdfs(small):
    new = row("J60001(2024)")
    cover = madeup.cover("20240101保局第99号", "2024-01-01", "2024-01-01")
    found = record(small, comparison_pdf(cover, [new, ending(A, "2026-12-31")], [madeup.ADDED, A]))
    assert (found.state, [(one.action, one.id) for one in found.changes]) == (
        "accepted",
        [("change", A[0]), ("add", new[0])],
    )
    assert edition(small, "2024-01-01", new[0]).sources[0].box


def test_an_old_copy_of_the_table_does_not_silence_the_warning(tracker):
    same = madeup.table(*(list(rows.values()) for rows in printed_rows(tracker, "2022-08-31").values()))
    assert "unchanged, yet an amendment is reported" in record(tracker, same, "2026-12-01").holds[0].message
    assert ask(tracker, "2026-12-01").coverage.state == "after"


def test_a_table_does_not_stand_unchanged_across_an_amendment(small):
    with pytest.raises(Conflict, match="amendment of 2023-05-01"):
        record(small, madeup.table([A, B, C]), "2023-06-01")


@pytest.mark.parametrize("day", ["2026-03-01", "2026-09-01"])
def test_an_old_copy_does_not_undo_a_notice(small, day):
    record(small, notice("2026-03-01", [(ending(A, "2026-04-01"), A)]))
    assert (
        "before 20260301保局第99号" in record(small, madeup.table([A, B, C, row("J60004(2024)")]), day).holds[0].message
    )
    assert edition(small, "2026-09-01", A[0]).status == "expired"


def test_a_table_published_ahead_of_its_notice_does_not_displace_it(small):
    new = row("J60001(2026)")
    record(small, notice("2026-09-01", [(new, None), (None, A)], promulgated="2026-03-01"))
    found = record(small, madeup.table([new, B, C]), "2026-04-01")
    assert ("stands at 2026-09-01" in found.holds[0].message, found.newly_held) == (True, [])
    assert [one.status for one in ask(small, "2026-08-31", "J60001").editions] == ["current", "upcoming"]


@pytest.mark.parametrize("cut", [slice(-40, -1), slice(100, 130)])
def test_a_table_that_lacks_pages_is_held(tracker, later, cut):
    del later[0][cut]
    assert "Pages may be missing" in record(tracker, madeup.table(*later), "2026-12-01").holds[0].message


def test_no_older_table_puts_the_bundled_one_in_doubt(tracker):
    superseded = [row(f"J5{n:04}(H14)") for n in range(300)]
    assert record(tracker, madeup.table(superseded), "2014-01-01").state == "accepted"
    assert (tracker.ledger.timeline().holds, len(ask(tracker, "2022-08-31").editions)) == ({}, 366)


def test_the_warning_names_the_staler_appendix(tracker, later):
    record(tracker, madeup.table(*later), "2026-05-01")
    found = coverage(tracker.ledger.timeline(), [date(2026, 6, 1)], appendices=(12, 10))
    assert (found.appendix, [str(one.promulgated) for one in found.missing_notices]) == (10, ["2025-08-29"])
