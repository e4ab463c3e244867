from hypothesis import given, settings
from hypothesis import strategies as st
from rapidfuzz import fuzz

from service.rules.names.titles import TitleIndex

LETTERS = "甲乙丙丁戊己庚辛"


@settings(derandomize=True, max_examples=300, deadline=None)
@given(
    st.text(LETTERS, min_size=2, max_size=30),
    st.lists(st.tuples(st.integers(0, 29), st.text(LETTERS, max_size=1)), max_size=4),
)
def test_a_title_is_found_exactly_when_it_is_alike_enough(query, slips):
    title = query
    for at, added in slips:
        title = title[:at] + added + title[at + (not added) :]
    found = TitleIndex({"J70000-2-1": title}, {}).about(query)
    assert found == (["J70000-2-1"] if fuzz.ratio(query, title) >= 92 else [])
