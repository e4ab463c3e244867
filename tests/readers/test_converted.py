import pytest

from ingest.blocks import Table, paragraphs
from ingest.readers.detect import read
from tests.readers.files import shown
from tests.support.corpus import corpus_file

NESTED = '<table><tr><th colspan="2">品名</th></tr><tr><td>甲</td><td><u>7</u></td></tr></table>'
NESTED_READ = [[["品名", "<"], ["甲", "[7]"]]]


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("## 見出し", "見出し"),
        ("  - (1) 項目", "(1) 項目"),
        ("- 12 -", "- 12 -"),
        ("#1 の端子", "#1 の端子"),
        ("### <規格情報>", "<規格情報>"),
        ("a < b and <u>c > d</u>", "a < b and [c > d]"),
        ("a <b and c> d <B>", "a <b and c> d <B>"),
        ("<https://example.org/?a=1&copy=2>", "<https://example.org/?a=1&copy=2>"),
        ("**注** 本文 &amp; \\*印", "注 本文 & *印"),
        ("2. **の範囲を除く。", "2. **の範囲を除く。"),
        ("```text\n本文\n```", "本文"),
        ("\x1b[32m本文\x1b[0m", "本文"),
        ("~~~~ 1~2 ~~ 3~4 ~~", "~~~~ 1~2 ~~ 3~4 ~~"),
        ("* : 脚注", "* : 脚注"),
        ("10<sup>3</sup>", "10³"),
        ('<input type="checkbox"/> 該当 <input checked="" type="checkbox"/> 非該当', "☐ 該当 ☑ 非該当"),
    ],
)
def test_markup_goes_and_text_stays(line, text):
    assert shown(line) == [text]


def test_form_feeds_count_pages_not_lines():
    layout = read("一\n\n\f二\n三\f四\n".encode())
    places = [(p.text, p.position.page, p.position.line) for p in layout.blocks]
    assert places == [("一", 1, 1), ("二", 2, 3), ("三", 2, 4), ("四", 3, 4)]
    assert layout.pages == 3


def test_a_blank_line_ends_a_table_and_marks_the_next():
    text = "a\tb\t\t\n\n\tc\n---\t---\n-\t-\n文\nd\te\n"
    assert shown(text) == [[["a", "b", "", ""]], [["", "c"], ["-", "-"]], "文", [["d", "e"]]]
    rows = [row for block in read(text.encode()).blocks if isinstance(block, Table) for row in block.rows]
    assert [(r.position.line, r.after_break) for r in rows] == [(1, False), (3, True), (5, False), (7, False)]


@pytest.mark.parametrize("text", ["| a | b |\n|:--|--:|\n| c\\|d | |", "a | b\n--- | ---\nc\\|d | |"])
def test_markdown_table(text):
    assert shown(text) == [[["a", "b"], ["c|d", ""]]]


def test_marks_across_cells_and_lines_do_not_leak():
    assert shown("**a\tb**\t<u>c\t\td\ne</u> f\t40 **\t50 **") == [
        [["a", "b", "[c]", "", "[d]"], ["[e] f", "40 **", "50 **"]]
    ]
    assert shown("**一行目  \n二行目**") == ["一行目", "二行目"]


def test_paragraphs_breaks_and_lists_in_a_cell():
    assert shown("<p>a</p> <p>b<br>c</p>\t<ul><li>d<li>e</ul>") == [[[["a", "b", "c"], ["d", "e"]]]]


def test_html_table_over_several_lines_keeps_later_line_numbers():
    text = "前\n" + NESTED.replace("<tr>", "\n\n\t<tr>") + "\n後"
    assert shown(text) == ["前", *NESTED_READ, "後"]
    assert [block.position.line for block in read(text.encode()).blocks] == [1, 2, 7]


def test_html_table_without_an_end_is_a_problem():
    (problem,) = read("前\n<table><tr>\n<td>甲</td>".encode()).problems
    assert problem.touches_facts


def test_copies_of_a_nested_table_are_dropped():
    text = f"{NESTED}\t品名\t\t甲\t<u>7</u>\t旧\n品名\t\t\n甲\t<u>7</u>\t\n乙\t8"
    assert shown(text) == [[[NESTED_READ, "旧"], ["乙", "8"]]]


@pytest.mark.parametrize(("last", "as_read"), [("<u>8</u>", "[8]"), ("7", "7")])
def test_what_differs_from_the_nested_table_is_kept(last, as_read):
    assert shown(f"{NESTED}\t品名\t甲\t{last}\n品名\t\n甲\t{last}") == [
        [[NESTED_READ, "品名", "甲", as_read], ["品名", ""], ["甲", as_read]]
    ]


@pytest.mark.parametrize(
    ("name", "line", "next_line"), [("2015*", 24, 38), ("2022*", 3676, 3698), ("2022*", 3857, 3865)]
)
def test_real_rows_with_nested_tables_come_out_as_two_sides(name, line, next_line):
    blocks = read(corpus_file(f"text/{name}").read_bytes()).blocks
    row, following, *_ = (r for b in blocks if isinstance(b, Table) for r in b.rows if r.position.line >= line)
    assert [isinstance(cell.blocks[-1], Table) for cell in row.cells] == [True, True]
    assert following.position.line == next_line


@pytest.mark.parametrize("name", ["2001*", "2015*", "2022*", "J55011*", "J55014*"])
def test_real_text_loses_no_kanji_and_keeps_no_tag(name):
    data = corpus_file(f"text/{name}").read_bytes()
    text = "".join(paragraph.text for paragraph in paragraphs(read(data).blocks))
    assert {char for char in data.decode() if "一" <= char <= "鿿"} <= set(text)
    assert "</" not in text


@pytest.mark.parametrize("struck", ["~~{}~~", "<strike>{}</strike>", "<DEL>{}</DEL>"])
def test_struck_text_is_a_problem(struck):
    text = f"前\n<u>a</u>\t{struck.format('令和7年8月30日まで有効')}"
    (problem,) = read(text.encode()).problems
    assert problem.touches_facts and problem.position.line == 2
    assert shown(text) == ["前", [["[a]", "令和7年8月30日まで有効"]]]


def test_a_page_break_inside_an_html_table_does_not_cut_it():
    text = "前\n" + NESTED.replace("</tr><tr>", "</tr>\n\f<tr>") + "\n後"
    assert shown(text) == ["前", *NESTED_READ, "後"]
    assert [(one.position.page, one.position.line) for one in read(text.encode()).blocks] == [(1, 1), (1, 2), (2, 4)]


def test_an_html_table_in_capitals():
    assert shown("前\n<TABLE><TBODY><TR><TD>a</TD><TD>b</TD></TR></TBODY></TABLE>") == ["前", [["a", "b"]]]
