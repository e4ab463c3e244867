"""Answers that the real notices give no occasion for, on MADE-UP tables and notices."""

from datetime import date

import pytest

from service.errors import Refused
from service.usecases.applies import applies
from service.usecases.compare import compare
from service.usecases.diff import diff
from service.usecases.notices import notice, notices
from tests.checks.amending import NEW_TEXT, TEXT, amend
from tests.support import madeup
from tests.support.madeup import record, row
from tests.support.madeup_clauses import appendix

TABLE = madeup.table([row("J60001(H20)")], [row("J55011(H27)"), row("J55015(H29)")])
FIRST, SECOND = date(2025, 1, 1), date(2025, 9, 1)


def test_a_diff_is_verified_only_where_its_products_are_too(empty):
    def covered():
        return diff(empty.ledger.timeline(), FIRST, SECOND).coverage

    record(empty, TABLE, FIRST)
    record(empty, TABLE, SECOND)
    assert (covered().state, covered().appendix) == ("verified", 12)
    record(empty, appendix(), FIRST)
    stale = covered()
    assert (stale.state, stale.appendix, stale.unverified_day) == ("after", 10, SECOND)
    assert [str(one.promulgated) for one in stale.missing_notices] == ["2025-08-29"]
    record(empty, appendix(rule="J55011"), SECOND)
    assert covered().state == "verified"


def test_the_notices_are_verified_only_where_both_appendices_are(tracker):
    tables = madeup.printed_rows(tracker, "2022-08-31").values()
    assert record(tracker, madeup.table(*(rows.values() for rows in tables)), "2022-09-30").state == "accepted"
    timeline, today = tracker.ledger.timeline(), date(2022, 9, 30)
    for answer in (notices(timeline, today), notice(timeline, "20220816保局第1号", today)):
        assert (answer.coverage.state, answer.coverage.appendix) == ("after", 10)


def test_a_standard_that_a_product_has_left_is_not_among_its_editions(empty):
    record(empty, TABLE, FIRST)
    record(empty, appendix(rule="J55011"), FIRST)
    record(empty, appendix(rule="J55015"), SECOND)
    found = [applies(empty.ledger.timeline(), day, "架空複写機").editions for day in (FIRST, SECOND)]
    assert [[one.id for one in editions] for editions in found] == [["J55011(H27)"], ["J55015(H29)"]]


def test_two_texts_of_one_edition_are_compared(tracker):
    amend(tracker, "replaced with grace")
    answer = compare(tracker.ledger.timeline(), TEXT, NEW_TEXT, date(2026, 7, 1))
    assert {one.field: (one.old, one.new) for one in answer.fields} == {
        "text": (TEXT, NEW_TEXT),
        "valid_from": ("2022-08-31", "2026-06-01"),
        "valid_until": ("2026-09-30", None),
    }


def test_a_product_is_not_compared_as_its_noise_standard(tracker):
    with pytest.raises(Refused, match="is not a standard's number"):
        compare(tracker.ledger.timeline(), "電気スタンド", "J55011(H27)", SECOND)
