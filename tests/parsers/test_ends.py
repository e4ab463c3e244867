"""Reading the end of an appendix or chapter. All the papers are made up."""

import pytest

from ingest.ends import AppendixEnd
from ingest.extraction import extract
from ingest.statements import AmendedClause, Consolidated, ListedClause, of_kind
from service.usecases.extract import describe
from tests.parsers.reading import faults
from tests.support import madeup_ends
from tests.support.madeup_ends import BATTERIES, FORMS, NOISE, OLD_RULES, PRODUCT_HEAD, in_full

FIFTH, TWELFTH = "第5章 架空の機器", "別表第十二"


def ends(content):
    extraction = extract(content)
    found = {end.division: end.successors for end in of_kind(AppendixEnd, extraction.statements)}
    return found, faults(describe(extraction))


def compared(new, old, form="html"):
    return madeup_ends.notice("2024-06-01", new, old, "2025-05-31", form)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("make", "amended", "ended"),
    [(madeup_ends.batteries, (9,), {(9, None): ("J62133-2(2021)",)}),
     (madeup_ends.merger, (1, 4, 7), dict.fromkeys([(1, None), (4, None), (7, None)], (TWELFTH,))),
     (madeup_ends.chapters, (10,),
      {(10, 2): ("J55011(H27)",), (10, 3): (), (10, 4): (), (10, 5): ("J55014-1(H27)", "J55032(H29)")})],
)  # fmt: skip
def test_the_shapes_that_are_reported(make, amended, ended, form):
    assert ends(make(form)) == (ended, "")
    assert extract(make(form)).notice.appendices == amended


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("new", "old", "ended"),
    [(["別表第九 削除"], [BATTERIES, *OLD_RULES], {(9, None): ()}),
     ([BATTERIES, "削除"], [BATTERIES, "(略)"], {(9, None): ()}),
     ([BATTERIES, "(削る)"], [BATTERIES, *OLD_RULES], {(9, None): ()}),
     (["別表第九 削除", "(別表第十二に統合)"], [f"{BATTERIES} (略)"], {(9, None): (TWELFTH,)}),
     (["別表第八 (略)", "(削る)", "別表第十 (略)"], ["別表第八 (略)", f"{BATTERIES} (略)", "別表第十 (略)"], {(9, None): ()}),
     (["別表第一、別表第四及び別表第七 削除"], ["別表第一、別表第四及び別表第七 (略)"], {(1, None): (), (4, None): (), (7, None): ()}),
     (["(削る)"], [NOISE, "第1章～第9章 (略)"], {(10, None): ()}),
     (["別表第十 削除"], [NOISE, "1.1 適用章別", [PRODUCT_HEAD, ["架空灯", "", "7"]], "第2章～第9章 (略)"], {(10, None): ()}),
     ([NOISE, "第1章 共通事項", "雑音の強さは、別表第十二の表2による。", "第2章から第9章まで 削除"], [NOISE, "第1章 共通事項", "1 (略)", "第2章～第9章 (略)"], {(10, None): ("別表第十二 表2",)}),
     ([NOISE, "第1章～第8章 (略)", "(削る)"], [NOISE, "第1章～第9章 (略)"], {(10, 9): ()}),
     ([NOISE, FIFTH, "架空の機器にあっては、J55014-1(H27)を適用する。"], [NOISE, FIFTH, "1～3 (略)"], {(10, 5): ("J55014-1(H27)",)}),
     ([NOISE, "1.1 適用章別", [PRODUCT_HEAD, ["架空灯", "", "J55015"]], "第7章 削除"], [NOISE, "1.1 適用章別", [PRODUCT_HEAD, ["架空灯", "", "7"]], "第7章 (略)"], {(10, 7): ("J55015",)})],
)  # fmt: skip
def test_an_end_in_other_words(new, old, ended, form):
    assert ends(compared(new, old, form)) == (ended, "")


@pytest.mark.parametrize(
    "words",
    ["携帯用のものは、J62133-2(2021)に適合すること。", "J62133-2(2021)によることができる。", "J62133-2(2021)を適用しない。",
     "J62133-2(2021)を適用する。ただし、架空の電池を除く。", "J62133-2(2021)に適合し、かつ、架空の印を付けること。",
     "令和8年1月1日からJ62133-2(2021)を適用する。", "J62133-2(2021)のほか、架空の基準による。", "架空の基準による。",
     "電気用品安全法施行令別表第二による。"],
)  # fmt: skip
def test_words_that_may_keep_something_are_held(words):
    found, why = ends(compared([BATTERIES, words], [BATTERIES, *OLD_RULES]))
    assert (found, "別表第九 is replaced" in why) == ({}, True)


