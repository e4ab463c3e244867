"""Papers that nearly fit an amendment, and ordinary ones that only look like more. All are made up."""

from datetime import date

import pytest

from ingest.extraction import extract
from service.errors import Conflict
from service.rules.entries import Correction, Details, Draft
from service.usecases import review
from tests.support import madeup, madeup_ends
from tests.support import madeup_papers as papers
from tests.support.madeup import MARK, ending, row
from tests.support.timelines import reasons, timeline_of

NUMBER, LATER = "20240531保局第99号", "20240902保局第99号"
OLD, NEW, EXPIRED = row("J60001(H20)"), row("J60001(2024)", jis_year=2024), row("J60003(H14)", "2023-12-31")
BEFORE = [(madeup.table([OLD, EXPIRED]), date(2023, 1, 1))]
PAIRS = ((NEW, None), (None, OLD))
DAY = "改正・施行：5月31日。"
CITED = f"電気用品の技術上の基準を定める省令の解釈についての一部改正について（{NUMBER}）"
YEAR = "ただし、令和7年9月30日までは、なお従前の例による。"


def notice(effective=None, clause="", pairs=PAIRS, promulgated="2024-05-31"):
    dated = bool(effective)
    return madeup.notice(effective, pairs, number=NUMBER, promulgated=promulgated, dated=dated, clause=clause)


def overview(*body, schedule=DAY + papers.GRACE, heading="3. 今後のスケジュール"):
    head = MARK, papers.TITLE, "令和6年5月", "1. 概要", "架空の改正である。"
    return papers.text(*head, *body, heading, *schedule.split("|"))


def days(timeline):
    new, old = (timeline.editions[name].versions[-1] for name in (NEW[0], OLD[0]))
    return str(new.valid_from), str(old.valid_until)


@pytest.mark.parametrize(
    "told",
    [overview("猶予期間が終了したJ60003(H14)を削除する。"),
     overview("(2)改正する規格の数：1規格", "(3)削除する規格の数：2規格", heading="(4)改正の時期"),
     overview("別表第一から別表第十一は架空の基準である。別表第十二を見直す。"),
     overview(schedule=f"{DAY}ただし、施行から3年間は、なお置き換える前のJIS規格によることができる。"),
     overview(schedule=f"{DAY}ただし、技術基準解釈については、3年間は、なお従前の例による。|詳細はHPを参照。")],
    ids=range(5),
)  # fmt: skip
def test_an_ordinary_overview_is_joined(told):
    timeline = timeline_of(BEFORE, [notice(pairs=[*PAIRS, (None, EXPIRED)]), told])
    assert (timeline.holds, days(timeline)) == ({}, ("2024-05-31", "2027-05-30"))


@pytest.mark.parametrize(
    ("told", "why"),
    [(overview("なお、別表第十二の改正規定は、令和6年10月1日から適用する。", schedule=DAY), None),
     (overview("架空灯は、令和6年10月1日から適用する。"), "cannot be read"),
     (overview("既存の製品は、なお従前の例による。", schedule=DAY), "cannot be read"),
     (overview("別表第十二と別表第八を改める。なお、1年間は、なお従前の例による。", schedule=DAY), "cannot be read"),
     (overview(schedule=f"{DAY}|(1)照明器具|猶予期間：1年"), "cannot be read"),
     (overview(schedule=f"{DAY}|猶予期間：1年|対象：照明器具"), "cannot be read"),
     (overview(schedule=f"【J60001関係】|{DAY}"), "cannot be read"),
     (overview(schedule=f"以下を予定している。|{DAY}"), "no day of effect"),
     (overview("改正する規格の数：20規格"), "add 20 standards")],
    ids=range(9),
)  # fmt: skip
def test_all_of_an_overview_counts(told, why):
    timeline = timeline_of(BEFORE, [notice(), told])
    if why:
        assert why in reasons(timeline) and NEW[0] not in timeline.editions
    else:
        assert days(timeline) == ("2024-10-01", "2024-09-30")


@pytest.mark.parametrize(
    ("own", "told"),
    [(notice("2024-05-31"), overview("別表第九を別表第十二の整合規格に一本化する。")),
     (notice("2024-06-01", promulgated="2024-02-01"), overview(schedule="施行：6月1日。3年間は、なお従前の例による。"))],
    ids=["another appendix", "another month"],
)  # fmt: skip
def test_another_amendments_overview_lends_no_grace(own, told):
    timeline = timeline_of(BEFORE, [own, told])
    assert "waits for its notice" in reasons(timeline) and days(timeline)[1] < "2024-06-01"


