"""A cover's title and dates, of any ministry. The papers are made up, unless called real."""

import pytest

from ingest.extraction import extract
from ingest.parsers.notices.cover import parse_cover
from ingest.readers.detect import read as read_layout
from tests.parsers.reading import read
from tests.support.corpus import corpus_file, fault_file
from tests.support.pdfs import Pen

LETTERHEAD = [
    "架空発0819第１号",
    "令和元年８月19日",
    "各都道府県知事 殿",
    "架空省架空局長 甲野 乙郎",
    "（公 印 省 略）",
]
TEXT = "がん検診の架空の件は、別紙のとおりとする。"
WRAPPED = [
    ["架空の点数の取扱いについて"],
    ["「架空の算定方法の一部改正に伴う留意事項について」", "等の一部改正について"],
    ["「架空の算定方法の一部改正に伴う実施上の", "留意事項について」の一部改正について", "（通知）"],
    ["架空の基準を定める省令の解釈について", "（20130605商局第3号）", "の一部改正について（依頼）"],
    ["架空の機器の技術上の基準を定める省令の解釈通", "達の一部改正につ", "いて"],
    ["はり師の架空の施術に係る", "疑義解釈資料の送付について（その２）"],
    ["架空の基準を定める省令", "の施行について", "～経過の取扱い～"],
    ["架空の規程の一部改正について", "（案）"],
    ["令和元年度架空報酬", "一部改正について"],
]


def cover(*lines):
    return read("\n\n".join(lines).encode()).notice


def plain(title):
    return "".join(title).translate(str.maketrans("（）２～", "()2~"))


@pytest.mark.parametrize("title", WRAPPED)
def test_a_title_is_whole_however_it_wraps(title):
    assert cover(*LETTERHEAD, *title, TEXT).title == plain(title)


@pytest.mark.parametrize("title", [*WRAPPED, ["架空機器", "取扱要領"]])
def test_a_title_that_a_page_centres(title):
    pen = Pen()
    for top, line in zip((40, 55, 100, 150, 165), LETTERHEAD, strict=True):
        pen.text(700 - 10 * len(line) if top != 100 else 50, top, line)
    for index, line in enumerate(title):
        pen.text(400 - 5 * len(line), 220 + 15 * index, line)
    pen.text(50, 320, TEXT * 3)
    assert read(pen.pdf()).notice.title == plain(title)


@pytest.mark.parametrize(
    "text",
    [["架空の解釈について", "（20130605商局第3号）の一部を改正する。"], ["標記について", "別紙のとおりとする。"],
     [TEXT, "別添 架空の通知の一部改正について"]],
)  # fmt: skip
def test_a_cover_without_a_title_is_given_none(text):
    assert cover(*LETTERHEAD, *text).title is None


def test_a_title_under_the_enacting_sentence():
    title = "架空の規程の一部を改正する規程"
    assert (
        cover(LETTERHEAD[0], f"{title}を次のように定める。", LETTERHEAD[1], "架空大臣 甲野 乙郎", title, TEXT).title
        == title
    )


@pytest.mark.parametrize(
    ("head", "promulgated"),
    [(["事 務 連 絡", "令和６年３月５日"], "2024-03-05"), (["事務連絡 令和６年３月５日"], "2024-03-05"),
     (["架第12号", "令和６年３月５日"], "2024-03-05"), (["令和６年３月５日", "令和５年１月５日"], "None"),
     (["受付は", "令和６年３月５日", "までとする。"], "None")],
)  # fmt: skip
def test_the_dates_of_a_paper_with_no_number(head, promulgated):
    found = cover(*head, "架空の件について", "この取扱いは、令和６年４月１日から適用する。")
    assert (found.number, str(found.promulgated), str(found.effective)) == (None, promulgated, "2024-04-01")


@pytest.mark.parametrize(
    ("text", "effective", "until"),
    [("本年10月１日から適用する。", "2019-10-01", "None"), ("来年４月１日から適用する。", "2020-04-01", "None"),
     ("令和２年４月１日から適用する。ただし、同年９月末日までは、なお従前の例による。", "2020-04-01", "2020-09-30"),
     ("本年10月１日から適用する。翌年２月末日までは、なお従前の例による。", "2019-10-01", "2020-02-29"),
     ("同年10月１日から適用する。", "None", "None"), ("再来年４月１日から適用する。", "None", "None"),
     ("本年10月１日に架空法（平成30年法律第１号）を改め、同年12月１日から適用する。", "None", "None"),
     ("甲は本年10月１日から、乙は本年12月１日から適用する。", "None", "None"),
     ("別に定める日から適用する。ただし、乙は本年12月１日から適用する。", "None", "None"),
     ("本年10月１日から適用する。ただし、乙に係る規定は本年12月１日から適用する。", "2019-10-01", "None"),
     ("本年10月１日から適用する。ただし、乙については、本年12月31日までは、なお従前の例による。", "2019-10-01", "None")],
)  # fmt: skip
def test_only_a_certain_and_general_day_is_given(text, effective, until):
    found = cover(*LETTERHEAD, "架空の件について", text)
    assert (str(found.effective), str(found.transition_until)) == (effective, until)


def test_this_year_needs_a_dated_paper():
    assert cover(LETTERHEAD[0], "本年10月１日から適用する。").effective is None


def test_a_comparisons_title_is_whole_too():
    (comparison,) = extract(fault_file("pdf/run-on-items*").read_bytes()).comparisons
    assert comparison.title.startswith("「特定保険医療材料及び") and comparison.title.endswith("の一部改正について")


POINTS = "「診療報酬の算定方法の一部改正に伴う実施上の留意事項について」"


@pytest.mark.parametrize(
    ("name", "title"),
    [("h01", f"{POINTS}の一部改正について"), ("h05", f"{POINTS}等の一部改正について"), ("h06", f"{POINTS}等の一部改正について"),
     ("h07", "検査料の点数の取扱いについて"), ("v01", "保険医療機関及び保険医療養担当規則等の一部を改正する省令"),
     ("h12", "診療報酬の算定方法の一部を改正する件"), ("t02", "情報システム安全対策基準")],
)  # fmt: skip
def test_real_titles(name, title):
    blocks = read_layout(corpus_file(f"pdf/{name}*").read_bytes()).blocks
    assert parse_cover(blocks[:40], []).title == title


@pytest.mark.parametrize(
    ("name", "expected"),
    [("this-year", ("保発0819第1号", "2019-08-19", "2019-10-01", "令和元年度診療報酬改定について")),
     ("saving-clause", ("厚生労働省告示第五十二号", "2016-03-04", "2016-04-01", None)),
     ("heads-erratum", (None, "2019-07-09", None, "「検査料の点数の取扱いについて」の一部訂正について"))],
)  # fmt: skip
def test_real_covers(name, expected):
    found = read(fault_file(f"pdf/{name}*").read_bytes()).notice.model_dump(mode="json")
    assert tuple(found[key] for key in ("number", "promulgated", "effective", "title")) == expected
    assert found["transition_until"] is None
