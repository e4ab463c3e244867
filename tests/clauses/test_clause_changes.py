"""Every notice typed out here is made up."""

import pytest
from pydantic import TypeAdapter

from ingest.clauses import ClauseChange
from ingest.parsers.clauses.changes import clause_changes
from ingest.parsers.clauses.diff import diff_clauses
from ingest.parsers.clauses.tree import parse_clauses
from ingest.parsers.comparisons.flowing import find_flowing
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.readers.detect import read
from ingest.redline.table import table_redline
from ingest.redline.text import redline
from tests.support.corpus import corpus_file

FIRST = "機器は、乾いた水平な台の上に置いて試験する。"
SECOND = "電源電線は、長さ80cmに束ねて垂直に垂らす。"
THIRD = "測定は、予熱を終えてから十分以内に始めること。"


def changes_of(*lines):
    (comparison,) = find_flowing(read("\n".join(["改正後\t現行", *lines]).encode()).blocks)
    return clause_changes(comparison)


def brief(changes, skip=0):
    return [(c.kind, *("/".join(path[skip:]) if path else None for path in (c.old_path, c.new_path))) for c in changes]


def edits(change):
    return [s.text for s in redline(change.old.text, change.new.text) if s.kind != "equal"]


def document(*lines):
    return parse_clauses(read("\n".join(lines).encode()).blocks)


def test_a_removed_item_renumbers_a_range():
    changes = changes_of("1 負荷\t1 負荷", f"(削る)\t(1) {FIRST}", "(1)~(6) (略)\t(2)~(7) (略)", "2 (略)\t2 (略)")
    assert brief(changes) == [("removed", "1/(1)", None), ("renumbered", "1/(2)~(7)", "1/(1)~(6)")]


def test_a_numbered_placeholder_is_no_clause():
    changes = changes_of(f"1 {FIRST}\t1 (新設)", f"2 (削除)\t2 {SECOND}")
    assert sorted(brief(changes)) == [("added", None, "1"), ("removed", "2", None)]


def test_what_one_side_abridges_is_unchanged():
    assert changes_of(f"1 {FIRST}\t1 (略)", f"(1) {SECOND}\t", "2~3 (略)\t2 (略)", f"\t3 {THIRD}") == []


def test_a_difference_without_an_underline_is_flagged():
    marked, bare = changes_of(
        "1 上限は<u>5W</u>とする。\t1 上限は<u>9W</u>とする。", "2 下限は1Wとする。\t2 下限は2Wとする。"
    )
    assert (marked.not_underlined, bare.not_underlined) == (False, True)
    assert (marked.old.marked, marked.new.marked) == (["9W"], ["5W"])


def test_a_page_without_underlines_flags_nothing():
    changes = changes_of(
        "1 上限は<u>5W</u>とする。\t1 上限は<u>9W</u>とする。", "", "2 下限は1Wとする。\t2 下限は2Wとする。"
    )
    assert [change.not_underlined for change in changes] == [False, False]


def test_a_clause_that_vanishes_is_flagged_unless_a_placeholder_marks_it():
    changes = changes_of(
        "1 上限は<u>5W</u>とする。\t1 上限は<u>9W</u>とする。",
        f"(削る)\t2 {FIRST}",
        "3 (略)\t3 (略)",
        f"\t4 {SECOND}",
    )
    assert [(change.kind, change.not_underlined) for change in changes[1:]] == [
        ("removed", False),
        ("removed", True),
    ]


def test_columns_one_after_the_other_with_a_clause_added_and_one_removed():
    new = ["1 試験", "(削る)", f"1.1 {SECOND}", f"1.2 {THIRD}"]
    old = ["1 試験", f"1.1 {FIRST}", f"1.2 {SECOND}", "(新設)"]
    assert brief(changes_of("", *new, *old)) == [
        ("removed", "1.1", None),
        ("renumbered", "1.2", "1.1"),
        ("added", None, "1.2"),
    ]


def test_clauses_that_share_only_a_number_are_an_uncertain_pair():
    (change,) = changes_of("", f"1 {FIRST}", "1 周囲温度を二十度に保ち、湿度を記録しておくこと。")
    assert (change.kind, change.uncertain) == ("changed", True)


