import csv
import io
import re
from datetime import date, datetime

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Color, Font, PatternFill

from ingest.errors import UnreadableFile
from ingest.readers.detect import read
from tests.readers.files import ROWS, TITLE, excel, grid_rows, shown, with_sheet_xml, word


def delimited(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue().encode()


FORMS = {
    "comma": delimited,
    "semicolon": lambda rows: delimited(rows, delimiter=";"),
    "tab": lambda rows: delimited(rows, delimiter="\t"),
    "all quoted": lambda rows: delimited(rows, quoting=csv.QUOTE_ALL),
    "xlsx": excel,
}


@pytest.mark.parametrize("padding", [[], ["", "", ""]])
@pytest.mark.parametrize("form", FORMS)
def test_title_and_empty_rows(form, padding):
    data = FORMS[form]([[TITLE, *padding], padding, ROWS[0], ROWS[1], padding, ROWS[2]])
    assert shown(data) == [TITLE, ROWS]
    rows = read(data).blocks[1].rows
    assert [(row.position.line, row.after_break) for row in rows] == [(3, False), (4, False), (6, True)]
    assert grid_rows(data)[1:] == list(zip([3, 4, 6], ROWS, strict=True))


@pytest.mark.parametrize("form", FORMS)
def test_a_table_reads_the_same_in_any_column(form):
    rows = [*ROWS, ["表2", "", "", ""], ["", "続き", "", ""]]
    assert shown(FORMS[form]([[TITLE], *(["", "", *row] for row in rows)])) == [TITLE, rows]


@pytest.mark.parametrize("mark", ",;\t")
def test_a_row_is_on_the_line_where_it_starts(mark):
    data = delimited([["a", "b"], ['x\n\n"y"', "007"], ["c", "d"]], delimiter=mark)
    assert grid_rows(data) == [(1, ["a", "b"]), (2, ['x\n\n"y"', "007"]), (5, ["c", "d"])]
    assert shown(data) == [[["a", "b"], [["x", '"y"'], "007"], ["c", "d"]]]


def test_sep_line():
    assert grid_rows(b"sep=|\r\na,b|c\r\n") == [(2, ["a,b", "c"])]


def test_short_rows_are_padded_and_markup_stays_text():
    assert shown("a,b,c\n<u>d</u>,**e**\n") == [[["a", "b", "c"], ["<u>d</u>", "**e**", ""]]]


def test_a_single_column_and_bare_quotes():
    assert grid_rows(b"sku\n001\n") == [(1, ["sku"]), (2, ["001"])]
    assert grid_rows(b'a\tb\n"Pro" fan\t12"\n')[1] == (2, ['"Pro" fan', '12"'])


@pytest.mark.parametrize(
    "prose",
    [
        "One, two and three.\nFour, five, six.\nSeven.",
        "出力は1,000W以下とする。\n周波数は2,450MHzとする。",
        "Power: 49,000W\nHeat: 15,000W\nFan: 2,000W\nNotes\nnone",
        "Tea, please.\nCoffee, please.\nWater, please.",
    ],
)
def test_prose_with_commas_is_no_table(prose):
    assert shown(prose) == prose.split("\n")


@pytest.mark.parametrize("reader", [read, grid_rows])
@pytest.mark.parametrize("mark", [b",", b"\t"])
def test_an_unclosed_quote_does_not_swallow_rows(reader, mark):
    with pytest.raises(UnreadableFile, match="Line 3: a cell opens"):
        reader(b'a,b\n"c",d\ne,"f\ng,h\n'.replace(b",", mark))


def test_dates_numbers_and_errors():
    row = [
        date(2025, 8, 30),
        datetime.fromisoformat("2025-08-30 09:30"),
        12.0,
        4901234567894,
        0.1 + 0.2,
        "007",
        "#N/A",
    ]
    data = excel([row])
    texts = ["2025-08-30", "2025-08-30 09:30:00", "12", "4901234567894", "0.3", "007", "#ERROR"]
    assert grid_rows(data) == [(1, texts)]
    assert shown(data) == [[texts]]
    assert read(data).problems[0].message == "Cell G1 shows the error #N/A."


def test_visible_sheets_merges_and_a_table_away_from_a1():
    def change(sheet):
        sheet["B3"], sheet["D3"], sheet["D4"] = "基準", "備考", "x"
        sheet.merge_cells("B3:C4")
        sheet["XFD1048576"].font = Font(bold=True)
        hidden = sheet.parent.create_sheet()
        hidden.append(["隠", "し"])
        hidden.sheet_state = "hidden"
        sheet.parent.create_sheet()
        sheet.parent.create_sheet().append(["表2", "y"])

    data = excel([], change)
    assert shown(data) == [[["基準", "<", "備考"], ["^", "^", "x"]], [["表2", "y"]]]
    assert [number for number, _ in grid_rows(data)] == [3, 4, 1]


@pytest.mark.parametrize(
    ("fill", "shade"),
    [
        (PatternFill("solid", "D9D9D9"), "#d9d9d9"),
        (PatternFill("solid", Color(theme=0, tint=-0.1499984740745262)), "#d9d9d9"),
        (PatternFill("solid", Color(indexed=22)), "#c0c0c0"),
        (PatternFill("lightGray"), "#bfbfbf"),
        (PatternFill("solid", Color(theme=0)), None),
    ],
)
def test_fills(fill, shade):
    (table,) = read(excel(ROWS, lambda sheet: setattr(sheet["A2"], "fill", fill))).blocks
    assert [row.cells[0].shade for row in table.rows] == [None, shade, None]


def test_underlines_of_a_cell_and_of_a_run():
    rich = CellRichText("対応\n", TextBlock(InlineFont(u="single"), "有効"))
    data = excel([["新", rich]], lambda sheet: setattr(sheet["A1"], "font", Font(u="single")))
    assert shown(data) == [[["[新]", ["対応", "[有効]"]]]]


def test_cells_without_addresses():
    data = with_sheet_xml(excel(ROWS[:2]), lambda xml: re.sub(r' r="\w+"', "", xml))
    assert shown(data) == [ROWS[:2]]


@pytest.mark.parametrize(("data", "what"), [(b"%PDF-1.7", "PDF"), (word(""), "Word"), (b"<html>a", "HTML")])
def test_a_document_is_no_grid(data, what):
    with pytest.raises(UnreadableFile, match=what):
        grid_rows(data)


def test_a_comment_line_does_not_make_a_tsv_converted_text():
    assert shown('# export\na\tb\n"c\nd"\te\n') == ["# export", [["a", "b"], [["c", "d"], "e"]]]


def test_a_formula_gives_its_saved_value_or_is_a_problem():
    data = excel([["a", "b"], ["c", "=A1", "=B1"], [], ["=A2"]])
    assert shown(data) == [[["a", "b", ""], ["c", "#ERROR", "#ERROR"], ["#ERROR", "", ""]]]
    problem = read(data).problems[0]
    assert problem.touches_facts and problem.message.startswith("Cell B2 holds a formula with no saved value")
    saved = (
        '<c r="B1" t="str"><f>A1</f><v>a</v></c><c r="C1" t="str"><f>""</f><v></v></c><c t="e" r="D1"><v>#N/A</v></c>'
    )
    data = with_sheet_xml(excel([["a"]]), lambda xml: xml.replace("</row>", f"{saved}</row>"))
    assert grid_rows(data) == [(1, ["a", "a", "", "#ERROR"])]


def test_a_superscript_does_not_join_its_number():
    assert shown(excel([["a", CellRichText("10", TextBlock(InlineFont(vertAlign="superscript"), "3"))]])) == [
        [["a", "10³"]]
    ]
