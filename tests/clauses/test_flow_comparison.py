"""Every notice typed out here is made up."""

import random
from collections import Counter
from io import BytesIO

import pytest
from openpyxl import Workbook

from ingest.blocks import Paragraph, Table, paragraphs
from ingest.notation.heads import side_of
from ingest.parsers.comparisons.flowing import find_flowing
from ingest.readers.detect import read

HEAD = "改正後\t\t\t\t現行\t\t\t"
KEPT = ["J90001(H20) ～ J90005(H20)", "(略)", "(略)", "(略)"]
FRESH = ["J90006(2030)", "架空の機器", "JIS C 9906:2029", "IEC 90006(2028)に対応"]
GONE = ["J90007(H14)", "架空の器具", "別紙 999", "令和9年1月31日まで有効"]
ADDED, REMOVED = ["(新設)"] * 4, ["(削除)"] * 4


def find(*lines):
    return find_flowing(read("\n".join(lines).encode()).blocks)


def tabs(*rows):
    return "\n".join("\t".join(row) for row in rows)


def rows(blocks):
    return [row.texts for block in blocks if isinstance(block, Table) for row in block.rows]


def prose(blocks):
    return [block.text for block in blocks if isinstance(block, Paragraph)]


def lines_of(blocks):
    return {paragraph.position.line for paragraph in paragraphs(blocks)}


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "\n" + tabs(KEPT + KEPT, FRESH + ADDED, REMOVED + GONE),
        "改正後\t現行\n" + tabs(KEPT + KEPT, FRESH + ADDED, REMOVED + GONE),
        "改正後\t現行\t\t\t\t\t\t\n" + tabs(KEPT + KEPT, FRESH + ADDED, REMOVED + GONE),
        "改正後\t\t\t\t現行\n" + tabs(KEPT + KEPT) + "\n\n" + tabs(FRESH + ADDED, REMOVED + GONE),
        "現行\t\t\t\t改正案\t\t\t\n" + tabs(KEPT + KEPT, ADDED + FRESH, GONE + REMOVED),
        "改正後　　現　行\n\n" + tabs(KEPT + KEPT, FRESH + ADDED, REMOVED + GONE),
        HEAD + "\n\n" + tabs(KEPT, FRESH, REMOVED) + "\n\n" + tabs(KEPT, ADDED, GONE),
        HEAD + "\n" + tabs(KEPT + KEPT) + "\n\n" + "\n\n".join(map("\t".join, [FRESH, ADDED, REMOVED, GONE])),
        "現行\t改正後\n\n" + tabs(KEPT, ADDED, GONE) + "\n\n" + tabs(KEPT, FRESH, REMOVED),
        "改正後\t現行\n\n" + tabs(KEPT, FRESH, REMOVED, KEPT, ADDED, GONE),
        "|改正後||||現行||||\n"
        + "|---" * 8
        + "|\n"
        + "\n".join(f"|{'|'.join(row)}|" for row in [KEPT + KEPT, FRESH + ADDED, REMOVED + GONE]),
        "架空の新旧対照表,,,,,,,\n改正後,,,,現行,,,\n"
        + "\n".join(",".join(row) for row in [KEPT + KEPT, FRESH + ADDED, REMOVED + GONE]),
    ],
)
def test_rows_land_on_their_side_however_they_are_laid_out(text):
    (comparison,) = find(text)
    assert rows(comparison.new) == [KEPT, FRESH, REMOVED]
    assert rows(comparison.old) == [KEPT, ADDED, GONE]
    assert not comparison.problems


def test_a_heading_in_the_first_cell_is_prose_and_the_rest_of_a_row_is_a_row():
    heading, rest = ["表1. 架空の基準", "", "", ""], ["J90005(H20)", "", "", ""]
    (comparison,) = find(HEAD, tabs(heading * 2, FRESH + ADDED), "", tabs(rest * 2, heading * 2))
    assert prose(comparison.new) == ["表1. 架空の基準"] * 2
    assert rows(comparison.new) == [FRESH, rest]
    assert comparison.new[2].rows[0].after_break


def test_a_page_with_one_side_blank_keeps_the_cut_of_the_page_before():
    rest = ["", "", "", "令和9年1月31日まで有効"]
    (comparison,) = find(HEAD, tabs(GONE + GONE), "", tabs([""] * 4 + rest))
    assert (rows(comparison.new), rows(comparison.old)) == ([GONE], [GONE, rest])


def test_a_title_starts_another_comparison_and_a_repeated_head_does_not():
    first, second = find(
        "甲 新旧対照表", "", "改正後\t現行", "1 甲\t1 乙", "", "現行\t改正後", "2 丙\t2 丁", "",
        "乙 新旧対照表", "", "新\t旧", "1 戊\t1 己",
    )  # fmt: skip
    assert (prose(first.new), prose(first.old)) == (["1 甲", "2 丁"], ["1 乙", "2 丙"])
    assert (second.title, prose(second.new)) == ("乙新旧対照表", ["1 戊"])
    assert first.end == second.start - 1


