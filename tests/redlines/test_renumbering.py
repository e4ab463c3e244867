import pytest

from ingest.clauses import Clause
from ingest.renumbering import carried, members


@pytest.mark.parametrize(
    ("label", "names"),
    [
        ("(9)~(11)", "(9) (10) (11)"),
        ("(イ)~(ハ)", "(イ) (ロ) (ハ)"),
        ("3.1・3.2", "3.1 3.2"),
        ("ア~ウ", "ア イ ウ"),
        ("(2)", "(2)"),
    ],
)
def test_the_members_of_a_range(label, names):
    assert [path[0] for path in members(Clause((label,), None, "item", label))] == names.split()


def test_subclauses_move_with_their_number():
    moves = {("第2章", "3.4"): ("第2章", "3.1")}
    assert carried(("第2章", "3.4.2", "(1)"), moves) == ("第2章", "3.1.2", "(1)")
    assert carried(("第2章", "3.41"), moves) == ("第2章", "3.41")
