"""Corrections that would do more than was meant are refused. All documents are made up."""

import pytest

from service.errors import Refused
from service.rules.entries import Correction
from service.usecases.review import correct
from tests.support.madeup import notice, record, row

FIRST, SECOND = (notice(day, [(row(f"J6000{day[6]}(2024)"), None)]) for day in ("2024-03-01", "2024-05-01"))


@pytest.mark.parametrize(("field", "value"), [("number", "20240301保局第1号"), ("effective", "2024-06-01"), ("promulgated", "2024-01-01")])  # fmt: skip
def test_two_notices_in_one_file_are_never_given_one_value(empty, field, value):
    sha256 = record(empty, FIRST + b"\n" + SECOND).sha256
    with pytest.raises(Refused, match="holds 2 notices"):
        correct(empty.ledger, sha256, Correction(None, field, value), "qa", "misread")


def test_a_part_of_a_number_is_not_taken_for_the_whole(empty):
    sha256 = record(empty, FIRST).sha256
    with pytest.raises(Refused, match="whole number"):
        correct(empty.ledger, sha256, Correction(None, "number", "第1号", "第99号"), "qa", "misread")