@pytest.mark.parametrize(
    ("new", "old", "cause"),
    [(["別表第十二 削除"], ["別表第十二 国際規格等に準拠した基準 (略)"], "別表第十二 is deleted"),
     ([NOISE, "第1章 削除", "第2章～第9章 (略)"], [NOISE, "第1章～第9章 (略)"], "第1章 is deleted"),
     ([NOISE, "第4章 (略)", "(削る)", "第5章～第8章 (略)"], [NOISE, "第4章 (略)", FIFTH, "(略)", "第6章～第9章 (略)"], "第9章 is deleted"),
     ([NOISE, "第8章 機器", "1 (略)", "(削る)"], [NOISE, "第8章 機器", "1 (略)", "2 架空の値とする。", "第9章 (略)"], "第9章 is deleted"),
     (["1.1 適用章別", "別表第四 削除"], ["1.1 適用章別", "別表第四 配線器具 (略)"], "別表第四 is deleted"),
     ([BATTERIES, *OLD_RULES[:2]], ["別表第九 削除"], "had ended already"),
     ([BATTERIES, "J62133-2(2025)による。"], [BATTERIES, "J62133-2(2021)による。"], "had ended already")],
)  # fmt: skip
def test_an_end_that_answers_could_not_follow_is_held(new, old, cause):
    found, why = ends(compared(new, old))
    assert (found, cause in why) == ({}, True)


@pytest.mark.parametrize(
    ("new", "old", "name"),
    [([NOISE, "第3章から第9章まで 削除"], [NOISE, "第3章・第4章 (略)"], "第5章"),
     ([NOISE, "第4章 (略)", "第5章 削除"], [NOISE, "第4章 (略)"], "第5章"),
     (["別表第八及び別表第九 削除"], [BATTERIES, "(略)"], "別表第八"),
     (["別表第七 (略)", "別表第八 削除"], ["別表第七 (略)"], "別表第八")],
)  # fmt: skip
def test_what_is_struck_and_not_in_the_old_column_is_held(new, old, name):
    assert f"{name} is deleted" in ends(compared(new, old))[1]


def test_a_deleted_clause_ends_nothing_and_names_its_appendix():
    heading = "別表第八 架空の器具"
    extraction = extract(compared([heading, "(削る)"], [heading, "3 架空の器具は、倒れないこと。"]))
    (amended,) = of_kind(AmendedClause, extraction.statements)
    assert (amended.change.kind, amended.change.path, extraction.notice.appendices) == (
        "removed",
        ("別表第八", "3"),
        (8,),
    )
    assert of_kind(AppendixEnd, extraction.statements) == []


@pytest.mark.parametrize("form", ["text", "pdf"])
def test_appendices_in_full(form):
    content = in_full("別表第四 配線器具", "別表第十二による。", "別表第五 削除", BATTERIES, *OLD_RULES, form=form)
    extraction = extract(content)
    assert [table.appendix for table in of_kind(Consolidated, extraction.statements)] == [4, 5, 9]
    assert (extraction.kind, ends(content)) == ("consolidated", ({(4, None): (TWELFTH,), (5, None): ()}, ""))
    assert ("別表第九", "2") in [listed.clause.path for listed in of_kind(ListedClause, extraction.statements)]


@pytest.mark.parametrize(
    "lines",
    [["別表第九 架空のガス器具", "漏れないこと。"], ["別表第九 削除"], [BATTERIES, "1 (略)", *OLD_RULES[2:]],
     ["別表第一", "一 電線(架空のものに限る。)"], ["改正の概要", BATTERIES, "別表第十二による。"], [BATTERIES], [NOISE, "架空の値以下であること。"]],
)  # fmt: skip
def test_what_is_not_an_appendix_in_full(lines):
    assert of_kind(Consolidated, extract(in_full(*lines)).statements) == []


def test_a_standards_number_is_not_a_day():
    sides = (["別表第八 架空の器具", f"3 試験の方法は、J60335-2-{part}による。", "4 (略)"] for part in (15, 14))
    assert ends(compared(*sides)) == ({}, "")
