"""The date of a test report or a certificate is not the day of manufacture."""

from datetime import date

import pytest

from ingest.lists.columns import Hints
from ingest.lists.items import read_list
from tests.support.corpus import fault_file

DAY = date(2019, 4, 1)


def read(heads, title="", **hints):
    text = f"{title}\n型番,適用規格,{heads}\nVC-1,J60335-2-2(H20),X-1,2019/4/1\n"
    return read_list(text.encode(), Hints(**hints))


def test_an_old_report_does_not_let_expired_goods_pass(denan):
    run = denan("check", fault_file("lists/report-date.csv"), "--on", "2026-12-21", "--fail-on", "expired", "--json")
    assert (run.status, [line["verdict"] for line in run.json["lines"]]) == (1, ["expired"])
    assert "Column 4 ('日付') was not taken for the date of manufacture" in run.json["notes"][0]


@pytest.mark.parametrize(
    "heads",
    ["試験報告書番号,日付", "試験成績書,年月日", "証明書番号,日付(西暦)", "Test Report No.,Date", "Certificate,DATE", "Cert. No,Day",
     "TR No.,Date", "Job No,Date", "CoC,Date", "認証機関,日付", "报告编号,日期", "證書號碼,日期", "レポートNo,日付", "備考,日付(試験報告書)",
     "Remarks,Date (certificate)", "備考,製造工場検査日", "Remarks,Import certificate date"],
)  # fmt: skip
def test_such_a_date_is_left_unread_with_a_note(heads):
    found = read(heads)
    assert (found.items[0][4], found.columns[0].date) == (None, None)
    assert [
        note.split(". ")[0].endswith("not taken for the date of manufacture or import") for note in found.notes
    ] == [True]


@pytest.mark.parametrize("title", ["試験報告書一覧", ",,Certificate,"])
def test_a_title_or_an_upper_head_may_name_the_paper(title):
    assert read("No.,Date", title).items[0][4] is None


@pytest.mark.parametrize(
    "heads",
    [
        "備考,日付",
        "Lot,Date",
        "試験報告書番号,製造日",
        "Report,Latest import date",
        "証明書,判定日",
        "Report,Date (manufacture)",
    ],
)
def test_a_date_that_can_only_be_the_goods_is_read(heads):
    assert read(heads).items[0][4] == DAY


def test_the_user_can_name_the_column():
    assert read("試験報告書番号,日付", date="日付").items[0][4] == DAY


@pytest.mark.parametrize(
    "heads",
    ["Laboratory,Date", "評価機関,日付", "Document No,Date", "PSE番号,日付", "CBTR,Date", "Report,on", "備考,輸入者確認日",
     "Remarks,Manufacturer sign date", "備考,試料製造日", "Remarks,Sample production date"],
)  # fmt: skip
def test_evidence_samples_and_signatures_have_dates_of_their_own(heads):
    assert read(heads).items[0][4] is None


@pytest.mark.parametrize(("cell", "day"), [("試験報告書 TR-1", None), ("Test Report", None), ("Circuit tester", DAY)])
def test_an_items_own_cell_may_name_the_paper(cell, day):
    assert (
        read_list(f"型番,適用規格,備考,日付\nVC-1,J60335-2-2(H20),{cell},2019/4/1\n".encode(), Hints()).items[0][4]
        == day
    )