def test_a_table_with_other_heads_is_no_comparison():
    assert find("改正基準番号\t現行基準番号", "J90006(2030)\tJ90006(H20)") == []


def test_a_column_of_remarks_is_on_neither_side_and_is_reported():
    (comparison,) = find("改正後\t現行\t備考", "1 上限は5Wとする。\t1 上限は9Wとする。\t誤記の訂正")
    assert (prose(comparison.new), prose(comparison.old)) == (["1 上限は5Wとする。"], ["1 上限は9Wとする。"])
    assert "誤記の訂正" in comparison.problems[0].message


def test_rows_that_nothing_assigns_to_a_side_hold_the_document():
    (comparison,) = find(HEAD, tabs(KEPT + KEPT), "", tabs(FRESH))
    assert comparison.pairs[-1].uncertain
    assert [problem.touches_facts for problem in comparison.problems] == [True]


@pytest.mark.parametrize("seed", range(20))
def test_a_long_table_is_read_whichever_pages_come_column_after_column(seed):
    chance = random.Random(seed)
    new, old, pages = [], [], []
    for page in range(12):
        both = []
        for index in range(chance.randint(1, 7)):
            row = [
                f"J9{page:02}0-2-{index}(H20)",
                "架空の機器の個別要求事項",
                f"JIS C 9{page}-{index}:2008",
                "対応",
            ]
            both.append(chance.choice([(row, ADDED), (REMOVED, row), ([*row[:3], "対応 令和9年1月31日まで有効"], row)]))
        left, right = zip(*both, strict=True)
        new, old = [*new, *left], [*old, *right]
        pages += [tabs(*left), tabs(*right)] if chance.random() < 0.6 else [tabs(*(a + b for a, b in both))]
    (comparison,) = find("\n\n".join([HEAD, *pages]))
    assert (rows(comparison.new), rows(comparison.old)) == (new, old)


def test_the_2015_columns_are_told_apart(comparison_2015):
    new_pages = [(49, 69), (92, 104), (133, 147), (197, 205), (252, 262), (277, 277), (283, 283), (288, 298)]
    new_pages += [(323, 336), (354, 365), (381, 391), (429, 429), (493, 499)]
    two_sided = {130, 246, 249, 317, 320}
    new, old = lines_of(comparison_2015.new), lines_of(comparison_2015.old)
    flowing = {line for line in new | old if line > 47} - two_sided
    assert two_sided <= new & old
    assert new & flowing == {line for line in flowing if any(a <= line <= b for a, b in new_pages)}
    assert not new & old & flowing


def test_the_2022_rows_after_the_last_two_sided_page_land_on_their_side(comparison_2022):
    new, old = rows(comparison_2022.new), rows(comparison_2022.old)
    assert [row[0] for row in new[-5:-1]] == [
        "J62841-2- 9(2022)",
        "J62841-2- 11(2022)",
        "J62841-2- 14(2021)",
        "J62841-3- 10(2022)",
    ]
    assert [row[0] for row in old[-5:-1]] == ["(新設)", "(新設)", "J62841-2- 14(2021)", "(新設)"]
    assert ["装飾用電灯器具", "", "J55015"] in new
    assert ["装飾用電灯器具", "", "5"] in old
    assert not comparison_2022.problems


@pytest.mark.parametrize("year", [2015, 2022])
def test_nothing_is_dropped(year, request):
    blocks, comparison = (request.getfixturevalue(f"{name}_{year}") for name in ("blocks", "comparison"))
    given = [p for p in paragraphs(blocks[comparison.start : comparison.end]) if not side_of(p.text)]
    assert Counter(paragraphs(comparison.new + comparison.old)) == Counter(given)


def test_a_workbook_with_a_title_and_merged_heads():
    book = Workbook()
    for row in [
        ["架空の新旧対照表"],
        HEAD.split("\t"),
        ["表1. 架空の基準", "", "", ""] * 2,
        FRESH + ADDED,
        REMOVED + GONE,
    ]:
        book.active.append(row)
    for cells in ["A1:H1", "A2:D2", "E2:H2", "A3:D3", "E3:H3"]:
        book.active.merge_cells(cells)
    book.save(file := BytesIO())
    (comparison,) = find_flowing(read(file.getvalue()).blocks)
    assert (comparison.title, prose(comparison.old)) == ("架空の新旧対照表", ["表1. 架空の基準"])
    assert (rows(comparison.new), rows(comparison.old)) == ([FRESH, REMOVED], [ADDED, GONE])


def test_a_clause_at_the_edge_of_a_page_goes_to_the_column_that_counts_on_to_it():
    kept, added, last = "機器は、水平な台の上に置く。", "電線は、束ねて垂らす。", "測定は、予熱の後に始める。"
    new = [[f"1.1 {kept}"], [f"1.2 {added}", f"1.3 {last}", "(削る)"]]
    old = [[f"1.1 {kept}"], ["(新設)", f"1.2 {last}", "1.3 扉を閉じておく。"]]
    (comparison,) = find("改正後\t現行", "", *new[0], *old[0], *new[1], *old[1])
    assert (prose(comparison.new), prose(comparison.old)) == (new[0] + new[1], old[0] + old[1])
