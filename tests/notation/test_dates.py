from datetime import UTC, date, datetime

import pytest

from ingest.errors import NotationError
from ingest.notation.dates import last_day, parse_date, parse_instant


@pytest.mark.parametrize(
    "text",
    ["2025-08-30", "2025/8/30", "2025.8.30", "20250830", "令和7年8月30日", "R7.8.30", "r07/08/30", "令和 7 年 8 月 30 日",
     "２０２５年８月３０日", "Ｒ７．８．３０", "令和七年八月三十日", "二〇二五年八月三〇日", "㋿7年8月30日", "平成37年8月30日",
     "2025年8月30日(土)", "2025−08−30", "2025ー8ー30"],
)  # fmt: skip
def test_one_day_in_every_spelling(text):
    assert parse_date(text) == date(2025, 8, 30)


def test_the_first_year_of_an_era():
    assert parse_date("令和元年五月一日") == date(2019, 5, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("2025-02-30", "has 28 days"), ("2025-13-01", "no month 13"), ("1900/1/0", "no day 0"), ("令和元年4月30日", "令和 began"), ("令和0年5月1日", "令和 began"),
     ("30/08/2025", "Write it like"), ("25-08-30", "Write it like"), ("", "not a date"), ("0001-01-01", "out of range"), ("2025-08", "not a date")],
)  # fmt: skip
def test_impossible_dates_name_the_cause(text, cause):
    with pytest.raises(NotationError, match=cause):
        parse_date(text)


@pytest.mark.parametrize(
    ("first", "months", "last"),
    [("2022-08-31", 36, "2025-08-30"), ("2015-12-01", 36, "2018-11-30"), ("2024-02-29", 12, "2025-02-28"),
     ("2023-03-01", 12, "2024-02-29"), ("2022-08-31", 6, "2023-02-28")],
)  # fmt: skip
def test_a_period_counts_its_first_day(first, months, last):
    assert str(last_day(date.fromisoformat(first), months)) == last


@pytest.mark.parametrize(
    "text", ["2025-08-30T09:00:00+09:00", "2025-08-30T09:00:00 09:00", "2025-08-30 09:00", "2025-08-30T00:00:00Z"]
)
def test_a_time_is_japanese_unless_it_says_otherwise(text):
    assert parse_instant(text) == datetime(2025, 8, 30, tzinfo=UTC)


def test_a_day_as_a_time_is_its_end_in_japan():
    assert parse_instant("R7.8.30") == datetime(2025, 8, 30, 14, 59, 59, 999999, tzinfo=UTC)