def test_an_overview_gives_days_only_to_what_it_tells_of():
    sides = [madeup_ends.BATTERIES, "削除"], [madeup_ends.BATTERIES, *madeup_ends.OLD_RULES]
    both = [notice("2024-05-31"), madeup_ends.notice("2024-05-31", *sides, number=NUMBER)]
    ninth, twelfth = (overview(f"別表第{name}を見直す。") for name in ("九", "十二"))
    on_jis = overview("別表第九を見直す。", schedule=f"{DAY}3年間は、置き換える前のJISによることができる。")
    assert "does not give them for 別表第十二" in reasons(timeline_of(BEFORE, [*both, ninth]))
    assert "does not give them for 別表第九" in reasons(timeline_of(BEFORE, [*both, on_jis]))
    assert timeline_of(BEFORE, [*both, ninth, twelfth]).holds == {}


def test_a_cover_takes_no_comparison_of_another_appendix():
    cover = papers.cover(NUMBER, "2024-05-31", "2024-06-01") + papers.text("【別表第八関係】")
    assert NEW[0] not in timeline_of(BEFORE, [cover, papers.editions(PAIRS)]).editions


@pytest.mark.parametrize(
    "clause",
    ["令和6年10月1日から1年間は、なお従前の例による。", "施行の日から90日間は、なお従前の例による。",
     "別表第十二の改正規定は、施行の日から起算して一年を経過した日から施行する。"],
)  # fmt: skip
def test_a_day_is_not_moved_from_under_those_that_rest_on_it(clause):
    first = notice("2024-10-01", f"ただし、{clause}")
    postponed = timeline_of(BEFORE, [first, postponing()])
    assert "does not say what becomes of" in reasons(postponed)
    erratum = papers.erratum(NUMBER, ("附則", "令和6年11月1日", "令和6年10月1日"))
    assert "Accepting it changes" not in reasons(timeline_of(BEFORE, [first, erratum]))


def postponing(number=LATER, months=(11, 10), subject="この通達", rest=("2 （略）", "2 （略）")):
    lines = [
        [f"{subject}は、令和6年{month}月1日から施行する。", line] for month, line in zip(months, rest, strict=True)
    ]
    return papers.rescheduling(number, "2024-09-02", f"附 則（{NUMBER}）", *lines)


def from_october(length):
    return overview(schedule=f"改正：5月31日。|施行：10月1日。ただし、{length}は、なお従前の例による。")


@pytest.mark.parametrize("apart", [True, False])
@pytest.mark.parametrize(
    ("length", "last_day"),
    [("施行の日から90日間", None), ("令和6年10月1日から1年間", None), ("施行の日から1年間", "2025-10-31"),
     ("改正から3年間", "2027-05-30")],
)  # fmt: skip
def test_an_overviews_last_day_follows_a_postponement_or_holds_it(apart, length, last_day):
    files = [from_october(length), notice("2024-10-01")]
    timeline = timeline_of(BEFORE, files if apart else [b"".join(files)], [postponing()])
    if last_day:
        assert (timeline.holds, days(timeline)) == ({}, ("2024-11-01", last_day))
    else:
        assert "does not say what becomes of last day of grace" in reasons(timeline)


def test_an_appendixs_own_day_is_not_moved_from_under_its_grace():
    subject = "別表第十二の改正規定"
    clause = f"ただし、{subject}は、令和6年10月1日から施行する。{subject}については、当該改正規定の施行の日から90日間は、なお従前の例による。"
    first = notice("2024-06-01", clause)
    assert days(timeline_of(BEFORE, [first])) == ("2024-10-01", "2024-12-29")
    lines = [[f"この通達は、令和6年6月1日から施行する。ただし、{subject}は、令和6年{month}月1日から施行する。", "2 （略）"] for month in (11, 10)]  # fmt: skip
    later = papers.rescheduling(LATER, "2024-09-02", f"附 則（{NUMBER}）", *lines)
    assert "what becomes of last day of grace for 別表第十二" in reasons(timeline_of(BEFORE, [first, later]))


def test_a_last_day_that_a_later_notice_counted_is_not_left_behind_either():
    counted = postponing(rest=("2 施行の日から90日間は、なお従前の例による。", f"2 {YEAR[4:]}"))
    again = postponing("20240902保局第100号", (12, 11))
    timeline = timeline_of(BEFORE, [notice("2024-10-01", YEAR), counted, again])
    assert ("does not say what becomes of" in reasons(timeline), days(timeline)) == (True, ("2024-11-01", "2025-01-29"))


def corrected(timeline, content, **values):
    mends = (Details(correction=Correction(None, field, value)) for field, value in values.items())
    return timeline.with_drafts(
        [Draft("correct", extract(content).sha256, "tester", "Misread.", mend) for mend in mends]
    )


