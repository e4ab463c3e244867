"""However a paper spells an appendix's name, it is held or read alike. All papers are made up."""

import pytest

from ingest.blocks import Paragraph
from ingest.extraction import extract
from ingest.notation.appendix_names import appendices_named, appendix_labelled
from ingest.parsers.products.headings import struck_headings
from ingest.parsers.products.table import read_products
from ingest.parsers.standards.prose import ends_outside_rows
from ingest.statements import Unaccounted, of_kind
from tests.parsers.reading import faults, read
from tests.parsers.test_accounting import COVER, NOISE, compared, paper
from tests.support import madeup_papers

CLAUSE = (
    [NOISE, "第2章 機器", "1 距離は<u>10m</u>とすること。"],
    [NOISE, "第2章 機器", "1 距離は<u>30m</u>とすること。"],
)


def lines(*texts):
    return [Paragraph(text) for text in texts]


@pytest.mark.parametrize(
    ("text", "named", "spanned"),
    [
        ("別表第十、別表第12", (10, 12), (10, 12)),
        ("別表第四、第八及び第十", (4, 8, 10), (4, 8, 10)),
        ("別表第四(第1章)及び第八", (4, 8), (4, 8)),
        ("別表第一から第三まで及び第九", (1, 3, 9), (1, 2, 3, 9)),
        ("別表第7~別表第9", (7, 9), (7, 8, 9)),
        ("別表第十、第5章及び第十二章", (10,), (10,)),
        ("別表第八から第十二号まで", (8,), (8,)),
        ("別表第十三", (13,), (13,)),
        ("別表第82(41)", (8,), (8,)),
    ],
)
def test_the_appendices_that_a_text_names(text, named, spanned):
    assert (appendices_named(text), appendices_named(text, spanned=True)) == (named, spanned)


def test_a_clauses_label():
    labels = ["別表第十", "別表第10", "別表10", "別表第十#2", "別表第十~別表第十二", "別表第十十", "第10章"]
    assert list(map(appendix_labelled, labels)) == [10, 10, 10, 10, None, None, None]


@pytest.mark.parametrize("above", [["別表第10 雑音の強さ"], [NOISE, "第2章 機器", "1 距離は10mとする。", NOISE]])
def test_a_flattened_row_under_a_heading_in_digits_or_printed_again(above):
    new, old = ([*above, "第1章 共通事項", f"架空灯 <u>{rule}</u>", "第2章 (略)"] for rule in (5, 7))
    assert "flattened" in faults(read(compared(new, old)))


def test_a_deleted_appendix_in_digits():
    assert "without a table" in faults(read(paper("別表第10 削除")))


def test_an_attached_appendix_in_digits():
    attached = "<p>別添</p><p>別表第8 交流用電気機械器具</p><p>架空の基準を守ること。</p></body>"
    content = compared(*CLAUSE, form="html").replace(b"</body>", attached.encode())
    assert "別表第8 is replaced as a whole" in faults(read(content))


def test_a_product_table_struck_under_headings_in_digits():
    new, old = lines("別表第10 雑音の強さ", "(削る)"), lines("別表第10 雑音の強さ", "別表第4 配線器具 (略)")
    assert "on the old side only" in struck_headings(new, old, [])[0].message


@pytest.mark.parametrize(("related", "awaited"), [("別表第十、第十二", (12,)), ("別表第七～別表第十", (7, 8, 9))])
def test_each_appendix_of_a_title_is_awaited(related, awaited):
    assert extract(compared(*CLAUSE, lead=[*COVER, f"【{related}関係】"])).notice.awaited == awaited


@pytest.mark.parametrize(
    ("words", "ended"), [("別表第四及び第八を廃止する。", (4, 8)), ("別表第一から第三までを削る。", (1, 2, 3))]
)
def test_an_overview_that_ends_several_appendices(words, ended):
    (claim,) = of_kind(Unaccounted, extract(madeup_papers.overview("2024-09-02", remark=words)).statements)
    assert claim.appendices == ended


def test_a_wrapped_line_that_opens_with_an_appendix_ends_no_chapter():
    text = lines("第7章 照明器具等", "架空灯にあっては、", "別表第十二のJ55015を適用する。", "別表第12 架空の基準")
    rows = read_products([*text, *lines("架空機にあっては、J55032を適用する。")]).rows.values()
    assert [(row.name, row.rules, row.via) for row in rows] == [("架空灯", ("J55015",), 7)]


def test_a_wrapped_line_that_opens_with_an_appendix_hides_no_end_date():
    note = lines("※ 表1の基準は、", "別表第四の基準と", "ともに、令和9年3月31日まで有効とする。")
    assert "may set an end date" in ends_outside_rows(note)[0].message
