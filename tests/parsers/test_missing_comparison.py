"""A file that calls itself a 新旧対照表 and gives none. All are made up."""

import pytest

from ingest.comparison import Comparison
from ingest.parsers.comparisons.missing import missing_comparison
from ingest.readers.detect import read

LETTER = "架空の文書\n\n事務連絡\n\n架空の件について\n\n架空の規程を改めた。\n\n"
UNREAD = "\n\nこれから\tこれまで\n甲\t乙\n"


def missing(text, comparisons=()):
    return missing_comparison(read(text.encode()).blocks, comparisons)


@pytest.mark.parametrize(
    "title",
    ["架空の規程 新旧対照表", "新 旧 対 照 表", "（参考：新旧対照表）", "【新旧対照表】", "架空の省令案新旧対照条文",
     "架空の規程新旧対照表（案）（傍線部分は改正部分）", "架空の規程 新旧対照表 別紙２", "正誤表"],
)  # fmt: skip
def test_a_title_over_no_comparison_holds_the_file(title):
    (problem,) = missing(LETTER + title + UNREAD)
    assert (problem.position.line, problem.touches_facts) == (9, True)


@pytest.mark.parametrize(
    "text",
    ["架空の新旧対照表\n\n甲を乙に改める。", f"{LETTER}新旧対照表\n\n1 （略）", f"{LETTER}新旧対照表\t\n甲\t乙\n"],
)
def test_a_title_at_the_top_or_over_a_comparisons_words_needs_no_table_under_it(text):
    assert len(missing(text)) == 1


@pytest.mark.parametrize(
    "mention",
    [f"別紙の新旧対照表のとおり改正する。{UNREAD}", f"一部を別紙の新旧対照表\n\nのとおり改正する。{UNREAD}",
     f"※詳しくは新旧対照表{UNREAD}", f"新旧対照表の作り方{UNREAD}", "別添１ 概要\n\n別添２ 新旧対照表\n\n以上"],
)  # fmt: skip
def test_a_mention_is_no_title(mention):
    assert missing(LETTER + mention) == []


def test_a_file_that_gave_a_comparison_lacks_none():
    assert missing("新旧対照表" + UNREAD, [Comparison(None, (), 1, 2)]) == []
