"""The overview that completes and checks a notice. All are made up."""

import pytest

from tests.parsers.reading import PAIRS, faults, read
from tests.support.madeup import notice


def overview(
    schedule="改正・施行：6 月 1 日。ただし、改正から 2 年間は、なお従前の例によることができるものとする。",
    count=1,
    text="JIS C 60065:2023",
    heading="3. 今後のスケジュール",
):
    lines = [
        "架空の解釈の一部改正について",
        "令和 6 年 5 月",
        "1. 概要",
        "試験のための架空の概要。",
        "2. 改正の内容",
        f"置き換える（{count} 規格）。",
        heading,
        schedule,
    ]
    lines.append(f"\t改正基準番号\t整合規格 (JIS等)\t現行基準番号\n1\tJ60065(2024)\t{text}\tJ60950-1(H29)")
    return "\n\n".join([*lines, ""]).encode()


def test_the_overview_gives_the_dates_that_the_notice_lacks():
    found = read(overview() + notice("2024-06-01", PAIRS, dated=False))
    assert (str(found.notice.effective), str(found.notice.transition_until)) == ("2024-06-01", "2026-05-31")
    assert not faults(found)


@pytest.mark.parametrize(
    ("changed", "cause"),
    [({"count": 2}, "will add 2 standards, but 1 were read"), ({"text": "JIS C 60065:2022"}, "in the overview, but"),
     ({"schedule": "改正・施行：6 月 2 日。"}, "but the overview gives 2024-06-02")],
)  # fmt: skip
def test_the_overview_checks_the_notice(changed, cause):
    assert cause in faults(read(overview(**changed) + notice("2024-06-01", PAIRS)))


@pytest.mark.parametrize(
    "changed",
    [{"schedule": "改正・施行：6 月 1 日（予定）。"}, {"schedule": "施行：6月1日（見込み）。"}, {"schedule": "施行：6月1日を予定。"},
     {"heading": "3. 今後のスケジュール（予定）"}, {"schedule": "施行：4月1日。"}],
)  # fmt: skip
def test_a_planned_day_or_one_of_a_doubtful_year_is_not_a_day_of_effect(changed):
    assert read(overview(**changed) + notice("2024-06-01", PAIRS, dated=False)).notice.effective is None


@pytest.mark.parametrize(
    ("grace", "until"),
    [("。ただし、改正から1年間は、なお従前の例による。", "2025-05-09"), ("\n\n猶予期間：3年", "2027-05-31"),
     ("。ただし、施行から3年間は、なお置き換える前のJIS規格又は別紙によることができるものとする。", "2027-05-31")],
)  # fmt: skip
def test_a_schedule_as_a_list(grace, until):
    lines = f"意見公募：3月中旬\n\n改正：5月10日\n\n施行：6月1日（土）{grace}"
    found = read(overview(lines) + notice("2024-06-01", PAIRS, promulgated="2024-05-10", dated=False))
    assert (str(found.notice.effective), str(found.notice.transition_until), faults(found)) == ("2024-06-01", until, "")


def test_two_lengths_of_grace_disagree():
    found = read(overview() + notice("2024-06-01", PAIRS, clause="1年間は、なお従前の例による。"))
    assert "gives 2025-05-31 as its last day of grace, but the overview gives 2026-05-31" in faults(found)


def test_the_schedule_of_an_earlier_notice_is_not_taken_for_this_one():
    told = overview("前回の改正は、令和6年5月28日から施行され、1年間は、なお従前の例による。", heading="3. その他")
    assert "cannot be read" in faults(read(told + notice("2024-06-01", PAIRS, dated=False)))


def test_an_overview_after_its_notice():
    assert str(read(notice("2024-06-01", PAIRS, dated=False) + b"\n" + overview()).notice.effective) == "2024-06-01"


def with_remark(remark, schedule="改正・施行：6 月 1 日。"):
    told = overview(schedule).replace("規格）。".encode(), f"規格）。\n\n{remark}".encode())
    return read(told + notice("2024-06-01", PAIRS, dated=False))


@pytest.mark.parametrize("remark", ["なお、2 年間は、従前の例によることができる。", "猶予期間\t2年間"])
def test_a_grace_above_the_schedule_or_in_a_table(remark):
    found = with_remark(remark)
    assert (str(found.notice.transition_until), faults(found)) == ("2026-05-31", "")


@pytest.mark.parametrize(
    ("remark", "schedule"),
    [("旧規格も 2 年は認める方針である。", "施行：6 月 1 日。"), ("", "施行：6 月 1 日\n\n切替え：2 年以内")],
)  # fmt: skip
def test_a_period_that_is_not_understood_holds_the_notice_wherever_it_stands(remark, schedule):
    assert "cannot be read" in faults(with_remark(remark, schedule))


def test_a_period_that_has_run_out_or_was_for_comments_is_no_grace():
    found = with_remark("3 年間の猶予期間が終了した規格は削除する。", "意見公募：30 日間\n\n施行：6 月 1 日。")
    assert (found.notice.transition_until, faults(found)) == (None, "")
