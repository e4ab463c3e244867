"""What a comparison does to 別表第十二. All notices are made up."""

import pytest

from tests.parsers.reading import NEW, OLD, PAIRS, faults, read
from tests.support import madeup
from tests.support.madeup import ADDED, ending, notice, omitted, record, row


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [([(("", "", "", ""), OLD), omitted("J60950-1(H29)")], "on the old side only (J60065(H20))"),
     ([(("J6OO65(2024)", *NEW[1:]), ADDED)], "no edition number that can be read"),
     ([(omitted("J60065(H20)", "J60127-1(H28)")[0], omitted("J60065(H20)", "J60127-2(H28)")[0])], "on one side only"),
     ([(row("J60065(H26)", "2027-05-31"), OLD)], "One of the two may be misread"),
     ([((*NEW[:3], "(略)"), None)], "nothing says what its (略) stands for"),
     ([(NEW, None), (ending(OLD, "2027-05-31"), (*OLD[:3], "同上"))], "the row above or for the other column"),
     ([((*OLD[:3], "(略) (削る)"), ending(OLD, "2027-05-31"))], "loses words"),
     ([((*OLD[:3], "(略)"), (*OLD[:3], "<u>令和9年5月31日まで有効</u>"))], "loses words"),
     ([((OLD[0], "(略) 第2部:甲", *OLD[2:]), (OLD[0], "(略) 第2部:乙", *OLD[2:]))], "loses words")],
)  # fmt: skip
def test_a_lost_or_garbled_row_is_never_a_silent_change(pairs, cause):
    assert cause in faults(read(notice("2024-06-01", pairs)))


def test_a_misread_title_is_no_change():
    assert read(notice("2024-06-01", [(row(OLD[0], title="架空の機器の個別要求事頂"), OLD)])).changes == []


@pytest.mark.parametrize(
    ("new", "old"),
    [(("(略)", "(略)"), ("(略)", "(略) 令和7年8月30日まで有効")), (("(略)", "(略) (削る)"), ("(略)", "(略) 令和7年8月30日まで有効")),
     (("(略) +追補2(2023)", "(略)"), ("(略)", "(略)")), (("(略)", "(略), Amd.No.2(2023)に対応"), ("(略)", "(略)"))],
)  # fmt: skip
def test_a_change_beside_an_omission_that_cannot_be_completed(new, old):
    assert faults(read(notice("2024-06-01", [((OLD[0], "(略)", *new), (OLD[0], "(略)", *old))])))


def test_square_brackets_omit_too():
    pair = (OLD[0], "［略］", "［略］", "［略］令和9年5月31日まで有効"), (OLD[0], "［同上］", "［同上］", "［同上］")
    (change,) = (found := read(notice("2024-06-01", [pair]))).changes
    assert (change.new.title, str(change.new.valid_until), faults(found)) == (None, "2027-05-31", "")


@pytest.mark.parametrize(
    ("new", "old", "cause"),
    [
        ("※1 令和8年3月31日をもって廃止する。", "(新設)", "may set an end date"),
        ("※J60127-1(H20)は、廃止する。", "(新設)", "may set an end date"),
        ("(削る)", "※1 令和8年3月31日をもって廃止する。", "may set an end date"),
        ("表5 削除", "表5. 事故未然防止に係る安全基準 (略)", "表5 is on the old side only"),
        ("表2 (略)", "表2・表3 (略)", "表3 is on the old side only"),
        ("(削る)", "表5. 事故未然防止に係る安全基準 (略)", "表5 is on the old side only"),
    ],
)
def test_a_change_outside_the_rows_is_not_passed_over(new, old, cause):
    assert cause in faults(read(notice("2024-06-01", PAIRS) + f"\n{new}\t{old}\n".encode()))


@pytest.mark.parametrize(
    ("new", "old", "until"),
    [(("(略)", "(略)", "令和9年5月31日まで有効"), ("(略)", "(略)", ""), "2027-05-31"),
     (("略", "略", "略"), ("略", "略", "略"), None),
     (("(略)", "(略)", ""), ("(略)", "(略)", "令和9年5月31日まで有効"), "None"),
     (("(略)", "(略)", f"{OLD[3]} <u>令和9年5月31日まで有効</u>"), ("(略)", "(略)", "(略)"), "2027-05-31"),
     (("(略)", "(略)", "(略)"), OLD[1:], None)],
)  # fmt: skip
def test_an_omitted_cell_is_the_same_and_an_empty_one_is_empty(new, old, until):
    found = read(notice("2024-06-01", [((OLD[0], *new), (OLD[0], *old))]))
    assert ([str(change.new.valid_until) for change in found.changes], faults(found)) == ([until] if until else [], "")


def test_what_only_the_new_side_prints_is_checked_against_the_ledger(empty):
    record(empty, madeup.table([OLD]), "2024-01-01")
    pair = ending(OLD, "2027-05-31"), (OLD[0], "(略)", "(略)", "(略)")
    assert [hold.cause for hold in record(empty, notice("2024-06-01", [pair])).holds] == ["old_column"]


@pytest.mark.parametrize(
    ("heading", "table"),
    [("表１ (略) 表２．雑音の強さに関する基準", 2), ("表1. 電気安全に関する基準 (略) 表2. 雑音の強さに関する基準", 2),
     ("表1～表2 (略) 表3. 遠隔操作機構を有するものに関する基準", 3), ("表6 架空の要求事項", 6), ("表2に掲げる基準による。", 1)],
)  # fmt: skip
def test_a_row_goes_to_the_table_last_opened(heading, table):
    more = f"\n{heading}\t\t\t\t{heading}\t\t\t\n" + "\t".join([*NEW, *ADDED])
    (change,) = read(notice("2024-06-01", [omitted(OLD[0])]) + more.encode()).changes
    assert change.new.table == table


BLANK, OTHER = ("",) * 4, row("J60127-1(H20)")


@pytest.mark.parametrize(
    "pairs",
    [[(BLANK, OTHER), omitted("J60950-1(H29)"), (NEW, BLANK)], [(NEW, OTHER)],
     [(NEW, BLANK), (None, OLD), omitted("J60950-1(H29)"), (BLANK, OTHER)]],
)  # fmt: skip
def test_an_unrelated_addition_does_not_replace_a_lost_row(pairs):
    assert "J60127-1(H20) faces neither (削除) nor" in faults(read(notice("2024-06-01", pairs)))


def test_an_edition_may_stand_where_an_older_one_of_its_number_did():
    found = read(notice("2024-06-01", [(NEW, OLD), omitted("J60950-1(H29)"), (None, OTHER)]))
    assert (faults(found), sorted(one.action for one in found.changes)) == ("", ["add", "remove", "remove"])
