"""Product tables and their comparisons. All but the bundled facts are made up."""

from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.errors import InputError
from ingest.extraction import extract
from service.ledger.vocabulary import vocabulary
from service.usecases.applies import applies
from service.usecases.extract import describe
from tests.support.madeup import record
from tests.support.madeup_products import ROWS, moved_to, notice, table


def noise(tracker, day, query):
    answer = applies(tracker.ledger.timeline(), date.fromisoformat(day), query)
    return [(rule.standard or rule.chapter, rule.status, rule.uncertain) for rule in answer.products[0].noise]


def test_every_product_printed_finds_itself(tracker):
    timeline = tracker.ledger.timeline()
    rows = [product.row for product in timeline.products.values() if not product.row.via and product.versions[-1].rules]
    assert len(rows) == 386
    for row in rows:
        for query in {row.name, row.id, *row.groups}:
            found = applies(timeline, date(2022, 8, 31), query).products
            assert (row.id, "exact") in [(one.id, one.match) for one in found if one.noise], query


def test_cells_with_several_names_kinds_and_rules():
    after = [
        "* : 架空の注。",
        "",
        "第2章 架空",
        "",
        "架空がま(加熱式のもの)、架空炉にあつては、J55011 (H27) を適用すること。",
    ]
    found = describe(extract(table(after=after)))
    assert [(one.groups, one.name, one.detail, one.rules, one.via_chapter) for one in found.products] == [
        ([], "架空ランプ", None, ["7"], None), ([], "架空灯", None, ["7"], None),
        ([], "架空がま", "加熱式のもの", ["2", "5"], None), ([], "架空がま", "その他のもの", ["5"], None),
        (["架空器"], "甲形架空器", None, ["J55015"], None), (["架空器"], "乙形架空器", None, ["J55015"], None),
        ([], "架空がま", "加熱式のもの", ["J55011(H27)"], 2), ([], "架空炉", None, ["J55011(H27)"], 2),
    ]  # fmt: skip
    assert [one.message for one in found.problems] == [
        "Chapter 2 sends 架空炉 on to J55011(H27), but no table lists it."
    ]


@pytest.mark.parametrize(
    "row", ["架空炉\t\tJ5501S", "架空炉\t\t2及ひ5", "架空炉\t\tS", "架空炉\t\t五章による", "架空灯\t\t5", "\t\t5"]
)
def test_a_rule_that_cannot_be_read_holds_the_table(empty, row):
    assert record(empty, table([*ROWS, row]), "2023-01-01").state == "held"


def test_a_notice_moves_a_product_with_its_grace(empty):
    record(empty, table(), "2023-01-01")
    assert len(record(empty, notice([("架空灯\t\t<u>J55015</u>", "架空灯\t\t<u>7</u>")])).products) == 1
    assert noise(empty, "2024-12-31", "架空灯") == [("J55015", "current", False), (7, "transitional", False)]


def test_an_old_rule_that_the_ledger_does_not_have_holds_the_notice(empty, denan):
    record(empty, table(), "2023-01-01")
    found = record(empty, notice([("架空灯\t\tJ55015", "架空灯\t\t1")]))
    assert [(hold.cause, hold.row) for hold in found.holds] == [("old_column", "架空灯")]
    mended = denan(
        "review",
        "correct",
        found.sha256,
        "rules",
        "7",
        "--replacing",
        "1",
        "--row",
        "架空灯",
        "--why",
        "misread",
        "--json",
    )
    assert mended.json["state"] == "accepted"


def test_a_change_seen_only_in_a_later_table_has_an_unknown_grace(empty):
    record(empty, table(), "2023-01-01")
    record(empty, table(["架空ランプ 架空灯\t\tJ55015", *ROWS[1:]]), "2026-01-01")
    assert noise(empty, "2026-01-01", "架空灯") == [("J55015", "current", False), (7, "expired", True)]


def test_a_truncated_table_is_held(tracker):
    assert "may be cut short" in record(tracker, table(), "2026-01-01").holds[0].message


def test_every_product_has_an_english_name(tracker):
    assert [
        one.row.name
        for one in tracker.ledger.timeline().products.values()
        if not (one.row.via or vocabulary().english(one.row.name))
    ] == []


@pytest.mark.parametrize(("new", "state"), [("(削る)\t\t(削る)", "accepted"), ("\t\t", "held")])
def test_a_product_is_removed_only_where_the_comparison_says_so(empty, new, state):
    record(empty, table(), "2023-01-01")
    assert record(empty, notice([("架空ランプ\t\t(略)",) * 2, (new, "架空灯\t\t7")])).state == state


