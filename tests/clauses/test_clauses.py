"""Every text typed out here is made up."""

import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from ingest.blocks import Paragraph, text_of
from ingest.clauses import Clause
from ingest.parsers.clauses.numbering import read_label
from ingest.parsers.clauses.tree import parse_clauses
from ingest.readers.detect import read
from ingest.renumbering import members


def parse(*lines):
    return parse_clauses(read("\n\n".join(lines).encode()).blocks)


def paths(*lines):
    return ["/".join(clause.path) for clause in parse(*lines)]


@pytest.fixture(scope="module")
def appendix_ten(blocks_2022):
    starts = [i for i, b in enumerate(blocks_2022) if isinstance(b, Paragraph) and re.match("別表第十二? ", b.text)]
    return blocks_2022[starts[0] : starts[1]]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("第２章　機器", "第2章"),
        ("第三条の二　機器は", "第三条の二"),
        ("１．１．１　周波数が", "1.1.1"),
        ("(1)連続性雑音", "(1)"),
        ("⑵ 機器", "(2)"),
        ("(□) 機器", "(ロ)"),
        ("（２）～（７）　（略）", "(2)~(7)"),
        ("第3章～第9章 (略)", "第3章~第9章"),
        ("図 2 - 1 526.5kHz における測定", "図2-1"),
        ("(注)1. 値は", "(注)"),
        ("0.55MHz、1.0MHz", None),
        ("1.5 MHz で測る。", None),
        ("1.1の表に記載のない品目", None),
        ("(1)及び(2)に掲げる", None),
        ("(4)(イ)-(ロ)で得られた", None),
        ("第2章で対象とする", None),
        ("図 3-2 に示す配置で", None),
        ("注意して置く。", None),
    ],
)
def test_a_label_is_told_from_the_start_of_a_sentence(text, name):
    label = read_label(text)
    assert (label.name if label else None) == name


def test_the_tree_has_paths_parents_and_headings():
    clauses = parse(
        "別表第二十 架空",
        "第1章 総則",
        "1 範囲",
        "1.1 機器",
        "次による。",
        "(1) 甲",
        "イ 乙",
        "ロ 丙",
        "(注) 丁。",
        "(2) 戊",
        "2 試験",
    )
    assert ["/".join(clause.path[1:]) for clause in clauses] == [
        "", "第1章", "第1章/1", "第1章/1.1", "第1章/1.1/(1)", "第1章/1.1/(1)/イ", "第1章/1.1/(1)/ロ",
        "第1章/1.1/(1)/ロ/(注)", "第1章/1.1/(2)", "第1章/2",
    ]  # fmt: skip
    section = clauses[3]
    assert (section.parent, section.heading, section.text) == (clauses[2].path, "機器", "機器\n次による。")


def test_an_ordinance_nests_articles_paragraphs_and_items():
    assert paths("前書きである。", "第一条 甲とする。", "２ 乙とする。", "一 丙", "二 丁", "３ 戊とする。", "第二条 己とする。", "附 則") == [
        "本文", "第一条", "第一条/2", "第一条/2/一", "第一条/2/二", "第一条/3", "第二条", "附則",
    ]  # fmt: skip


def test_numbered_notes_and_quantities_open_no_clause():
    lines = [
        "1 許容値",
        "(注) 1. 甲とする。",
        "2. 乙とする。",
        "2 測定",
        "40 個の機器を測る。",
        "2 秒以内に測る。",
    ]
    assert paths(*lines) == ["1", "1/(注)", "2"]


def test_headings_run_together_are_parted():
    assert paths("別表第二十 架空 第1章 総則 1・2 (略) 3 場所 静かな所とする。 (備考)甲とする。") == [
        "別表第二十", "別表第二十/第1章", "別表第二十/第1章/1・2", "別表第二十/第1章/3", "別表第二十/第1章/3/(備考)",
    ]  # fmt: skip


