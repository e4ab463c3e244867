"""Ruled tables, on made-up pages."""

import pytest

from ingest.blocks import Table, text_of
from ingest.readers.pdf import read_pdf
from tests.support.pdfs import BLUE, GREY, STANDARDS_HEAD, Pen, Shaded, document_pdf, table_pdf


def tables(data):
    return [block for block in read_pdf(data).blocks if isinstance(block, Table)]


def cells(table):
    return [row.texts for row in table.rows]


def write(pen, xs, ys, rows):
    for y, row in zip(ys, rows, strict=False):
        for x, text in zip(xs, row, strict=False):
            pen.text(x + 4, y + 4, text)


def draw(pen, xs, ys, rows):
    pen.grid(xs, ys)
    write(pen, xs, ys, rows)


def test_a_long_table_is_one_table_with_pages_and_shades():
    rows = [(f"J9{n:04}(2099)", "架空の機器の安全性" * 3, f"JIS C {n}:2099", "") for n in range(60)]
    (table,) = tables(table_pdf([Shaded(rows[0], BLUE), Shaded(rows[1], GREY), *rows[2:]]))
    assert cells(table) == [list(row) for row in (STANDARDS_HEAD, *rows)]
    assert [{cell.shade for cell in row.cells} for row in table.rows[:4]] == [{None}, {BLUE}, {GREY}, {None}]
    assert [row.position.page for row in table.rows if row.after_break] == [2, 3, 4]


def test_merged_cells_say_what_covers_them():
    pen = Pen()
    pen.grid((50, 350), (50, 110))
    pen.down(150, 50, 110)
    pen.down(250, 80, 110)
    pen.across(80, 150, 350)
    write(pen, (50, 150, 250), (50, 80), [("品目", "基準"), ("", "章", "表")])
    (table,) = tables(pen.pdf())
    assert cells(table) == [["品目", "基準", ""], ["", "章", "表"]]
    assert [[cell.merged for cell in row.cells] for row in table.rows] == [[None, None, "left"], ["above", None, None]]


def test_a_table_in_a_cell_stays_in_it():
    pen = Pen()
    draw(pen, (50, 300, 500), (50, 200), [("前", "隣")])
    draw(pen, (60, 150, 290), (80, 100, 120), [("甲", "乙"), ("丙", "丁")])
    pen.text(54, 150, "後")
    (table,) = tables(pen.pdf())
    before, nested, after = table.rows[0].cells[0].blocks
    assert (before.text, cells(nested), after.text) == ("前", [["甲", "乙"], ["丙", "丁"]], "後")


def test_white_boxes_double_borders_and_dashes_make_no_extra_cells():
    pen = Pen()
    pen.fill(60, 52, 120, 66, "#ffffff")
    pen.fill(100, 50, 100.5, 110, "#ffffff")
    pen.grid((48.5, 251.5), (48.5, 111.5))
    pen.grid((50, 150, 250), (50, 110))
    for x in range(50, 246, 5):
        pen.across(80, x, x + 3)
    write(pen, (50, 150), (50, 80), [("甲", "乙"), ("丙", "丁")])
    (table,) = tables(pen.pdf())
    assert cells(table) == [["甲", "乙"], ["丙", "丁"]]


def test_a_table_without_side_rules():
    pen = Pen()
    pen.down(150, 50, 110)
    for y in (50, 80, 110):
        pen.across(y, 50, 250)
    write(pen, (50, 150), (50, 80), [("甲", "乙"), ("丙", "丁")])
    assert cells(*tables(pen.pdf())) == [["甲", "乙"], ["丙", "丁"]]


def test_an_underline_as_wide_as_its_cell_is_no_rule():
    pen = Pen()
    pen.grid((50, 99, 200), (50, 90))
    pen.text(52, 54, "<u>幅一杯の字</u>")
    pen.text(52, 68, "次")
    (table,) = tables(pen.pdf())
    assert [p.marked for row in table.rows for p in row.cells[0].blocks] == [["幅一杯の字"]]


def split_row(rest, *, top_rule, head=False, key="J1"):
    pen = Pen()
    xs = (50, 150, 250)
    pen.text(50, 20, "毎頁の柱")
    draw(pen, xs, (480, 500, 520), [("番号", "備考"), (key, "前半")])
    pen.next_page()
    pen.text(50, 20, "毎頁の柱")
    if head:
        draw(pen, xs, (50, 70), [("番号", "備考")])
    draw(pen, xs, (90, 110), [("J2", "次")])
    for x in xs:
        pen.down(x, 70, 90)
    if top_rule:
        pen.across(70, 50, 250)
    write(pen, xs, (70,), [rest])
    (table,) = tables(pen.pdf())
    return table


