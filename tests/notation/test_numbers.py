import pytest

from ingest.notation.citations import parse_citation
from ingest.notation.editions import parse_edition_id, year_of


@pytest.mark.parametrize(
    ("text", "spelled", "year"),
    [("Ｊ６０３３５－２－２（Ｈ２０）", "J60335-2-2(H20)", 2008), ("J60335-2-\n2 (平成20年)", "J60335-2-2(H20)", 2008),
     ("J60745-1(3.2版ーH22)", "J60745-1(3.2版-H22)", 2010), ("j60320-2-j1(h21)", "J60320-2-J1(H21)", 2009), ("J71001(20 19)", "J71001(2019)", 2019)],
)  # fmt: skip
def test_edition_ids(text, spelled, year):
    assert (parse_edition_id(text), year_of(spelled)) == (spelled, year)


@pytest.mark.parametrize(
    ("text", "read"),
    [("j 60335-2-2", "J60335-2-2"), ("J60335ー2ー2 平成20", "J60335-2-2(H20)"), ("J60335-2-2 H20", "J60335-2-2(H20)"),
     ("J60335-2-2 2022", "J60335-2-2(2022)"), ("J60335-2-2:2022", "J60335-2-2(2022)"), ("J60335-2-2 1", "J60335-2-2-1"),
     ("jisc9335-2-2", "JIS C 9335-2-2"), ("ＪＩＳ Ｃ ９３３５－２－２：２００４", "JIS C 9335-2-2:2004"), ("JIS C 8105-2-3(2011)", "JIS C 8105-2-3:2011"),
     ("JIS C 6065:2016+追補1(2019)", "JIS C 6065:2016"), ("IEC60947-2", "IEC 60947-2"), ("CISPR 11(2009:5th)", "CISPR 11(2009)"),
     ("別紙 200 の 2(H27)", "別紙 200の2(H27)"), ("60335-2-2", "60335-2-2"), ("J60335-1(4版-H20)", "J60335-1(4版-H20)"),
     ("J60335-1 第4版 H20", "J60335-1(4版-H20)")],
)  # fmt: skip
def test_citations(text, read):
    assert str(parse_citation(text)) == read


@pytest.mark.parametrize("text", ["電気スタンド", "5", "J60335-2-22022", "J60335-2-2 J60335-1", ""])
def test_what_is_no_citation(text):
    assert parse_citation(text) is None
