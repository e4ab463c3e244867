"""The phrases for a source, a cause and a last day, which every front shares."""

from datetime import date

from service.language import show
from service.language.citations import cause, source_line, with_last_day
from service.models.common import Between, Source

DAY = date(2025, 8, 30)


def test_a_source_line_names_the_notice_the_file_and_the_place():
    sources = Source(notice="第1号", sha256="a" * 64, page=3), Source(notice=None, sha256="b" * 64, line=7)
    assert source_line(*sources) == "Source: 第1号, file aaaaaaaa, page 3; file bbbbbbbb, line 7"


def test_a_cause_without_a_notice_gives_its_span():
    assert cause([], Between(after=None, by=DAY)) == "by 2025-08-30, by no known notice"
    assert cause(["第1号"], Between(after=date(2025, 1, 1), by=DAY), DAY) == (
        "notice 第1号; between 2025-01-01 and 2025-08-30, by no known notice; old rules usable until 2025-08-30"
    )


def test_a_row_without_a_text_is_not_called_none():
    assert with_last_day(None, None) == ""
    assert with_last_day(None, DAY) == "last day 2025-08-30"
    assert show(with_last_day("JIS C 1", DAY), "ja") == "JIS C 1、有効期限 2025年8月30日"
