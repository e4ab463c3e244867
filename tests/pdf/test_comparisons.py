"""Finding, pairing and checking comparisons: in made-up PDFs, and in blocks as Word and HTML give them."""

import pytest

from ingest.blocks import Cell, Paragraph, Row, Table, text_of
from ingest.parsers.comparisons.agreement import agreement_share, check_agreement
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.readers.pdf import read_pdf
from tests.support.pdfs import STANDARDS_HEAD, Pen, comparison_pdf, rotated, sides_pdf


def only(data):
    layout = read_pdf(data)
    assert not layout.problems
    (comparison,) = find_ruled(layout.blocks)
    return comparison


def pairs(comparison):
    return [(text_of(pair.new), text_of(pair.old)) for pair in comparison.pairs]


def paragraph(text):
    """What stands in ⟦ ⟧ is underlined."""
    start, end = text.find("⟦"), text.find("⟧") - 1
    return Paragraph(text.replace("⟦", "").replace("⟧", ""), underlined=((start, end),) if start >= 0 else ())


def table(*rows):
    def cell(text):
        merged = {"<": "left", "^": "above"}.get(text)
        return Cell(merged=merged) if merged else Cell(tuple(map(paragraph, text.splitlines())))

    return Table(tuple(Row(tuple(map(cell, row))) for row in rows))


def problems(*comparisons):
    return [(problem.message, problem.touches_facts) for one in comparisons for problem in one.problems]


def compared(new, old):
    (comparison,) = find_ruled([table(("改正後", "改正前"), (new, old))])
    return comparison


def test_nested_tables_that_drift_over_pages_come_out_whole():
    kept = [(f"J9{n:04}-2-{n}(2099)", "架空の機器の安全性", f"JIS C {n}:2099", "（略）") for n in range(60)]
    added = ("J90000(2100)", "長い題" * 30, "JIS C 0:2100", "IEC 0(2100)に対応")
    new = [tuple(f"<u>{text}</u>" for text in added), *kept]
    comparison = only(comparison_pdf(["架空の通達"], new, [("（新設）",) * 4, *kept]))
    assert (comparison.title, comparison.start, comparison.end) == ("架空の告示 新旧対照表", 2, 3)
    (new_table,), (old_table,) = comparison.pairs[-1].new, comparison.pairs[-1].old
    assert [tuple(row.texts) for row in new_table.rows] == [STANDARDS_HEAD, added, *kept]
    assert [tuple(row.texts) for row in old_table.rows] == [STANDARDS_HEAD, ("（新設）",) * 4, *kept]
    assert [cell.blocks[0].marked for cell in new_table.rows[1].cells] == [[text] for text in added]
    assert (check_agreement(comparison), agreement_share(comparison)) == ([], 1)


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_paragraphs_pair_by_position(degrees):
    new = ["第一条", "<u>甲</u>", "<u>乙</u>", "<u>丙</u>", "第二条"]
    old = ["第一条", "", "<u>丁</u>", "", "第二条"]
    comparison = only(rotated(sides_pdf(new, old), degrees))
    assert pairs(comparison) == [("第一条", "第一条"), ("甲", ""), ("乙", "丁"), ("丙", ""), ("第二条", "第二条")]


def test_paragraphs_that_drift_pair_by_text():
    comparison = only(sides_pdf(["<u>前文</u>", "目的について", "定義の規定"], ["目的について", "定義の規定"]))
    assert pairs(comparison) == [("前文", ""), ("目的について",) * 2, ("定義の規定",) * 2]


@pytest.mark.parametrize(("heads", "pair"), [(("改 正 案", "現 行"), ("左", "右")), (("旧", "新"), ("右", "左"))])
def test_the_heads_tell_the_sides(heads, pair):
    assert pairs(only(sides_pdf(["左"], ["右"], heads=heads))) == [pair]


