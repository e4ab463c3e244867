import pytest

from ingest.clauses import Clause
from ingest.redline.misreads import reads_alike


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        ("2,450MHz", "2.450 MHz", True),
        ("1,000W", "1000W", True),
        ("圧力を、10℃で", "圧カを10 で", True),
        ("5.5dB", "55dB", False),
        ("1.000W", "1000W", False),
        ("-5dB", "5dB", False),
        ("1mW", "1MW", False),
        ("40 *", "40", False),
        ("以下", "未満", False),
    ],
)
def test_what_counts_as_a_misread(one, other, alike):
    assert reads_alike(*(Clause(("1",), None, "clause", "1", text=text) for text in (one, other))) is alike
