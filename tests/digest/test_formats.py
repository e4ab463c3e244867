from datetime import date
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from selectolax.lexbor import LexborHTMLParser

from ingest.clauses import ChangeKind
from service.language import Catalogue, coverage_text, date_words, rules_words
from service.models.digest import Reason
from service.models.feed import EventCause
from service.notify.digest.composing import compose
from service.notify.digest.formats import WRITERS, plain
from service.notify.digest.outline import Outline, Point, Section
from service.notify.digest.words import WORDS
from service.rules.holds.reasons import Cause
from service.usecases.digest import digest

PIECES = [*"\\`*_[]()<>&|~#!-+=:. \n\r\x1b\u202eあ", "1.", "<b>", "&amp;", "[a](b)", "https://a.example", "---", "{x}"]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=8).map("".join).filter(lambda text: plain(text).strip())


def outline(text, link=None):
    section = Section(text, (Point(text, (text,), link=link),), (text,))
    return Outline("en", "s", "t", "span", "headline", False, (section,), ())


def rendered(form, one):
    written = WRITERS[form].write(one)
    return LexborHTMLParser(
        MarkdownIt().enable(["table", "strikethrough"]).render(written) if form == "markdown" else written
    )


@pytest.mark.parametrize("form", ["markdown", "html"])
@given(TEXTS)
def test_text_stays_text(form, text):
    page, harmless = rendered(form, outline(text)), rendered(form, outline("x"))
    assert [node.tag for node in page.css("*")] == [node.tag for node in harmless.css("*")]
    assert page.css_first("h2").text() == plain(text)


@given(TEXTS)
def test_text_cannot_start_a_line_or_steer_a_terminal(text):
    written = WRITERS["text"].write(outline(text))
    assert len(written.splitlines()) == len(WRITERS["text"].write(outline("x")).splitlines())
    assert not {"\x1b", "\u202e"} & set(written)


@pytest.mark.parametrize("form", ["markdown", "html"])
def test_only_a_web_address_becomes_a_link(form):
    assert rendered(form, outline("x", "javascript:alert(1)")).css("a") == []
    (link,) = rendered(form, outline("x", 'https://a.example/?a=1&copy;=) "<b>')).css("a")
    assert link.attributes["href"] == "https://a.example/?a=1&copy;=%29%20%22%3Cb%3E"


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_html_loads_nothing_and_styles_inline(timed, language):
    page = rendered("html", compose(digest(timed, date(2022, 8, 31)), language))
    assert page.css("script, style, link, img, [src], [class]") == []
    assert page.css_first("html").attributes["lang"] == language


def test_a_mail_says_what_it_leaves_out(timed):
    words = WRITERS["text"].write(compose(digest(timed, date(2025, 8, 25)), "en", most=5))
    assert "And 8 more. For all: denan digest 2025-08-25" in words


@pytest.mark.parametrize(
    ("day", "words"),
    [
        ("2019-04-30", "2019年（平成31年）4月30日"),
        ("2019-05-01", "2019年（令和元年）5月1日"),
        ("1900-01-01", "1900年1月1日"),
    ],
)
def test_eras(day, words):
    assert date_words(date.fromisoformat(day), "ja") == words


def test_rules_and_coverage_in_japanese(timed):
    assert rules_words(["2", "J55011"], "ja") == "第2章、J55011"
    said = coverage_text(digest(timed, date(2023, 5, 1)).coverage, "ja")
    assert said.warning.startswith("別表第十二を確認できているのは2022年（令和4年）8月31日までです。")
    assert said.missing[-1] == "2023年（令和5年）5月1日公布：J62368-1(2020)をJ62368-1(2023)に置き換える。"


@pytest.mark.parametrize("pair", [("{count} days", "数日"), ("days", "")])
def test_a_catalogue_refuses_languages_out_of_step(pair):
    with pytest.raises(ValueError, match="'left'"):
        Catalogue({"left": pair})


def test_every_kind_has_its_words():
    kinds = {"held.": Cause, "clause.": ChangeKind, "event.": EventCause, "": Reason}
    keys = {prefix + name for prefix, kind in kinds.items() for name in get_args(kind)}
    assert keys - set(WORDS.messages) == {"event.calendar"}  # told by its type