def test_a_row_without_a_top_rule_continues_the_last():
    assert cells(split_row(("", "後半"), top_rule=False))[1:] == [["J1", "前半\n後半"], ["J2", "次"]]


@pytest.mark.parametrize("head", [False, True])
def test_a_row_that_may_be_new_is_left_and_marked(head):
    table = split_row(("", "後半"), top_rule=True, head=head)
    assert cells(table) == [["番号", "備考"], ["J1", "前半"], ["", "後半"], ["J2", "次"]]
    assert [row.after_break for row in table.rows] == [False, False, True, False]


def test_a_number_that_breaks_off_shows_a_split_row():
    table = split_row(("2(H20)", ""), top_rule=True, key="J60335-2-")
    assert [text.replace("\n", "") for text in table.rows[1].texts] == ["J60335-2-2(H20)", "前半"]


def test_a_heading_at_the_foot_of_a_page_parts_two_tables():
    first, second = tables(document_pdf([("番号", "題")] + [("J1", "甲")] * 27, "表２", [("番号", "題"), ("J2", "乙")]))
    assert (len(first.rows), second.position.page, len(second.rows)) == (28, 2, 2)


def test_characters_that_land_in_no_cell_are_reported_and_kept():
    pen = Pen()
    draw(pen, (50, 150), (50, 80), [("角",)])
    pen.grid((50, 350), (50, 150))
    pen.text(200, 100, "鉤形の欄")
    layout = read_pdf(pen.pdf())
    (problem,) = layout.problems
    assert "landed in no cell: 鉤形の欄" in problem.message
    assert problem.touches_facts
    assert problem.position.page == 1
    assert "鉤形の欄" in text_of(layout.blocks)


def products_over_a_break(last, rest):
    pen, xs = Pen(), (50, 150, 249, 300)
    rows = [("品名", "細部", "章"), *((name, "", "5") for name in "甲乙丙丁戊"), last]
    draw(pen, xs, range(380, 521, 20), rows)
    pen.next_page()
    draw(pen, xs, (50, 70), [rest])
    (table,) = tables(pen.pdf())
    return [[text.replace("\n", "") for text in row] for row in cells(table)[6:]]


@pytest.mark.parametrize(("start", "end"), [("（架空の", "もの）"), ("架空ダクト用のボック", "ス")])
def test_a_row_without_its_value_continues_a_cell_that_breaks_off(start, end):
    assert products_over_a_break(("架空灯", start, "7"), ("", end, "")) == [["架空灯", start + end, "7"]]


def test_a_first_cell_may_break_off_too():
    assert products_over_a_break(("その他の架空の放電灯", "", "7"), ("器具", "", "")) == [
        ["その他の架空の放電灯器具", "", "7"]
    ]


def test_a_row_with_its_own_value_is_new_although_its_first_cell_is_blank():
    rows = [["架空灯", "（甲形）", "7"], ["", "（乙形）", "5"]]
    assert products_over_a_break(*rows) == rows


def test_names_of_one_length_do_not_pass_for_a_margin():
    pen, names = Pen(), ["架空カバー付きスイッチ", "箱開閉器", "架空ユニットのスイッチ", "架空器"]
    pen.grid((50, 185, 250), (50, 120))
    write(pen, (50,), range(50, 110, 13), [(name,) for name in names])
    assert cells(*tables(pen.pdf()))[0][0].split() == names


def test_a_name_does_not_run_on_where_one_more_character_would_have_fitted():
    pen, names = Pen(), ["架空灯", "架空コントロールリレー", "架空スイッチ"]
    pen.grid((50, 169, 250), (50, 120))
    write(pen, (50,), range(50, 89, 13), [(name,) for name in names])
    assert cells(*tables(pen.pdf()))[0][0].split() == names


@pytest.mark.parametrize(
    ("heads", "top", "lines"),
    [(("番号", "題"), 560, ("別表第十 - 1", "別表第十 - 2")), (("改正後", "現行"), 20, ("別紙", "別紙"))],
)
def test_a_label_on_every_page_does_not_part_a_table(heads, top, lines):
    pen = Pen()
    for line, row in zip(lines, [("甲", "乙"), ("丙", "丁")], strict=True):
        pen.text(400, top, line)
        draw(pen, (50, 400, 750), (50, 70, 520), [heads, row])
        pen.next_page()
    assert len(tables(pen.pdf())) == 1
