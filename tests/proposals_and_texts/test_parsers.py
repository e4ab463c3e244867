import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.extraction import extract
from ingest.parsers.proposals_and_texts.spine import find_spine
from service.ledger import codec
from service.usecases.extract import describe
from tests.proposals_and_texts.samples import FORMATS, as_text, sheet, standard

FLOWING = """(I)J 規格の規定 (II)
評価 技術的差異の内容
2 許容値
2.1 端子電
圧
架空こんろは，70dB
とする。
2.
2.1 60dB とする。
変更 配電事情に合わ
せた。
3 J59999(H
30)
(I)J 規格の規定 (II)
評価 技術的差異の内容
2.2 ・・・
のこぎりは止めて測る。
2.2 なし 追加 明確にした。
注記 架空の注記である。""".splitlines()


def read(items, form=as_text):
    return describe(extract(form(items)))


@pytest.mark.parametrize("form", FORMATS)
def test_a_sheet_in_every_format(form):
    found = read(sheet(), form)
    (one,) = found.proposals
    assert (found.kind, found.problems) == ("proposal", [])
    assert (one.edition, one.committee, one.basis.number, one.basis.year) == ("J59999(H30)", "架空部会", "99", 2016)
    assert (one.products, one.products_open) == (["架空こんろ（卓上、据置）", "架空ポット"], False)
    assert (one.replaces, one.replaces_in_part, one.grace_months) == (["J59998(H20)"], False, 18)
    assert [(a.label, a.text, a.applies) for a in one.articles] == [
        ("第二条第1項", "頁をまたぐ条文である。", False),
        ("第十八条", "静かであること。", True),
    ]
    assert [(d.clause, d.summary) for d in one.main_deviations] == [("4.2", "許容値を緩めた。")]
    assert [(d.number, d.japanese, d.reason) for d in one.differences] == [
        (1, "前半と後半", "理由の前半と後半"),
        (2, "削除", "不要なため。"),
    ]
    assert one.passages[-1].text == "7 | 一 | 二 | 三 | 四"


def test_an_unknown_running_head_does_not_end_the_articles():
    (one,) = read(sheet(running="資料 4-2")).proposals
    assert [article.applies for article in one.articles] == [False, True]


@pytest.mark.parametrize("mark", ["□該当 □非該当", "■該当 ■非該当", "該当 非該当", ""])
def test_an_unclear_mark_is_unknown_and_reported(mark):
    found = read(sheet(mark=mark))
    assert found.proposals[0].articles[1].applies is None
    assert [one.message for one in found.problems] == ["The sheet does not show whether 第十八条 applies."]


def test_a_missing_difference_is_reported():
    assert [one.message for one in read(sheet(last="3")).problems] == ["Difference 3 stands where 2 should."]


@pytest.mark.parametrize(
    ("printed", "months"),
    [
        ("有効期間３年間", 36),
        ("猶予期間：6ヶ月", 6),
        ("なし", None),
        ("有効期間は平成30年11月30日まで", None),
        ("有効期間 2018年11月30日", None),
        ("有効期間1年、有効期間3年", None),
    ],
)
def test_grace_is_one_stated_length_or_unknown(printed, months):
    assert read(sheet(replaces=printed)).proposals[0].grace_months == months


def test_two_sheets_in_a_file_and_a_year_left_open():
    found = read(sheet() + sheet(number="J59997(H××)")).proposals
    assert [(one.number, one.edition, len(one.differences)) for one in found] == [
        ("J59999", "J59999(H30)", 2),
        ("J59997", None, 2),
    ]


@pytest.mark.parametrize("form", FORMATS)
def test_a_standard_in_every_format(form):
    found = read(standard(), form)
    (text,) = found.standard_texts
    assert (found.kind, text.edition, text.basis.edition) == ("standard_text", "J59999(H30)", "2")
    assert [one.path[-1] for one in text.clauses][-5:] == ["1", "2", "2.1", "2.2", "附属書ZB"]
    (row,) = text.deviations
    assert (row.clause, row.japanese, row.international) == ("2.1", "70dBとする。", "60dBとする。")
    assert (row.verdict, row.summary, row.reason, row.uncertain) == ("変更", "緩めた。", "配電事情による。", False)


def test_deviations_whose_cells_come_one_after_another():
    (text,) = read(standard(annex=FLOWING)).standard_texts
    assert [(d.clause, d.japanese, d.international, d.verdict, d.reason, d.uncertain) for d in text.deviations] == [
        ("2.1", "架空こんろは，70dBとする。", "60dB とする。", "変更", "配電事情に合わせた。", True),
        ("2.2", "・・・のこぎりは止めて測る。", "なし", "追加", "明確にした。", True),
    ]
    assert "架空の注記" in text.clauses[-1].text


def test_an_unreadable_annex_is_reported_and_kept():
    found = read(standard(annex=["表は別に示す。"]))
    assert "No row of 附属書ZB" in found.problems[0].message
    assert "表は別に示す。" in found.standard_texts[0].clauses[-1].text


def test_references_and_figures_open_no_clause():
    lines = ["1 範囲", "1.1 本文", "1.2 に従う。", "7.3 試験", "30 以下", "1.2 次", "1.101 追加", "2 定義", "1.1 参照"]
    assert [one.index for one in find_spine(lines)] == [0, 1, 5, 6, 7]


def test_an_attached_standard_leaves_its_host_other():
    found = read(["架空の出張報告。", "別添1", *standard()[1:]])
    assert (found.kind, found.standard_texts[0].enclosed) == ("other", True)


@pytest.mark.parametrize(
    "items",
    [
        ["1 適用範囲", "この基準は，架空の施設に適用する。", "2 人員", "3 設備"],
        [[["規格番号", "J59999"], ["規格名称", "架空"], ["対応国際規格", "IEC 99"]]],
    ],
)
def test_look_alikes_are_other(items):
    found = read(items)
    assert (found.kind, found.proposals, found.standard_texts) == ("other", [], [])


LINES = [as_text(items).decode().split("\n") for items in (sheet(), standard(), standard(annex=FLOWING))]
EDITS = st.tuples(st.integers(0, 99), st.integers(0, 12), st.sampled_from(["", "\t", "\n", "\f", "変更 ", "-\n", "２"]))


@pytest.mark.slow
@settings(max_examples=200)
@given(st.sampled_from(LINES), st.lists(EDITS, max_size=8), st.sets(st.integers(1, 70), max_size=6))
def test_a_damaged_document_states_no_law_and_can_be_stored(lines, edits, dropped):
    lines = [line for at, line in enumerate(lines) if at not in dropped]
    for at, cut, put in edits:
        line = lines[at % len(lines)]
        lines[at % len(lines)] = line[:cut] + put + line[cut + 1 :]
    extraction = extract("\n".join(lines).encode())
    assert describe(extraction).kind in ("proposal", "standard_text", "other")
    assert tuple(codec.from_line(codec.to_line(one)) for one in extraction.statements) == extraction.statements
