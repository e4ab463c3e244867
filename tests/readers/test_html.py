import pytest

from ingest.errors import UnreadableFile
from ingest.readers.detect import read
from tests.readers.files import shown


def page(body, head=""):
    return f"<!DOCTYPE html>\n<html><head><title>t</title>{head}</head><body>{body}</body></html>"


@pytest.mark.parametrize(
    "marked",
    [
        "<U>新</U>",
        "<ins><b>新</b></ins>",
        '<span style="color: red; TEXT-DECORATION: underline">新</span>',
        '<span class="x sen">新</span>',
        '<em class="line">新</em>',
    ],
)
def test_underline(marked):
    style = (
        "<style>/* .x {} */ @media print {.x {display: none}} .sen, em.line {text-decoration-line: underline}</style>"
    )
    assert shown(page(f"<p>前{marked}後", style)) == ["前[新]後"]


def test_what_a_browser_does_not_show_is_left_out():
    body = "<script>x = '<p>'</script><!-- 注 --><p hidden>隠</p><ruby>罫<rt>けい</rt></ruby>線 \n &amp; 点<br>次"
    assert shown(page(body)) == ["罫線 & 点", "次"]


def test_spans_nesting_and_ragged_rows():
    body = "<table><caption>表1</caption><tr><td rowspan=9 colspan=2>a<td><table><td>b</table><tr></table>"
    assert shown(page(body)) == ["表1", [["a", "<", [[["b"]]]], ["^", "^", ""]]]


def test_shading():
    body = (
        "<table><tr bgcolor=D9D9D9><td>a<td style='background: #FFF'>b<td class=new>c</tr>"
        "<tr><td style='background-color: rgb(1, 2, 3)'><td><span style='background:silver'>d</span><td>e</table>"
    )
    (table,) = read(page(body, "<style>td.new {background: #cff none}</style>").encode()).blocks
    assert [[cell.shade for cell in row.cells] for row in table.rows] == [
        ["#d9d9d9", None, "#ccffff"],
        ["#010203", "#c0c0c0", None],
    ]


@pytest.mark.parametrize(
    ("text", "declared", "actual"),
    [
        ("①の規格", "Shift_JIS", "cp932"),
        ("規格", "EUC-JP", "euc_jp"),
        ("Müller", "windows-1252", "cp1252"),
        ("規格", "Shift_JIS", "utf-8"),
        ("電気用品の規格", "ISO-8859-1", "cp932"),
        ("規格", "rot13", "cp932"),
    ],
)
def test_declared_charset(text, declared, actual):
    assert shown(page(text, f'<meta charset="{declared}">').encode(actual)) == [text]


def test_a_bare_table_is_html_and_converted_text_is_not():
    assert read(b"<table>\n\t<tr><td>a</td></tr>\n</table>").format == "html"
    assert read(b"<p>a</p>\t<p>b</p>").format == "text"


def test_struck_text_is_a_problem():
    (problem,) = read(page("<del>J99901</del>").encode()).problems
    assert problem.touches_facts
    assert "J99901" in problem.message


def test_the_last_rule_that_sets_a_property_wins():
    style = "<style>.a {background: #ccc} .b {background: #cff} .a {display: block}</style>"
    (table,) = read(page("<table><td class='b a'>x</table>", style).encode()).blocks
    assert table.rows[0].cells[0].shade == "#ccffff"


@pytest.mark.parametrize(
    ("style", "shade"),
    [
        ("background: LightGrey", "#d3d3d3"),
        ("background: lavender !important", "#e6e6fa"),
        ("background: rgb(80%, 80%, 80%)", "#cccccc"),
        ("background: rgb(999 0 0 / 50%)", "#ff0000"),
        ("background: hsl(0, 0%, 80%)", "#cccccc"),
        ("background: linear-gradient(#ccc, #fff)", "#cccccc"),
        ("background: url(data:image/png;base64,AA) /* red; */ silver", "#c0c0c0"),
        ("background: url(a.svg#ccc)", None),
        ("background: rgba(0, 0, 0, 0)", None),
        ("background: currentcolor", None),
        ("background: rgb()", None),
        ("mso-shading:; }; background: #ccc", "#cccccc"),
    ],
)
def test_a_background_is_read_as_a_browser_shows_it(style, shade):
    (table,) = read(page(f"<table><td style='{style}'>x</table>").encode()).blocks
    assert table.rows[0].cells[0].shade == shade


def test_only_whole_rules_and_selectors_count():
    rules = '@import "a"; q {content: "{"} :is(a, p, b) i {display: none} .下線 {text-decoration: underline}'
    assert shown(page("<p>前<span class=下線>新</span>", f"<style><!-- {rules} --></style>")) == ["前[新]"]


@pytest.mark.parametrize("value", ["(" * 5000, "9" * 5000], ids=["brackets", "digits"])
def test_css_that_cannot_be_parsed_is_refused(value):
    for text in (page(f"<p style='display: {value}'>x"), page("<p>x", f"<style>p {{display: {value}}}</style>")):
        with pytest.raises(UnreadableFile, match="CSS is broken"):
            read(text.encode())