def test_heads_above_the_frame():
    pen = Pen()
    pen.text(50, 40, "架空の対照表")
    pen.grid((50, 400, 750), (100, 200))
    for x, head, text in ((60, "（現行）", "古"), (410, "（改正後）", "今")):
        pen.text(x + 140, 85, head)
        pen.text(x, 110, text)
    comparison = only(pen.pdf())
    assert (comparison.title, comparison.start, pairs(comparison)) == ("架空の対照表", 1, [("今", "古")])


@pytest.mark.parametrize("word", ["改正", "変更"])
def test_pages_with_nothing_but_a_centre_rule(word):
    pen = Pen()
    pen.text(300, 20, "架空の規程　新旧対照表")
    pen.across(70, 50, 750)
    pen.text(200, 55, f"{word}後")
    pen.text(550, 55, f"{word}前")
    for text in ("一頁", "二頁"):
        pen.down(400, 50, 500)
        pen.text(60, 100, f"{text}の左")
        pen.text(410, 100, f"{text}の右")
        pen.next_page()
    assert pairs(only(pen.pdf())) == [("一頁の左", "一頁の右"), ("二頁の左", "二頁の右")]


def test_a_nested_table_that_shares_the_frame_stays_on_its_side():
    pen = Pen()
    pen.grid((50, 400, 750), (50, 70, 200))
    pen.grid((50, 200, 400), (100, 120, 140))
    for x, y, text in (
        (60, 55, "新"),
        (410, 55, "旧"),
        (60, 80, "前"),
        (60, 105, "甲"),
        (210, 125, "乙"),
        (410, 105, "（新設）"),
    ):
        pen.text(x, y, text)
    comparison = only(pen.pdf())
    before, nested = comparison.new
    assert (before.text, [row.texts for row in nested.rows]) == ("前", [["甲", ""], ["", "乙"]])
    assert text_of(comparison.old) == "（新設）"


def test_paragraphs_without_positions_pair_by_text():
    comparison = compared("第一条\n⟦第二条⟧\n⟦第三条⟧　罰則", "第一条\n（新設）\n⟦第二条⟧　罰則")
    assert pairs(comparison) == [("第一条", "第一条"), ("第二条", "（新設）"), ("第三条　罰則", "第二条　罰則")]
    assert not any(pair.uncertain for pair in comparison.pairs)


def test_a_pairing_that_nothing_bears_out_is_uncertain():
    assert [pair.uncertain for pair in compared("甲\n乙", "丙").pairs] == [True]


def test_heads_that_span_columns_give_a_table_on_each_side():
    (comparison,) = find_ruled([table(("現行", "<", "改正後", "<"), ("J1", "甲", "J1", "乙"), ("", "", "J2", "丙"))])
    assert [[row.texts for row in side[0].rows] for side in (comparison.new, comparison.old)] == [
        [["J1", "乙"], ["J2", "丙"]],
        [["J1", "甲"]],
    ]


def test_a_remarks_column_is_handed_on_in_a_note():
    (comparison,) = find_ruled([table(("改正後", "改正前", "備考"), ("甲", "乙", "字句の整理"))])
    assert pairs(comparison) == [("甲", "乙")]
    assert problems(comparison) == [("Column 備考, which is neither side: 字句の整理", False)]


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        ([("品名\n机", "改正後", "現行"), ("^", "甲", "乙")], "Column 1, which is neither side: 品名 机"),
        ([("改正後（四月から）", "現行"), ("甲", "乙")], "A column's head has a remark: 改正後（四月から）"),
        ([("新旧対照表", "四月から"), ("改正後（案）", "現行"), ("甲", "乙")], "Above the heads: 四月から"),
    ],
)
def test_what_the_head_rows_say_besides_is_handed_on_in_a_note(rows, note):
    (comparison,) = find_ruled([table(*rows)])
    assert (pairs(comparison), problems(comparison)) == ([("甲", "乙")], [(note, False)])


def test_heads_that_come_again_the_other_way_round_are_followed():
    (comparison,) = find_ruled([table(("新", "旧"), ("甲", "乙"), ("旧", "新"), ("丁", "丙"))])
    assert pairs(comparison) == [("甲", "乙"), ("丙", "丁")]


