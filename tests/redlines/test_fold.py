from datetime import date
from itertools import permutations

import pytest

from service.usecases.diff import changes
from service.usecases.history import history
from tests.support import madeup
from tests.support.madeup import record
from tests.support.madeup_clauses import BODY, LIMITS, appendix, edited, notice

OLD = ["1 許容値", BODY[1], BODY[3], BODY[4], "(1)・(2) (略)"]
NEW = ["1 許容値", BODY[1].replace("18GHz", "1GHz"), "(削る)", BODY[4].replace("1.3", "1.2"), "(1)・(2) (略)"]
AMENDED = ["1 許容値", NEW[1], LIMITS, NEW[3], *BODY[5:]]


def between(tracker, first, second):
    return changes(tracker.ledger.timeline(), date.fromisoformat(first), date.fromisoformat(second)).clauses


def brief(found):
    return [(one.action, one.id.removeprefix("別表第十 第2章 ")) for one in found]


def accept(tracker, *files):
    for content, day in files:
        assert record(tracker, content, day).state == "accepted"


def test_the_order_of_ingest_does_not_matter(make_tracker, tmp_path):
    files = [
        (appendix(), "2020-01-01"),
        (notice("2021-04-01", NEW, OLD), None),
        (notice("2021-04-01", NEW, OLD, remark="写し"), None),
        (appendix(edited(AMENDED, "白色", "灰色")), "2023-01-01"),
    ]
    answers = []
    for index, order in enumerate(list(permutations(files))[::3]):
        tracker = make_tracker(home=tmp_path / str(index), bundled=False)
        accept(tracker, *order)
        answers.append(between(tracker, "2020-01-01", "2023-01-01"))
    assert all(answer == answers[0] for answer in answers)
    assert brief(answers[0]) == [("changed", "1.1"), ("removed", "1.2"), ("renumbered", "1.2"), ("changed", "1.2 (2)")]
    assert [(one.notices, one.old_until) for one in answers[0][:1]] == [(["20210401保局第99号"], date(2024, 3, 31))]
    late = answers[0][-1]
    assert (late.on, late.between.by, late.uncertain) == (None, date(2023, 1, 1), False)


def test_a_comparison_runs_backwards(empty):
    accept(empty, (notice("2021-04-01", NEW, OLD), None), (appendix(AMENDED), "2023-01-01"))
    back = between(empty, "2023-01-01", "2021-03-31")
    assert brief(back) == [("changed", "1.1"), ("added", "1.2"), ("renumbered", "1.3")]
    assert "18GHz" in back[0].new.text
    (item,) = history(empty.ledger.timeline(), "第2章 1.3 (2)", date(2024, 1, 1)).clauses
    assert (item.id, item.text) == ("別表第十 第2章 1.2 (2)", BODY[6][4:])


def test_an_old_column_that_differs_shows_a_missed_change(empty):
    accept(empty, (appendix(edited(BODY, "18GHz", "40GHz")), "2020-01-01"), (notice("2021-04-01", NEW, OLD), None))
    (missed,) = between(empty, "2020-01-01", "2021-03-31")
    assert (missed.between.after, missed.between.by, missed.uncertain) == (date(2020, 1, 1), date(2021, 3, 31), True)
    net = next(one for one in between(empty, "2020-01-01", "2021-04-01") if one.id.endswith("1.1"))
    assert [one.old or one.new for one in net.segments if one.kind != "equal"] == ["40GHz", "1GHz"]


def test_a_change_that_is_undone_is_no_difference(empty):
    accept(empty, (notice("2021-04-01", NEW[:2], OLD[:2]), None), (notice("2022-04-01", OLD[:2], NEW[:2]), None))
    assert between(empty, "2021-01-01", "2023-01-01") == []
    assert len(history(empty.ledger.timeline(), "1.1", date(2024, 1, 1)).clauses[0].versions) == 2


@pytest.mark.parametrize("query", ["別表第十 第2章 1.1", "別表第10 第2章 1.1", "別表１０第２章１．１", "第2章 1.1"])
def test_the_spellings_of_a_clause(empty, query):
    accept(empty, (appendix(), "2020-01-01"))
    assert history(empty.ledger.timeline(), query, date(2024, 1, 1)).clauses[0].id == "別表第十 第2章 1.1"


def test_an_appendix_in_digits_may_be_followed_by_a_number(empty):
    table = madeup.table([madeup.row("J60001(H20)")])
    accept(empty, (table.replace("\n表1.".encode(), "\n1 架空の通則を置く。\n\n表1.".encode()), "2020-01-01"))
    assert history(empty.ledger.timeline(), "別表第12 1", date(2024, 1, 1)).clauses[0].id == "別表第十二 1"


@pytest.mark.parametrize("remark", ["a", "b", "c", "d"])
def test_two_prints_of_one_day_are_no_change(empty, remark):
    other = appendix(edited(BODY[:-1], "遮蔽", "遮断"), remark=remark)
    accept(empty, (appendix(), "2020-01-01"), (other, "2020-01-01"), (other, "2021-01-01"))
    assert between(empty, "2019-01-01", "2023-01-01") == []


def test_a_later_appendix_shows_cells_and_new_clauses_but_no_misread(empty):
    limits = [LIMITS[0], ["30MHz以下", "45", "60"], LIMITS[2]]
    later = edited([limits if line is LIMITS else line for line in BODY], "あって", "あつて")
    accept(empty, (appendix(), "2020-01-01"), (appendix([*later, "1.4 架空の新しい規定を置く。"]), "2022-01-01"))
    table, added = between(empty, "2020-01-01", "2022-01-01")
    assert brief([table, added]) == [("changed", "1.1 表"), ("added", "1.4")]
    assert [(cell.row, cell.new) for cell in table.table.cells] == [("30MHz以下", [1, 1])]
