"""The heads by which a comparison is known, in every format. The papers are made up, unless called real."""

from datetime import date

import pytest

from ingest.blocks import text_of
from ingest.extraction import extract
from ingest.notation.heads import both_heads, side_of
from tests.parsers.reading import faults, read
from tests.readers.files import word
from tests.support import madeup_clauses
from tests.support.corpus import corpus_file, fault_file
from tests.support.madeup import record, vacuum_notice
from tests.support.pdfs import STANDARDS_HEAD, sides_pdf

TITLE = "架空の規程 新旧対照表"
BODY = ("甲とする。", "乙とする。")
PAIRS = [
    ("改 定（案）", "現 行"), ("【改正後】", "【改正前】"), ("改正案", "現行規定"), ("（新）", "（旧）"), ("正", "誤"),
    ("＜改定後＞", "＜改定前＞"), ("新条文", "旧条文"), ("訂正後", "訂正前"), ("修正後", "修正前"), ("見直し案", "現行"),
    ("見直し（案）", "現行"), ("〔改正後〕（令和６年４月１日）", "〔現行〕（平成25年7月1日）"), ("改正", "現行"),
    ("《改訂後》", "《改訂前》"), ("改正後の規定", "改正前の規定"), ("新（改正後）", "旧（改正前）"), ("（正）", "（誤）"),
    ("改正後 令和6年4月1日施行", "現行 R5.4.1"), ("改正後【R6.4.1～】", "○現行"), ("［改正後（案）］", "［現行］"),
]  # fmt: skip


def as_text(title, heads):
    return "\n".join([title, "", "\t".join(heads), "\t".join(BODY)]).encode()


def as_html(title, heads):
    return madeup_clauses.page([title, [heads, BODY]])


def as_word(title, heads):
    def line(text):
        return f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>"

    rows = ("".join(f"<w:tc>{line(text)}</w:tc>" for text in row) for row in (heads, BODY))
    return word(f"{line(title)}<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>")


def as_pdf(title, heads):
    return sides_pdf(BODY[:1], BODY[1:], heads=heads, title=title)


FORMATS = [as_text, as_html, as_word, as_pdf]


def sides(content):
    return [(text_of(comparison.new), text_of(comparison.old)) for comparison in extract(content).comparisons]


@pytest.mark.parametrize("write", FORMATS)
def test_the_heads_that_ministries_write(write):
    assert {heads: sides(write("架空の規程", heads)) for heads in PAIRS} == {heads: [BODY] for heads in PAIRS}


@pytest.mark.parametrize("heads", PAIRS)
def test_both_heads_on_one_line_in_either_order(heads):
    assert (both_heads("　".join(heads)), both_heads("　".join(heads[::-1]))) == (("new", "old"), ("old", "new"))


@pytest.mark.parametrize(
    "head",
    [
        "",
        "（）",
        "改正理由",
        "改正内容",
        "現行基準番号",
        "現行本文",
        "改定後薬価",
        "（新設）",
        "（新）（旧）",
        "令和6年4月1日",
        "（令和6年4月1日）",
        "正誤",
    ],
)
def test_other_words_name_no_side(head):
    assert side_of(head) is None


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize("heads", [("変更後", "変更前"), ("変更案", "現行"), ("新基準", "旧基準")])
def test_heads_of_ordinary_tables_count_only_under_a_comparisons_title(write, heads):
    assert sides(write(TITLE, heads)) == [BODY]
    assert sides(write("架空の変更調書", heads)) == sides(write("新旧対照表は、別に示す。", heads)) == []


def test_one_title_stands_for_the_tables_that_follow():
    table = [("変更前", "変更後"), BODY[::-1]]
    assert sides(madeup_clauses.page([TITLE, table, "第２章", table])) == [BODY, BODY]


@pytest.mark.parametrize("heads", [("変更後", "変更前"), ("訂正後", "訂正前"), ("改定（案）", "現行")])
def test_a_nested_table_over_pages_stays_on_its_side(heads):
    new, old = ([(f"J{n}", side, "本文", "備考") for n in range(60)] for side in "甲乙")
    content = sides_pdf(["前文", [STANDARDS_HEAD, *new]], ["前文", [STANDARDS_HEAD, *old]], heads=heads, title=TITLE)
    ((new_text, old_text),) = sides(content)
    assert [text.count(side) for text in (new_text, old_text) for side in "甲乙"] == [60, 0, 0, 60]


def test_a_numbered_list_of_corrections_stays_a_table():
    assert sides(madeup_clauses.page([[("No.", "該当箇所", "訂正前", "訂正後"), ("1", "2頁", *BODY)]])) == []


@pytest.mark.parametrize(
    ("printed", "instead", "cause"),
    [("改正後\t", "改定（案）\t", "draft"), ("改正後\t", "見直し案\t", "draft"), ("改正後\t", "【改正後（案）】\t", "draft"),
     ("改正後\t\t\t\t現 行", "正\t\t\t\t誤", "misprint"), ("改正後\t\t\t\t現 行", "訂正後\t\t\t\t訂正前", "misprint"),
     ("一部改正 新旧対照表", "一部改正 正誤表", "misprint")],
)  # fmt: skip
def test_a_draft_or_an_erratum_under_a_numbered_cover_is_not_applied(tracker, printed, instead, cause):
    content = vacuum_notice(tracker).replace(printed.encode(), instead.encode())
    assert cause in faults(read(content))
    assert record(tracker, content).state == "held"
    assert "J60335-2-2(2026)" not in tracker.ledger.timeline().editions


def test_a_ruled_draft_is_held_too():
    page = madeup_clauses.notice("2024-06-01", ["1 甲とする。"], ["1 乙とする。"])
    assert "draft" in faults(read(page.replace("<td>改正後".encode(), "<td>改正（案）".encode())))


def test_an_issued_notice_may_keep_the_head_of_its_bill(tracker):
    record(tracker, vacuum_notice(tracker).replace("改正後\t".encode(), "改正案\t".encode()))
    assert tracker.ledger.timeline().editions["J60335-2-2(2026)"].on(date(2026, 6, 1)).listed


def test_a_real_draft():
    found = extract(fault_file("pdf/heads-draft*").read_bytes())
    assert [(comparison.title, comparison.purpose) for comparison in found.comparisons] == [
        ("中小企業省力化投資補助金交付規程新旧対照表", "draft")
    ] * 3


def test_a_real_erratum():
    (comparison,) = read(fault_file("pdf/heads-erratum*").read_bytes()).comparisons
    assert [run for row in comparison.rows for run in row.new_marked] == ["及び"]
    assert [run for row in comparison.rows for run in row.old_marked] == ["又は"]


def test_a_real_list_of_changed_names_is_no_comparison():
    assert extract(corpus_file("pdf/t04*").read_bytes()).comparisons == ()
