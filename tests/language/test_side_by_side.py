from datetime import date

import pytest

from service.language import show
from service.usecases.compare import compare
from service.usecases.diff import diff
from service.usecases.notices import notice
from service.usecases.side_by_side import of_compare, of_diff, of_notice

LATER = date(2025, 8, 30)


@pytest.mark.parametrize(("language", "field"), [("en", "summary"), ("ja", "summary_ja")])
def test_a_table_reports_missing_notices_in_its_own_language(tracker, language, field):
    timeline = tracker.ledger.timeline()
    answers = {
        of_diff: diff(timeline, date(2022, 8, 30), LATER),
        of_notice: notice(timeline, "20220816保局第1号", LATER),
        of_compare: compare(timeline, "J60335-2-2(H20)", "J60335-2-2(2022)", LATER),
    }
    for table_of, answer in answers.items():
        warnings = " ".join(show(text, language) for text in table_of(answer, language).warnings)
        assert answer.coverage.missing_notices
        assert all(getattr(report, field) in warnings for report in answer.coverage.missing_notices)
