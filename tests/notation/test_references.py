"""The text, basis and end date that the cells of a row of 別表第十二 give."""

import pytest

from ingest.rows import read_row


def read(text="JIS C 1:2000", remarks=""):
    return read_row("J60065(2019)", 1, "題", text, remarks)


@pytest.mark.parametrize(
    ("cell", "text"),
    [("JIS C 6575-1:2009+追補 1(2013)+追補 2(2016)", "JIS C 6575-1:2009+追補1(2013)+追補2(2016)"), ("JISC62368-1:2018", "JIS C 62368-1:2018"),
     ("JIS C 9300-1:2006+追補:2008", "JIS C 9300-1:2006+追補(2008)"), ("別紙188", "別紙 188"), ("CISPRJ 15(2017)", "CISPRJ 15(2017)")],
)  # fmt: skip
def test_adopted_texts(cell, text):
    row, faults = read(cell)
    assert (str(row.adopted), row.conditions, faults) == (text, (), [])


@pytest.mark.parametrize(
    ("cell", "basis", "until", "conditions"),
    [("International Electrotechnical Comm ission 規格 (以下「IEC」という。) 60065(2014)Corrigendum1/2 に対応", "IEC 60065(2014), Cor.1/2", None, ()),
     ("IEC 60127-1(2006), Amendment(以下「Amd. 」という。) No.1(2011), Amd.No2(2015)に対応", "IEC 60127-1(2006), Amd.No.1(2011), Amd.No.2(2015)", None, ()),
     ("IEC 62841-3-10(2015), Cori.1(2016)に対応", "IEC 62841-3-10(2015), Cor.1(2016)", None, ()),
     ("ISO 8528-8(1995)に対応 令和 5 年 9 月 30 日まで有効 表2を適用しない。", "ISO 8528-8(1995)", "2023-09-30", ("表2を適用しない。",)),
     ("IEC 60691(2015)平成三十二年十一月三十日まで有効", "IEC 60691(2015)", "2020-11-30", ()),
     ("R7.8.30まで有効", "None", "2025-08-30", ()), ("2025-08-30", "None", "2025-08-30", ())],
)  # fmt: skip
def test_remarks(cell, basis, until, conditions):
    row, faults = read(remarks=cell)
    assert (str(row.basis), row.valid_until and str(row.valid_until), row.conditions, faults) == (
        basis,
        until,
        conditions,
        [],
    )


@pytest.mark.parametrize(
    "cell",
    ["今和7年8月30日まで有効", "令和7年8月32日まで有効", "令和7年8月3O日まで有効", "令和7年8月30日まで", "ただし、附属書JAは、令和7年8月30日まで有効",
     "令和7年8月30日まで有効 令和8年8月30日まで有効"],
)  # fmt: skip
def test_a_doubtful_end_date_is_a_fault_not_a_guess(cell):
    row, faults = read(remarks=f"IEC 60065(2014)に対応 {cell}")
    assert row.valid_until is None
    assert faults


@pytest.mark.parametrize(
    "cell", ["JIS C 9335-2-2", "JIS C 9335-2-2:20211", "J1S C 9335:2021", "JIS C 6065:2016+追捕1(2019)", ""]
)
def test_an_unreadable_text_is_a_fault(cell):
    assert read(cell)[1]