@pytest.mark.parametrize(
    ("new", "words"), [("2及び7", "chapter 2 and chapter 7"), ("2、4及び5", "chapter 2 and chapter 4 and chapter 5")]
)
def test_the_old_rules_stay_usable_as_a_whole(empty, new, words):
    record(empty, table(), "2023-01-01")
    record(empty, notice([(f"架空がま\t(加熱式のもの)\t{new}", "架空がま\t(加熱式のもの)\t2及び5")]))
    summary = applies(empty.ledger.timeline(), date(2024, 6, 1), "架空がま(加熱式のもの)").summary
    assert f"under {words}, or chapter 2 and chapter 5 until 2024-12-31." in summary


def test_a_rule_for_a_range_of_products_is_not_dropped(empty):
    found = record(empty, notice([("架空ランプ ～ 架空灯\t\tJ55015", "架空ランプ ～ 架空灯\t\t7")]))
    assert "range of products" in found.holds[0].message


@pytest.mark.parametrize("row", ["\t※\t", "*\t\t5", "架空炉\t※\t5"])
def test_a_footnote_mark_in_place_of_a_name_holds_the_table(empty, row):
    assert "footnote mark" in record(empty, table([*ROWS, row]), "2023-01-01").holds[0].message


SAMPLES = [table().decode(), notice([("架空灯\t\tJ55015", "架空灯\t\t7")]).decode()]
PIECES = [
    "",
    "\t",
    "\n",
    "\n\n",
    "\n*\t\t\n",
    "\t※\t",
    "(略)",
    "(削る)",
    "～",
    "(",
    ")",
    " ",
    "及び",
    "J",
    "0",
    "第2章\n",
]


@pytest.mark.slow
@settings(max_examples=300)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.integers(0, 400), st.integers(0, 8), st.sampled_from(PIECES)), max_size=6),
)
def test_any_damage_gives_a_result_or_a_typed_error(text, edits):
    for back, length, piece in edits:
        start = len(text) - back % len(text)
        text = text[:start] + piece + text[start + length :]
    try:
        found = describe(extract(text.encode()))
    except InputError as error:
        assert str(error)
    else:
        assert all(one.name and one.rules for one in found.products)


# Several, since the order of their hashes must not matter.
@pytest.mark.parametrize("other", [moved_to("J55011"), moved_to("J55032"), moved_to("J55015", "架空ランプ")])
def test_a_second_copy_of_a_notice_with_other_rules_is_held(empty, other):
    record(empty, table(), "2023-01-01")
    record(empty, moved_to("J55015"))
    assert {hold.cause for hold in record(empty, other).holds} == {"other_copy"}
    assert noise(empty, "2025-06-01", "架空灯")[0] == ("J55015", "current", False)


@pytest.mark.parametrize("rule", ["J55011", "J55032", "J55014-1", "4"])
def test_of_two_tables_of_one_day_the_earlier_stands(empty, rule):
    record(empty, table(), "2023-01-01")
    found = record(empty, table([f"架空ランプ 架空灯\t\t{rule}", *ROWS[1:]]), "2023-01-01")
    assert ([hold.cause for hold in found.holds], found.newly_held) == (["other_copy"], [])


def test_two_accepted_copies_with_other_names_give_the_products_of_one(empty, denan):
    for name in ("架空灯", "架空燈"):
        sha256 = record(empty, moved_to("J55015", name)).sha256
        denan("review", "retract", sha256, "--why", "x")
        assert denan("review", "accept", sha256, "--why", "x").status == 0
    assert len(empty.ledger.timeline().products) == 1


@pytest.mark.parametrize(("names", "held"), [("架空ランプ架空灯", ["架空ランプ架空灯"]), ("架空ランプ 架空灯器具", [])])
def test_names_that_the_reading_ran_together_hold_the_table(empty, names, held):
    record(empty, table(), "2023-01-01")
    assert [hold.row for hold in record(empty, table([f"{names}\t\t7", *ROWS[1:]]), "2026-01-01").holds] == held


def test_an_old_copy_is_held_like_one_of_the_standards(empty):
    record(empty, table(), "2023-01-01")
    assert record(empty, moved_to("J55015")).state == "accepted"
    (hold,) = record(empty, table() + b"\n", "2024-06-01").holds
    assert "as they were before 20240101保局第99号" in hold.message


@pytest.mark.parametrize(("day", "state"), [("2025-08-01", "accepted"), ("2026-12-21", "held")])
def test_the_same_table_cannot_stand_after_the_reported_end_of_the_appendix(empty, day, state):
    record(empty, table(), "2020-01-01")
    assert record(empty, table() + b"\n", day).state == state


def test_a_table_with_its_notice_shows_the_day_before(empty):
    """The day before is verified, so a change that a missing notice made must be in by then."""
    record(empty, table(), "2023-01-01")
    record(empty, moved_to("J55015"))
    record(
        empty,
        table(["架空ランプ\t\t7", "架空灯\t\tJ55015", *ROWS[1:3], "架空器\t甲形架空器 乙形架空器\t4"]),
        "2024-01-01",
    )
    (changed,) = (product for product in empty.ledger.timeline().products.values() if product.row.name == "甲形架空器")
    assert changed.on(date(2023, 12, 31)).rules == ("4",)