@pytest.mark.parametrize(
    "rows", [[("新", "<", "旧"), ("甲", "乙", "<")], [("新", "旧", "<"), ("甲", "<", "乙")]], ids=["left", "right"]
)
def test_a_centre_rule_that_shifts_between_rows_moves_no_text_across(rows):
    (comparison,) = find_ruled([table(*rows)])
    assert (pairs(comparison), problems(comparison)) == ([("甲", "乙")], [])


@pytest.mark.parametrize(
    ("row", "holds"),
    [(("第一章", "<", "<", "<"), False), (("⟦第一章⟧", "<", "<", "<"), True), (("甲", "乙", "<", "丙"), True)],
)
def test_a_cell_across_both_sides_must_be_plain_text_over_all_of_them(row, holds):
    (comparison,) = find_ruled([table(("新", "<", "旧", "<"), row)])
    assert [("across both sides" in message, held) for message, held in problems(comparison)] == [(True, True)] * holds


def test_a_row_with_a_centre_rule_of_its_own_holds_the_document():
    pen = Pen()
    for centre, top, texts in ((400, 50, "新旧"), (410, 70, "甲乙")):
        pen.grid((50, centre, 750), (top, top + 20))
        pen.text(60, top + 5, texts[0])
        pen.text(420, top + 5, texts[1])
    assert [held for _, held in problems(only(pen.pdf()))] == [True]


HEADED = table(("改正後", "改正前"), ("甲", "乙"))
WITH_ADDED = [("上限は⟦５⟧Ｗとする。", "上限は⟦９⟧Ｗとする。"), ("⟦下限を設ける。⟧", "（新設）")]


@pytest.mark.parametrize("step", [1, -1])
def test_without_heads_the_side_that_says_added_is_the_old_one(step):
    unheaded = table(*(row[::step] for row in WITH_ADDED))
    _, comparison = find_ruled([HEADED, paragraph("別表"), unheaded])
    assert pairs(comparison) == [("上限は５Ｗとする。", "上限は９Ｗとする。"), ("下限を設ける。", "（新設）")]
    assert [("no heads" in message, held) for message, held in problems(comparison)] == [(True, False)]
    assert find_ruled([unheaded]) == []


@pytest.mark.parametrize(
    ("blocks", "sign"),
    [
        ([paragraph("別表"), table(WITH_ADDED[0])], "two halves alike"),
        ([paragraph("別表"), table(WITH_ADDED[0], ("⟦下限⟧", "（削除）"))], "two halves alike"),
        ([paragraph("別表"), table(*WITH_ADDED, WITH_ADDED[1][::-1])], "two halves alike"),
        ([paragraph("別表"), table(("", "改正後の値", "現行の値"), ("上限", "⟦５⟧", "⟦９⟧"))], "heads that begin like"),
        ([table(("丙", "丁"))], "may continue"),
    ],
)
def test_a_table_that_looks_like_a_comparison_and_is_not_read_as_one_holds_the_document(blocks, sign):
    (comparison,) = find_ruled([HEADED, *blocks])
    assert [(sign in message, held) for message, held in problems(comparison)] == [(True, True)]


@pytest.mark.parametrize(
    "rows",
    [
        [("品目", "区分"), ("⟦机⟧", "（新設）")],
        [("新しい番号", "旧い番号"), ("J1", "J2")],
        [("同じ", "同じ")],
    ],
)
def test_an_ordinary_table_beside_a_comparison_is_left_alone(rows):
    (comparison,) = find_ruled([HEADED, paragraph("別表"), table(*rows)])
    assert not comparison.problems


def test_a_title_row_and_repeated_heads_are_no_pairs():
    (comparison,) = find_ruled(
        [table(("架空の新旧対照表", "<"), ("新", "旧"), ("甲", "乙"), ("新", "旧"), ("丙", "丁"))]
    )
    assert (comparison.title, pairs(comparison)) == ("架空の新旧対照表", [("甲", "乙"), ("丙", "丁")])


@pytest.mark.parametrize("heads", [("変更前", "変更後"), ("改正後", "改正案"), ("項目", "改正案")])
def test_other_heads_make_no_comparison(heads):
    assert find_ruled([Table(()), table(heads, ("甲", "乙"))]) == []


