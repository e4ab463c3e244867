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


REMOVAL = [(None, OLD)]


def with_schedule(sentence, pairs=REMOVAL):
    return read(notice("2024-04-01", pairs, promulgated="2024-03-10", dated=False, clause=sentence))


@pytest.mark.parametrize(
    ("grace", "until"),
    [("改正前の規定は、1年間は、なおその効力を有する。", "2025-03-31"), ("令和7年9月30日までは、改正前の基準を適用できる。", "2025-09-30"),
     ("1年間は、従前の規定によることができる。", "2025-03-31"), ("猶予期間は2年間とする。", "2026-03-31"),
     ("公布の日から1年間は、なお従前の例による。", "2025-03-09"), ("別表第十二については、1年間は、なお従前の例による。", "2025-03-31")],
)  # fmt: skip
def test_grace_in_other_words(grace, until):
    found = with_schedule(f"本解釈は、令和6年4月1日から適用する。{grace}")
    assert (str(found.notice.transition_until), faults(found)) == (until, "")


@pytest.mark.parametrize(
    "sentence",
    ["別表第十二は令和6年10月1日から、別表第十は令和6年4月1日から適用する。",
     "令和6年4月1日から適用する。ただし、別表第十二の改正規定は、同年10月1日から適用する。",
     "令和6年4月1日から適用する。ただし、一部は公布の日から起算して1年を経過した日から適用する。",
     "別表第十の改正規定は、令和6年4月1日から適用する。",
     "令和6年4月1日から適用する。別表第十については、1年間は、なお従前の例による。",
     "令和6年4月1日から適用する。J60950-1(H29)については、1年間は、なお従前の例による。",
     "令和6年4月1日から適用する。甲は1年間、乙は令和9年3月31日までは、なお従前の例による。"],
)  # fmt: skip
def test_a_schedule_in_parts_is_never_stretched_over_the_whole(sentence):
    assert faults(with_schedule(sentence))


@pytest.mark.parametrize(
    ("heading", "effective"),
    [
        ("附則（令和6年6月1日）", "2024-06-01"),
        ("附則（経過措置）", "2024-06-01"),
        ("附則（令和2年1月1日）", "None"),
        ("附則（20200101保局第1号）", "None"),
    ],
)
def test_whose_supplement_it_is(heading, effective):
    content = (
        notice("2024-06-01", PAIRS, dated=False)
        + f"\n{heading}\t(新設)\nこの通達は、公布の日から施行する。\t(新設)\n".encode()
    )
    assert str(read(content).notice.effective) == effective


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
        ("(削る)", "表5. 事故未然防止に係る安全基準 (略)", "表5 is on the old side only"),
    ],
)
def test_a_change_outside_the_rows_is_not_passed_over(new, old, cause):
    assert cause in faults(read(notice("2024-06-01", PAIRS) + f"\n{new}\t{old}\n".encode()))


def test_a_numbered_draft_is_no_notice_yet():
    assert "draft" in faults(read(notice("2024-06-01", PAIRS).replace("経 済 産 業 省".encode(), "（案）".encode())))


def test_j_numbers_in_another_ministrys_notice_are_not_ours():
    head = "薬生発0305第1号\n\n令和6年3月5日\n\n改正後\t\t\t\t現 行\t\t\t\n" + "\t".join(
        ["基準番号", "表題", "本文", "備考"] * 2
    )
    assert read((head + "\n" + "\t".join([*madeup.REMOVED, *OLD])).encode()).changes == []
