"""Real PDFs. The expected values are model-labelled from the rendered pages, or come with the file."""

import csv
from collections import Counter
from functools import cache

import pytest

from ingest.blocks import Paragraph, Table, paragraphs, text_of
from ingest.errors import UnreadableFile
from ingest.notation.text import squeeze
from ingest.parsers.comparisons.agreement import agreement_share, check_agreement
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.readers.pdf import read_pdf
from tests.support.corpus import corpus_file


@cache
def layout(name):
    pattern = f"typeset/*-{name}.pdf" if name in ("table12", "comparison") else f"pdf/{name}*.pdf"
    return read_pdf(corpus_file(pattern).read_bytes())


def tables(blocks):
    return [block for block in blocks if isinstance(block, Table)]


def comparisons(name):
    return find_ruled(layout(name).blocks)


def cells(table):
    return [[squeeze(text) for text in row.texts] for row in table.rows]


def marked(blocks):
    return [run for paragraph in paragraphs(blocks) for run in paragraph.marked]


def pages(comparison):
    numbers = [paragraph.position.page for paragraph in paragraphs(comparison.new + comparison.old)]
    return min(numbers), max(numbers)


def test_table12_has_the_rows_of_the_converted_text():
    found = tables(layout("table12").blocks)
    assert [len(table.rows) - 2 for table in found] == [375, 4, 1, 1, 1]
    rows = [row for table in found for row in table.rows[2:]]
    assert sorted(Counter(row.cells[0].shade for row in rows).values()) == [8, 16, 358]
    text = corpus_file("text/2022*").read_text(encoding="utf-8")
    start = text.index("\nJ60065(2019)\t")
    expected = []
    for line in text[start : text.index("20220816", start)].splitlines():
        fields = [squeeze(field) for field in line.split("\t")]
        if len(fields) == 4 and fields[0].startswith("J"):
            expected.append(fields)
        elif len(fields) == 4 and not fields[0] and fields[1] != "表題":
            expected[-1] = [start + rest for start, rest in zip(expected[-1], fields, strict=True)]
    assert [row for table in found for row in cells(table)[2:]] == expected


def test_the_typeset_comparison_has_its_cover_and_its_changes():
    cover = [squeeze(block.text) for block in layout("comparison").blocks[:3]]
    assert cover == ["経済産業省", "20220816保局第1号", "令和4年8月31日"]
    (comparison,) = comparisons("comparison")
    (new,), (old,) = tables(comparison.new), tables(comparison.old)
    assert cells(old).count(["(新設)"] * 4) == 8
    assert cells(new).count(["(削除)"] * 4) == 16
    assert [squeeze(run) for run in marked([new])].count("令和7年8月30日まで有効") == 9
    assert "J60335-2-26(H28)~J60335-2-31(2019)" in [row[0] for row in cells(new)]


@pytest.mark.parametrize(
    ("name", "spans"),
    {
        "comparison": [(2, 6)],
        "h01": [(3, 4)],
        "h03": [(6, 8), (9, 9), (10, 10), (11, 12)],
        "h04": [(11, 15), (16, 20), (21, 28)],
        "h05": [(9, 22), (23, 24)],
        "h06": [(8, 11), (12, 14), (15, 15), (16, 19)],
        "h07": [(3, 4)],
        "h09": [(page, page) for page in range(5, 33)],
        "h10": [(22, 23)],
        "h11": [(2, 32)],
        "h12": [(2, 2)],
        "v01": [(2, 7), (13, 14), (16, 18)],
        "v02": [(2, 7)],
    }.items(),
)
def test_every_comparison_comes_out_whole(name, spans):
    found = comparisons(name)
    assert [pages(comparison) for comparison in found] == spans
    assert all(comparison.title for comparison in found)
    assert agreement_share(*found) > 0.98
    assert not layout(name).problems
    assert all(paragraph.position.box for paragraph in paragraphs(layout(name).blocks))


@pytest.mark.parametrize(
    ("name", "new", "old", "new_marked", "old_marked"),
    [
        ("h01", "(５) 持続皮下注入シリンジポンプ加算は", "(新設)", "シリンジポンプ加算", ""),
        ("h03", "② 骨、軟部組織、人工靱帯", "② 骨、軟部組織又は", "、人工靱帯又は腱再生材", "又は人工靱帯"),
        ("h06", "キ 再狭窄抑制型", "（新設）", "再狭窄抑制型", ""),
        ("h07", "ウ 本検査は、潰瘍性大腸炎の病態", "イ 本検査は", "又はＦＥＩＡ法", "患者に対して、"),
        ("h11", "Ａ０００ 初診料", "Ａ０００ 初診料", "288点", "282点"),
        ("h12", "第２部 算定制限", "（新設）", "算定制限", ""),
        ("h13", "注４ 別に厚生労働大臣が定める施設基準", "（追加）", "", ""),
        ("v02", "五 精神科訪問看護基本療養費の注11", "五 精神科訪問看護基本療養費の注10", "注11", "注10"),
        ("v02", "(削る)", "(4) 訪問看護管理療養費１の基準", "", "訪問看護管理療養費１の基準"),
    ],
)
def test_what_stands_side_by_side_is_a_pair(name, new, old, new_marked, old_marked):
    def fits(blocks, start, run):
        runs = marked(blocks)
        begins = squeeze(text_of(blocks)).startswith(squeeze(start))
        return begins and (runs[-1].endswith(run) if run and runs else not run and not runs)

    pairs = [pair for comparison in comparisons(name) for pair in comparison.pairs]
    assert any(fits(pair.new, new, new_marked) and fits(pair.old, old, old_marked) for pair in pairs)


