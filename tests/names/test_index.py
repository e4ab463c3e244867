"""The matcher on a made-up table, which needs no corpus."""

from hypothesis import given
from hypothesis import strategies as st

from service.rules.names import NameIndex, NameMatch, ProductName, Term, Vocabulary

WITH = ProductName("電気風船機", None, "ヒーターを有するもの")
WITHOUT = ProductName("電気風船機", None, "ヒーターを有しないもの")
SAW = ProductName("電気のこぎり", "工具類")
LATER = ProductName("電気雲製造機", "工具類")
TITLES = {
    "J90001-1": "風船機－第1部:通則",
    "J90001-2-1": "風船機－第2-1部:電気雲製造機の個別要求事項",
    "J90002": "のこ",
}
WORDS = Vocabulary(
    (
        Term("電気風船機", english=("balloon machine",), safety=("J90009", "J90002")),
        Term("電気のかぎり", spelling="電気のこぎり", english=("electric saw",), safety=("J90002",)),
    ),
    {"J90001-1": "Balloon machines: general part", "J90001-2-1": "Cloud makers and fog makers"},
)
INDEX = NameIndex([WITH, WITHOUT, SAW, LATER], TITLES, WORDS)


def test_a_name_of_a_later_table_finds_itself_and_a_standard_by_title():
    assert INDEX.find("電気雲製造機") == NameMatch([(LATER, "exact")], ["J90001-2-1"])
    assert INDEX.find("雲製造機") == NameMatch([(LATER, "suggested")], ["J90001-2-1"])


def test_aliases_follow_a_name_that_another_copy_spells_right():
    assert INDEX.find("electric saws") == NameMatch([(SAW, "suggested")], ["J90002"])


def test_a_group_gives_its_members_and_narrows_to_one():
    assert INDEX.find("工具類").products == [(SAW, "exact"), (LATER, "exact")]
    assert INDEX.find("工具類 電気のこぎり").products == [(SAW, "exact")]


def test_a_standard_that_the_ledger_lacks_is_left_out():
    assert INDEX.find("balloon machine").safety == ["J90002"]


def test_an_english_title_gives_a_standard_but_a_general_part_does_not():
    assert INDEX.find("fog maker") == NameMatch(safety=["J90001-2-1"])
    assert INDEX.find("general part").safety == []


def test_no_slip_in_a_kind_gives_only_its_opposite():
    for product, opposite in ((WITH, WITHOUT), (WITHOUT, WITH)):
        for at in range(len(product.detail)):
            for slip in (product.detail[:at], product.detail[at:], product.detail[:at] + product.detail[at + 1 :]):
                assert [row for row, _ in INDEX.find(product.name + slip).products] != [opposite], slip


@given(st.text() | st.text("電気風船機のこぎりヒーター有しないするも (),-"))
def test_suggestions_come_only_without_a_match(query):
    match = INDEX.find(query)
    assert not (match.suggestions and (match.products or match.safety))