@pytest.mark.parametrize(
    "files",
    [[notice("2024-10-01"), from_october("施行の日から1年間")], [notice(), from_october("施行の日から1年間")],
     [notice(), papers.cover(NUMBER, "2024-05-31", "2024-10-01", "1年間は、なお従前の例による。")],
     [papers.cover(NUMBER, "2024-05-31", "2024-10-01"), papers.editions(PAIRS), from_october("施行の日から1年間")]],
    ids=range(4),
)  # fmt: skip
def test_a_correction_goes_before_the_cover_and_the_overview(files):
    timeline = corrected(timeline_of(BEFORE, files), files[0], effective="2024-11-01")
    assert (timeline.holds, days(timeline)) == ({}, ("2024-11-01", "2025-10-31"))


def test_a_corrected_grace_period_keeps_the_overviews_day_of_effect():
    timeline = corrected(timeline_of(BEFORE, [notice(), overview()]), notice(), transition_months="24")
    assert (timeline.holds, days(timeline)) == ({}, ("2024-05-31", "2026-05-30"))


@pytest.mark.parametrize(
    "files",
    [[notice("2024-10-01", "施行の日から90日間は、なお従前の例による。")], [notice(), from_october("施行の日から90日間")]],
    ids=["its own", "the overview's"],
)  # fmt: skip
def test_a_corrected_day_of_effect_waits_for_the_days_counted_from_it(files):
    timeline = corrected(timeline_of(BEFORE, files), files[0], effective="2024-11-01")
    assert "Correct those too" in reasons(timeline)
    timeline = corrected(timeline, files[0], transition_until="2025-01-29")
    assert (timeline.holds, days(timeline)) == ({}, ("2024-11-01", "2025-01-29"))


@pytest.mark.parametrize(
    "words",
    ["は、なかったものとする。", "は、廃止されました。", "については、施行を取りやめる。", "のうちJ60001(2024)に係る部分は、廃止する。",
     "を発出した。標記の通達は、撤回します。"],
)  # fmt: skip
def test_a_repeal_that_cannot_be_worked_out_is_not_accepted_while_its_notice_stands(empty, words):
    first, letter = notice("2024-10-01", YEAR), papers.letter(LATER, "2024-09-02", CITED + words)
    assert "cannot be worked out" in reasons(timeline_of([letter], [first], accepted=[letter]))
    repealed, paper = (madeup.record(empty, content).sha256 for content in (first, letter))
    with pytest.raises(Conflict, match=f"What it does to {NUMBER} cannot be worked out"):
        review.decide(empty.ledger, paper, "accept", "tester", "Read it.")
    review.decide(empty.ledger, repealed, "retract", "tester", "Repealed.")
    assert review.decide(empty.ledger, paper, "accept", "tester", "Read it.").state == "accepted"


def test_a_grace_period_is_not_moved_past_a_row_that_prints_it():
    first = notice("2024-10-01", YEAR, [(NEW, None), (ending(OLD, "2025-09-30"), OLD)])
    lines = [["1 （略）", f"2 令和{year}年9月30日までは、なお従前の例による。"] for year in (8, 7)]
    timeline = timeline_of(BEFORE, [first, papers.rescheduling(LATER, "2024-09-02", f"附 則（{NUMBER}）", *lines)])
    assert "what becomes of J60001(H20)" in reasons(timeline)


@pytest.mark.parametrize(
    ("words", "last_day"),
    [("は、これを取り消す。", None), ("は、令和6年9月30日限りで、その効力を失う。", None),
     ("に先立つ架空の通達（20200101保局第1号）は、廃止する。", "2025-09-30"),
     (f"の附則第2項（{NUMBER}）は、廃止する。", "2025-09-30"),
     ("について、次のとおり訂正する。（誤）令和7年9月30日 （正）令和8年9月30日", "2026-09-30"),
     ("について、次のとおり訂正する。【正】令和8年9月30日 【誤】令和7年9月30日", "2026-09-30")],
)  # fmt: skip
def test_what_accepting_a_letter_does(words, last_day):
    letter = papers.letter(LATER, "2024-09-02", CITED + words)
    timeline = timeline_of(BEFORE, [notice("2024-10-01", YEAR), letter], accepted=[letter])
    assert (days(timeline)[1] if NEW[0] in timeline.editions else None) == last_day


@pytest.mark.parametrize(
    ("sentence", "is_held"),
    [("電線は、別表第一又は別表第十二の規定に適合すること。", False), ("部品は、別表第十二のJ60001に適合すること。", False),
     ("別表第十二に適合する部品には、この試験は適用しない。", False), ("ただし、表2の部品には適用しない。", False),
     ("架空灯は、別表第十二のJ60001による。", True), ("別表第四の規定は、架空灯には適用しない。", True)],
)  # fmt: skip
def test_a_clause_that_only_cites_a_standard_passes(sentence, is_held):
    def side(added):
        return ["別表第八 架空の器具", "1 共通の事項", "(1) （略）", f"(2) 架空の試験に耐えること。{added}", "2 （略）"]

    assert bool(timeline_of(BEFORE, [madeup_ends.notice("2024-05-31", side(sentence), side(""))]).holds) == is_held