def test_a_paragraph_is_joined_in_mid_number_over_a_page():
    (comparison,) = comparisons("h01")
    (paragraph,) = (p for p in paragraphs(comparison.new) if p.text.startswith("(５)"))
    assert "２回分および区分番号「Ｃ１５２" in paragraph.text
    assert paragraph.position.page == 3


def test_a_nested_table_keeps_its_merged_cells():
    comparison = comparisons("h03")[2]
    (new,), (old,) = tables(comparison.new), tables(comparison.old)
    assert [cell.merged for cell in new.rows[1].cells] == ["above", None, "left", None, "above", "above"]
    assert cells(new)[3][3:] == [
        "患部筋肉や神経に電気又は磁気刺激を与えるもの",
        "J119",
        "消炎鎮痛等処置2器具等による療法",
    ]
    assert (marked([new]), marked([old])) == (["交番磁界治療器", "又は磁気"], [])


def test_a_nested_row_is_joined_over_a_page():
    (new,) = tables(comparisons("h05")[1].new)
    assert cells(new)[6][4:] == ["K843-4", "腹腔鏡下前立腺悪性腫瘍手術(内視鏡手術用支援機器を用いるもの)"]
    assert len(new.rows) == 9


def test_the_check_finds_a_change_that_the_ministry_did_not_underline():
    (problem,) = check_agreement(*comparisons("h07"))
    assert "病態把握を目的として" in problem.message
    assert problem.position.page == 3


def test_ruby_is_left_out():
    (comparison,) = comparisons("h11")
    assert "下肢静脈瘤手術" in squeeze(text_of(comparison.new))
    assert "りゆう" not in squeeze(text_of(comparison.new))


def test_three_columns_with_a_dotted_rule_and_no_underlines():
    (comparison,) = comparisons("h13")
    assert pages(comparison) == (1, 12)
    assert "第１節 調剤技術料" in comparison.problems[0].message
    assert len(check_agreement(comparison)) == 1
    assert cells(layout("h13").blocks[-1])[0] == ["項目", "改正案"]
    assert "/11" not in text_of(layout("h13").blocks)
    assert not layout("h13").problems


def test_a_vertical_cover():
    texts = [block.text for block in layout("v01").blocks[:4]]
    assert (texts[0], texts[2], texts[3]) == ("○厚生労働省令第二十一号", "令和八年三月五日", "厚生労働大臣 上野賢一郎")


def test_a_shaded_head_over_rows_that_pages_split():
    errata = next(table for table in tables(layout("h10").blocks) if table.position.page == 4 and len(table.rows) > 1)
    assert [row[0] for row in cells(errata)] == ["No.", *map(str, range(1, 28))]
    assert all(cell.shade for cell in errata.rows[0].cells)


def test_a_list_of_thirteen_pages_is_one_table():
    (table,) = tables(layout("t01").blocks)
    assert [row[0] for row in cells(table)[1:]] == [str(number) for number in range(1, 654)]


def test_merged_heads_and_dashed_rules():
    table = cells(tables(layout("t02").blocks)[1])
    assert table[0][:3] == ["項目", "対策項目", "適用区分"]
    assert table[1][2:] == ["1建物", "2コンピュータ室", "3事務室", "4データ等保管室", "5端末スペース", "6関連設備"]
    assert (table[4][0], table[4][2]) == ("3.構造", "◎-◎")


def test_before_and_after_a_boundary_change_is_no_comparison():
    assert comparisons("t04") == []
    assert cells(tables(layout("t04").blocks)[0])[0] == ["変更前", "", "", "変更後", ""]


def test_two_tables_match_their_csv():
    with corpus_file("pdf/p03*.csv").open(encoding="utf-8", newline="") as file:
        expected = [[squeeze(text) for text in row] for row in csv.reader(file)]
    rows = [row for table in tables(layout("p03").blocks) for row in cells(table)]
    # The CSV moves the heads left over merged cells, and keeps the places of the body's.
    assert [list(filter(None, row)) for row in rows] == [list(filter(None, row)) for row in expected]
    assert rows[2:11] + rows[13:] == expected[2:11] + expected[13:]


@pytest.mark.parametrize(("name", "cause"), [("s02", "Page 3 is a scan"), ("s03", "Page 5 has text drawn as outlines")])
def test_files_without_text_are_refused(name, cause):
    with pytest.raises(UnreadableFile, match=cause):
        layout(name)


def test_comparisons_within_769_pages_of_prose():
    blocks, found = layout("h14").blocks, comparisons("h14")
    assert [pages(comparison) for comparison in found[:2]] == [(26, 27), (48, 54)]
    assert agreement_share(*found) > 0.98
    heads = [block for block in blocks if isinstance(block, Paragraph) and "改定案" in squeeze(block.text)[:3]]
    assert not heads
    notes = [(p.position.page, p.message[:22], p.touches_facts) for one in found for p in one.problems]
    assert notes == [
        (299, "Column 1, which is nei", False),
        (300, "Column 1, which is nei", False),
        (299, "A column's head has a ", False),
        (304, "Column 1, which is nei", False),
        (657, "A comparison has no he", False),
        (30, "A table has underlines", True),
        (57, "A table has underlines", True),
    ]
    assert [(p.position.page, "struck" in p.message) for p in layout("h14").problems] == [
        (364, True),
        (365, True),
        (370, True),
    ]
