"""The workbook that a user gets for a checked list, and what happens when it is sent again."""

import csv
import io
from datetime import date, datetime
from pathlib import Path

import openpyxl
import pytest
from openpyxl.worksheet.table import Table

from ingest.lists.columns import Hints
from ingest.lists.items import read_list
from service.usecases import workbook
from service.usecases.check import check_list
from service.usecases.reports import check_sheet
from service.writers.spreadsheets import fill_of, write_sheet
from tests.readers.files import excel

SAMPLE = Path(__file__).parents[2] / "docs" / "sample-register.csv"
ON, OLD, NEW = date(2025, 6, 1), "J60335-2-2(H20)", "J60335-2-2(2022)"
OURS = 9
NO_HINTS = Hints()


@pytest.fixture
def written(tracker):
    def write(data, language="en", hints=NO_HINTS):
        report = check_list(tracker.ledger.timeline(), read_list(data, hints), ON, tracker.today())
        workbook.write_workbook(report, data, file := io.BytesIO(), language)
        return file.getvalue()

    return write


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def by_item(sheet, head):
    heads, *rows = sheet.iter_rows(min_row=head)
    return {row[0].value: {name.value: cell for name, cell in zip(heads, row, strict=True)} for row in rows}


def test_the_sample_comes_back_with_its_answers(denan, tmp_path):
    denan("check", SAMPLE, "--on", str(ON), "--output", path := tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(path)
    assert (book.sheetnames, book.active.title) == (["Answer", "Summary", "Your list", "Coverage"], "Summary")
    _, *given = csv.reader(io.StringIO(SAMPLE.read_text(encoding="utf-8")))
    assert [[cell or "" for cell in row[:-OURS]] for row in book["Your list"].values][1:] == given
    lines = by_item(book["Your list"], 2)
    assert [cell.value for cell in lines["VC-042"].values()][-OURS:-3] == [
        *("expiring", datetime.fromisoformat("2025-08-30"), 90),
        *(f"Retest to {NEW} by 2025-08-30.", f"{OLD} ends on 2025-08-30.", NEW),
    ]
    assert "20220816保局第1号" in lines["VC-042"]["Source [denan]"].value
    assert lines["AD-007"]["Last day [denan]"].value == "2026-04-30 (reported)"
    assert lines["PT-200"]["Certificate [denan]"].value == "The certificate lapsed after 2025-01-31."
    fills = {sku: "#" + line["Verdict [denan]"].fill.fgColor.rgb[2:] for sku, line in lines.items()}
    assert [sku for sku, fill in fills.items() if fill == fill_of("ok")] == ["VC-100", "VC-044"]
    summary = [*book.active.values]
    assert str(ON) in summary[0][0] and summary[1][0].startswith("NOT VERIFIED")
    assert ("Overdue", "1 item") in [row[:2] for row in summary]
    assert [row[0] for row in summary[-5:]] == ["PT-200", "VC-042", "VC-043", "AD-007", "LS-500"]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_first_sheet_is_the_one_that_programs_read(tracker, written, language):
    report = check_list(tracker.ledger.timeline(), read_list(SAMPLE.read_bytes(), Hints()), ON, tracker.today())
    write_sheet(check_sheet(report), "xlsx", file := io.BytesIO(), language)
    plain, ours = opened(file.getvalue()).active, opened(written(SAMPLE.read_bytes(), language)).worksheets[0]
    assert (ours.title, ours["A1"].value, [*ours.values][1:]) == (plain.title, plain["A1"].value, [*plain.values][1:])
    assert ours.auto_filter.ref == plain.auto_filter.ref


def test_a_bare_text_list_opens_on_that_sheet(written):
    assert opened(written(f"sku,standard\nA,{OLD}\n".encode())).active.title == "Answer"
    assert opened(written(excel([["sku", "standard"], ["A", OLD]]))).active.title == "Summary"


def test_a_pass_beside_an_unread_column_is_not_green(written):
    cell = opened(written("SKU,規格,版\nB,J55014-1(H27),H20\n".encode()))["Your list"]["D2"]
    assert (cell.value, cell.fill.fgColor.rgb) == ("ok, but a column was not read", "FFEDEDED")


def test_sent_again_it_is_the_users_own_and_our_columns_are_replaced(written):
    def as_table(sheet):
        sheet.title = "台帳"
        sheet.add_table(Table(displayName="List", ref="A1:B4"))
        sheet.print_area = "A1:B4"

    book = opened(written(excel([["型番", "規格"], ["A", OLD], ["B", OLD], ["C", OLD]], as_table)))
    sheet = book["台帳"]
    sheet["B2"], sheet["A4"], sheet["B4"], sheet["L1"], sheet["L2"] = NEW, None, None, "メモ", "済"
    book["Answer"].sheet_state, book["Summary"].title = "hidden", "6月"
    listed = read_list(edited := saved(book), Hints())
    assert ([item[2:4] for item in listed.items], listed.notes) == ([("A", NEW), ("B", OLD)], [])
    book = opened(written(edited, "ja"))
    assert (book.sheetnames[:3], len(book.sheetnames), book.active.title) == (["回答", "概要", "台帳"], 4, "概要")
    sheet = book["台帳"]
    heads, a, b, *rest = sheet.values
    assert (heads[2], heads[2 + OURS :], a[-1]) == ("判定 [denan]", ("メモ",), "済")
    assert (a[2:4], b[2], any(map(any, rest))) == (("有効", None), "期限あり", False)
    assert (sheet.tables["List"].column_names, sheet.print_area) == ([*heads[:-1]], "'台帳'!$A$1:$B$4")


def test_the_users_columns_between_ours_stay(written):
    book = opened(written(excel([["型番", "規格"], ["A", OLD]])))
    sheet = book.worksheets[2]
    sheet.delete_cols(4, 2)
    sheet.insert_cols(4)
    sheet["D1"], sheet["D2"] = "メモ", "済"
    heads, line = opened(written(saved(book))).worksheets[2].values
    assert (heads[2:5], len(heads), line[2:4]) == (("Verdict [denan]", "メモ", "Last day [denan]"), 3 + OURS, ("expiring", "済"))  # fmt: skip


def test_saved_as_csv_it_is_still_the_users_own(written):
    rows = [*opened(written(SAMPLE.read_bytes()))["Your list"].values]
    csv.writer(text := io.StringIO()).writerows(rows)
    assert read_list(text.getvalue().encode(), Hints()).items == read_list(SAMPLE.read_bytes(), Hints()).items
    assert [*opened(written(text.getvalue().encode()))["Your list"].values] == rows


def test_a_list_without_a_header_is_not_doubled(written):
    hints = Hints(sku="A", standards=("B",))
    once = written(excel([["A", OLD], ["B", NEW]]), hints=hints)
    rows = [*opened(written(once, hints=hints)).worksheets[2].values]
    assert [(len(row), row[2]) for row in rows] == [(2 + OURS, "Verdict [denan]: expiring"), (2 + OURS, "ok")]


def test_users_text_stays_text_on_every_sheet(written):
    book = opened(written(f"型番,品名,規格,担当者\n=1+1,<b>&,{OLD},@me\n".encode()))
    cells = [cell for sheet in book for row in sheet for cell in row if cell.value in ("=1+1", "<b>&", "@me")]
    assert [cell.data_type for cell in cells] == ["s"] * 7


def test_a_list_too_long_to_give_back_says_so(written, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_LINES", 2)
    book = opened(written(SAMPLE.read_bytes()))
    assert book.sheetnames == ["Answer", "Coverage"]
    assert book.active["A1"].value.endswith("are not in this workbook. The list has more than 2 lines.")


def test_a_portfolio_gives_its_file_back(denan, tmp_path):
    denan("portfolio", "save", "sample", SAMPLE)
    denan("portfolio", "status", "sample", "--on", str(ON), "--output", path := tmp_path / "out.xlsx")
    assert by_item(openpyxl.load_workbook(path)["Your list"], 2)["VC-043"]["Days left [denan]"].value == 90


def test_the_summary_says_on_which_sheet_an_unread_line_is(written):
    book = opened(excel([["sku", "standard"], ["A", NEW], ["A", "確認中"]]))
    book.active.title = "家電"
    book.create_sheet("旧台帳").append(["B", OLD])
    rows = {row[0]: row[6] for row in opened(written(saved(book)))["Summary"].values}
    assert rows["A"].endswith("\n家電: line 3") and "no header row" in rows["旧台帳: line 1"]