def test_width_spacing_and_placeholders_do_not_count_as_differences():
    assert check_agreement(compared("ＪＩＳ　Ｃ⟦１⟧\n（削る）\n二　（略）", "JIS C ⟦2⟧\n⟦一　古い⟧\n二(略)")) == []


def test_one_changed_digit_without_an_underline_is_found():
    comparison = compared("⟦甲⟧は令和7年8月30日まで有効", "⟦乙⟧は令和7年8月31日まで有効")
    (problem,) = check_agreement(comparison)
    assert "8月30日" in problem.message
    assert "8月31日" in problem.message
    assert not problem.touches_facts
    assert agreement_share(comparison) == pytest.approx(13 / 14)


def test_a_comparison_without_underlines_gets_one_note():
    comparison = compared("甲\n同じ\n丙", "乙\n同じ\n丁")
    assert ["underlines nothing" in problem.message for problem in check_agreement(comparison)] == [True]
    assert agreement_share(comparison) is None


@pytest.mark.parametrize("extra", [1, 300, 9000])
def test_long_sides_find_each_other_again_after_a_difference(extra):
    lines = [f"第{n}条の規定は{n * 7919 % 10007}の場合に適用する" for n in range(1500)]
    comparison = compared("\n".join(["⟦新⟧", *lines[:700], "余" * extra, *lines[700:]]), "\n".join(lines))
    assert ["余" in problem.message for problem in check_agreement(comparison)] == [True]


def test_notes_are_capped():
    new, old = ("\n".join(f"⟦印⟧第{n}条の規定により{word}" for n in range(80)) for word in "甲乙")
    problems = check_agreement(compared(new, old))
    assert len(problems) == 51
    assert "30 more" in problems[-1].message


def test_a_page_that_opens_with_other_heads_starts_another_comparison():
    pen = Pen()
    for heads, body in (("新旧", "甲乙"), ("旧新", "丁丙")):
        pen.grid((50, 400, 750), (50, 70, 500))
        for x, head, text in zip((60, 410), heads, body, strict=True):
            pen.text(x, 55, head)
            pen.text(x, 80, text)
        pen.next_page()
    assert list(map(pairs, find_ruled(read_pdf(pen.pdf()).blocks))) == [[("甲", "乙")], [("丙", "丁")]]


def second_page(foot, head, *, top_rule):
    pen = Pen()
    pen.grid((50, 400, 750), (50, 70, 500))
    for x, y, text in ((60, 55, "新"), (410, 55, "旧"), (60, 80, "甲"), (410, 80, "乙"), (50, 550, foot[0])):
        pen.text(x, y, text)
    pen.next_page()
    for x in (50, 400, 750):
        pen.down(x, 50, 200)
    for y in (50, 200) if top_rule else (200,):
        pen.across(y, 50, 750)
    for x, y, text in ((50, 20, head), (60, 60, "丙"), (410, 60, "丁"), (50, 550, foot[1])):
        pen.text(x, y, text)
    layout = read_pdf(pen.pdf())
    return layout, pairs(*find_ruled(layout.blocks))


def test_a_running_foot_that_counts_pages_does_not_end_a_comparison():
    layout, found = second_page(("架空省の対照表 1/2", "架空省の対照表 2/2"), "", top_rule=True)
    assert (found, layout.problems) == ([("甲", "乙"), ("丙", "丁")], ())


def test_an_open_row_goes_on_past_a_footnote():
    layout, found = second_page(("※脚注", ""), "", top_rule=False)
    assert (found, layout.blocks[-1].text) == ([("甲", "乙"), ("丙", "丁")], "※脚注")


def test_a_table_that_may_continue_a_comparison_is_named():
    layout, found = second_page(("", ""), "別表", top_rule=True)
    assert (found, layout.blocks[-1].rows[0].texts) == ([("甲", "乙")], ["丙", "丁"])
    assert [(p.position.page, p.touches_facts) for p in layout.problems] == [(2, True)]