def test_two_documents():
    old = document("第1章 甲", f"1 {FIRST}", f"2 {SECOND}", "(1) 乙", f"3 {THIRD}")
    new = document("第１章　甲", f"1 {SECOND}", "(1) 乙", f"2 {THIRD.replace('十分', '五分')}", f"3 {FIRST}", "4 丙")
    assert brief(diff_clauses(old, new), skip=1) == [
        ("renumbered", "2", "1"), ("changed", "3", "2"), ("renumbered", "1", "3"), ("added", None, "4"),
    ]  # fmt: skip
    assert diff_clauses(new, new) == []


def test_one_edit_in_a_long_document_is_one_change(blocks_2022):
    data = corpus_file("text/2022-08-31*").read_text(encoding="utf-8")
    edited = data.replace("少なくとも10分間予熱", "少なくとも15分間予熱")
    (change,) = diff_clauses(parse_clauses(blocks_2022), parse_clauses(read(edited.encode()).blocks))
    assert (change.path, edits(change)) == (("別表第十", "第2章", "2.1", "(6)"), ["10", "15"])


def test_the_2015_notice(comparison_2015):
    changes = clause_changes(comparison_2015)
    by_old = {"/".join(c.old_path[2:]): c for c in changes if c.old and c.old_path[:2] == ("別表第十", "第2章")}
    assert edits(by_old["1.1.1"]) == ["18GHz", "1GHz", "又は3m"]
    table = by_old["1.1.1/表"]
    lines = table_redline(table.old.cells, table.new.cells)
    assert [table.old.cells[1][column] for column in lines.removed_columns] == ["3m"]
    assert [table.old.cells[row][0] for row in lines.removed_rows] == ["1GHzを超え18GHz以下 **"]
    assert not lines.cells
    removed = [path for path, change in by_old.items() if change.kind == "removed" and "/" not in path]
    assert removed == ["1.1.2", "1.1.3", "1.1.4", "3.3.1", "3.3.2", "3.3.3"]
    assert [(c.old.label, c.new.label) for c in changes if c.kind == "renumbered" and c.old.kind != "figure"] == [
        ("(2)~(7)", "(1)~(6)"), ("(10)・(11)", "(7)・(8)"), ("(12)", "(9)"), ("3.3.4", "3.3.1"),
    ]  # fmt: skip
    assert edits(by_old["2.2/(12)/(ハ)"])[:2] == ["B 9523(1987)", "X 6933(2003)"]
    assert [change.new.label for change in changes if change.kind == "added"] == ["*"]
    adapter = TypeAdapter(list[ClauseChange])
    assert adapter.validate_json(adapter.dump_json(changes)) == changes


def test_the_2022_notice_without_its_products_and_standards(comparison_2022):
    changes = clause_changes(comparison_2022)
    assert [(change.kind, "/".join(change.path[1:])) for change in changes] == [
        ("changed", "第1章/2"),
        ("changed", "第3章/付表3-2/表"),
        ("removed", "第4章/3/(備考)"),
        ("removed", "第4章/4/(1)/(備考)"),
        ("removed", "第4章/4/(2)/(備考)"),
        ("removed", "第4章/5.1/(備考)"),
        ("changed", "第5章/付表5-1/表"),
        ("changed", "第7章/1.1/表"),
        ("changed", "第7章/1.2/(1)/表"),
        ("changed", "第7章/付表7-1/表"),
    ]
    assert not any(change.not_underlined for change in changes)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("pdf/h01*", [("added", "(5)", False), ("added", "(6)", False)]),
        ("pdf/h07*", [("added", "イ", False), ("changed", "ウ", True), ("changed", "エ", False)]),
    ],
)
def test_ruled_comparisons_of_another_ministry(pattern, expected):
    (comparison,) = find_ruled(read(corpus_file(pattern).read_bytes()).blocks)
    assert [(c.kind, c.path[-1], c.not_underlined) for c in clause_changes(comparison)] == expected
