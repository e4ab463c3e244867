"""All notices here are made up."""

import pytest

from ingest.extraction import extract
from service.usecases.extract import describe
from tests.support import madeup
from tests.support.madeup import ADDED, ending, notice, omitted, row

OLD, NEW = row("J60065(H20)"), row("J60065(2024)", jis_year=2023)
PAIRS = [(NEW, None), (ending(OLD, "2027-05-31"), OLD)]


def read(content):
    return describe(extract(content))


def faults(found):
    return " ".join(problem.message for problem in found.problems if problem.touches_facts)


def overview(
    schedule="改正・施行：6 月 1 日。ただし、改正から 2 年間は、なお従前の例によることができるものとする。",
    count=1,
    text="JIS C 60065:2023",
):
    lines = [
        "架空の解釈の一部改正について",
        "令和 6 年 5 月",
        "1. 概要",
        "試験のための架空の概要。",
        "2. 改正の内容",
        f"置き換える（{count} 規格）。",
        "3. 今後のスケジュール",
        schedule,
    ]
    lines.append(f"\t改正基準番号\t整合規格 (JIS等)\t現行基準番号\n1\tJ60065(2024)\t{text}\tJ60950-1(H29)")
    return "\n\n".join([*lines, ""]).encode()


@pytest.mark.parametrize(
    ("clause", "until", "basis"),
    [("", None, None),
     ("ただし、令和8年5月31日までは、なお従前の例によることができる。", "2026-05-31", "stated"),
     ("ただし、適用の日から3年は、なお従前の例によることができる。", "2027-05-31", "computed"),
     ("ただし、施行から一年間は、なお従前の例によることができる。", "2025-05-31", "computed"),
     ("ただし、令和6年6月1日から1年6か月間は、なお従前の例による。", "2025-11-30", "computed")],
)  # fmt: skip
def test_the_cover(clause, until, basis):
    found = read(
        notice("2024-06-01", PAIRS, number="２０２４０５２０保局第１号", promulgated="2024-05-31", clause=clause)
    )
    assert found.notice.model_dump(mode="json", exclude={"title"}) == {
        "number": "20240520保局第1号", "promulgated": "2024-05-31", "effective": "2024-06-01",
        "transition_until": until, "transition_basis": basis, "appendices": [12],
    }  # fmt: skip
    assert [(change.action, change.id) for change in found.changes] == [("add", NEW[0]), ("change", OLD[0])]
    assert not faults(found)


@pytest.mark.parametrize(
    ("clause", "cause"),
    [("ただし、当分の間、なお従前の例によることができる。", "grace period cannot be read"),
     ("別表第十の改正は、令和7年1月1日から適用する。", "several days of effect"),
     ("ただし、甲は1年間、乙は3年間、なお従前の例によることができる。", "several grace periods")],
)  # fmt: skip
def test_an_unclear_schedule_is_left_to_a_person(clause, cause):
    assert cause in faults(read(notice("2024-06-01", PAIRS, clause=clause)))


def test_the_day_of_effect_in_a_closing_supplement():
    content = (
        notice("2024-06-01", PAIRS, dated=False)
        + "\n附 則\t附 則\n\nこの通達は、公布の日から施行する。\t(新設)\n".encode()
    )
    assert str(read(content).notice.effective) == "2024-06-01"


def test_the_overview_gives_the_dates_that_the_notice_lacks():
    found = read(overview() + notice("2024-06-01", PAIRS, dated=False))
    assert (str(found.notice.effective), str(found.notice.transition_until)) == ("2024-06-01", "2026-05-31")
    assert not faults(found)


def test_a_planned_day_is_not_a_day_of_effect():
    assert (
        read(overview("改正・施行：6 月 1 日（予定）。") + notice("2024-06-01", PAIRS, dated=False)).notice.effective
        is None
    )


@pytest.mark.parametrize(
    ("changed", "cause"),
    [({"count": 2}, "will add 2 standards, but 1 were read"), ({"text": "JIS C 60065:2022"}, "in the overview, but"),
     ({"schedule": "改正・施行：6 月 2 日。"}, "but the overview gives 2024-06-02")],
)  # fmt: skip
def test_the_overview_checks_the_notice(changed, cause):
    assert cause in faults(read(overview(**changed) + notice("2024-06-01", PAIRS)))


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [([(("", "", "", ""), OLD), omitted("J60950-1(H29)")], "on the old side only (J60065(H20))"),
     ([(("J6OO65(2024)", *NEW[1:]), ADDED)], "no edition number that can be read"),
     ([(omitted("J60065(H20)", "J60127-1(H28)")[0], omitted("J60065(H20)", "J60127-2(H28)")[0])], "on one side only")],
)  # fmt: skip
def test_a_lost_or_garbled_row_is_never_a_silent_change(pairs, cause):
    assert cause in faults(read(notice("2024-06-01", pairs)))


def test_a_misread_title_is_no_change():
    assert read(notice("2024-06-01", [(row(OLD[0], title="架空の機器の個別要求事頂"), OLD)])).changes == []


@pytest.mark.parametrize("order", [1, -1])
def test_one_file_with_a_table_and_a_notice(order):
    parts = [madeup.table([NEW, ending(OLD, "2027-05-31")]), notice("2024-06-01", PAIRS)]
    found = read(b"\n".join(parts[::order]))
    assert (len(found.standards), len(found.changes), faults(found)) == (2, 2, "")


def test_a_notice_on_another_law_states_nothing_of_ours():
    content = "保医発0305第1号\n\n令和6年3月5日\n\n架空の一部改正について\n\n改正後\t改正前\n<u>甲</u>とする。\t<u>乙</u>とする。\n".encode()
    extraction = extract(content)
    assert (extraction.kind, extraction.notice.number, extraction.statements) == ("amendment", "保医発0305第1号", ())