def test_a_paragraph_split_by_a_page_is_rejoined_with_its_underlines():
    (clause,) = parse(
        "1.1 この架空の機器は、定格電圧及び定格周波数のもとで<u>連続</u>",
        "<u>して</u>運転する。",
        "なお、止めない。",
    )
    assert clause.text.split("\n") == [
        "この架空の機器は、定格電圧及び定格周波数のもとで連続して運転する。",
        "なお、止めない。",
    ]
    assert clause.marked == ["連続", "して"]


def test_a_table_split_by_a_page_is_one_table_with_one_head():
    _, table = parse("1 許容値", "範囲\t値\n低域\t30", "範囲\t値\n高域\t<u>40</u>")
    assert (table.cells, table.marked) == ((("範囲", "値"), ("低域", "30"), ("高域", "40")), ["40"])


@pytest.mark.parametrize(
    ("label", "names"),
    [("(1)・(3)~(5)", ["(1)", "(3)", "(4)", "(5)"]), ("第九条~第十一条", ["第九条", "第十条", "第十一条"]),
     ("イ~ハ", ["イ", "ロ", "ハ"]), ("①~②", ["①", "②"]), ("1.2~1.3", ["1.2", "1.3"]), ("1.1~2.3", ["1.1~2.3"])],
)  # fmt: skip
def test_the_clauses_that_a_range_stands_for(label, names):
    (clause,) = parse(f"{label} (略)")
    assert members(clause) == [(name,) for name in names]


LINES = [
    "別表第三 甲", "別表第一 乙", "第1章 丙", "1 丁", "1.1 戊", "3.2.1 己", "2 庚とする。", "(1) 辛", "(3) 壬", "(二) 癸", "イ 子",
    "(d) 丑", "(注) 寅", "図1 卯", "表1 辰", "付表1-1 巳", "(1)~(3) (略)", "手順 (略)", "午とする。", "A001 未", "Ⅱ 申", "(削る)",
]  # fmt: skip


@settings(max_examples=200)
@given(st.lists(st.sampled_from(LINES) | st.text("1.()~ イ第章略図十\n", max_size=9), max_size=20))
def test_any_lines_give_a_tree_that_keeps_every_word(lines):
    clauses = parse_clauses([Paragraph(line) for line in lines])
    seen = {None}
    for clause in clauses:
        assert clause.parent in seen
        assert clause.path not in seen
        seen.add(clause.path)
    signs = "[甲乙丙丁戊己庚辛壬癸子丑寅卯辰巳午未申]"
    assert Counter(re.findall(signs, "".join(c.text for c in clauses))) == Counter(re.findall(signs, "".join(lines)))


def test_the_whole_of_appendix_ten(appendix_ten):
    clauses = parse_clauses(appendix_ten)
    by_path = {"/".join(clause.path[1:]): clause for clause in clauses}
    assert len(by_path) == len(clauses)
    assert [clause.label for clause in clauses if clause.kind == "chapter"] == [f"第{n}章" for n in range(1, 10)]
    assert by_path["第2章/1.1.1/表"].cells[1] == ("", "測定距離", "30m", "10m")
    assert "JIS X 6933" in by_path["第2章/2.2/(9)/(ハ)"].text
    assert "他の機能は停止させて測定する" in by_path["第2章/2.1/(4)"].text
    assert by_path["第1章/1.1/別表第八 電熱器具"].kind == "caption"
    assert {"第3章/付表3-2/表", "第3章/2.3.1/(2)", "第8章/3.2/(3)/ホ"} <= by_path.keys()
    printed = text_of(block for block in appendix_ten if isinstance(block, Paragraph))
    assert Counter(re.findall("[ぁ-ん]", printed)) == Counter(re.findall("[ぁ-ん]", "".join(c.text for c in clauses)))
    adapter = TypeAdapter(list[Clause])
    assert adapter.validate_json(adapter.dump_json(clauses)) == clauses
