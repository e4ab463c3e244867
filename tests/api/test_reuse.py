"""An answer whose parts were worked out for another day must have the very bytes of one made afresh."""

import random
from datetime import date, timedelta
from unittest.mock import Mock

import pytest

from service.rules.companions import companions
from service.usecases import editions
from service.usecases.applies import applies
from service.usecases.coverage import coverage
from service.usecases.query import resolve
from tests.support import madeup
from tests.support import madeup_products as products
from tests.support.afresh import applies_afresh
from tests.support.madeup import record, row, vacuum_notice


def days_around_events(timeline):
    """Worked out apart from the turning days under test."""
    versions = [version for edition in timeline.editions.values() for version in edition.versions]
    days = {day for one in versions for day in (one.start, one.valid_until)}
    days |= {day for one in versions if one.between for day in (one.between.after, one.between.by)}
    days |= {day for span in (*timeline.spans, *timeline.noise_spans) for day in (span.first, span.last)}
    days |= {report.day for report in timeline.reported} | {date(year, 1, 1) for year in range(2001, 2031)}
    return sorted({day + timedelta(step) for day in days if day for step in (-1, 0, 1)})


def assert_same(timeline, queries):
    pairs = [(day, query) for day in days_around_events(timeline) for query in queries]
    random.Random(0).shuffle(pairs)
    for day, query in pairs:
        assert applies(timeline, day, query).model_dump_json() == applies_afresh(timeline, day, query).model_dump_json()


@pytest.mark.slow
def test_on_the_bundled_facts(tracker):
    record(tracker, vacuum_notice(tracker))
    timeline = tracker.ledger.timeline()
    reported = {name for report in timeline.missing for name in report.affects}
    named = sorted({one for one in timeline.editions if one.partition("(")[0] in reported})
    spellings = ["J60335-2-2", "ｊ６０３３５－１", "JIS C 9335-2-2:2004", "IEC 60598-1", "J55014-1", "60335-2-40"]
    assert_same(timeline, [*spellings, "J99999", "電気掃除機", *named[:4], *list(timeline.editions)[::32]])


def test_with_gaps_uncertain_changes_and_a_held_document(empty):
    common = [row("J60001-2-1(H20)", "2024-03-31"), row("J60002(H20)")]
    first = madeup.table([row("J60001-1(H20)"), *common, row("J60003(H20)")], [row("J55001(H20)", "2023-02-01")])
    second = madeup.table([row("J60001-1(H20)", "2027-05-05"), row("J60001-1(2024)"), *common], [row("J55001(2022)")])
    record(empty, first, "2021-04-01")
    record(empty, second, "2025-09-10")
    assert record(empty, madeup.notice("2026-06-01", [(row("J60009(2026)"), None)], dated=False)).state == "held"
    assert_same(empty.ledger.timeline(), [None, *empty.ledger.timeline().editions])


@pytest.mark.slow
def test_where_a_product_table_settles_a_missing_notice(empty):
    record(empty, madeup.table([row("J60001(H20)")]), "2021-04-01")
    record(empty, products.table(), "2022-04-01")
    record(empty, products.table(products.ROWS[1:]), "2026-03-10")
    assert_same(
        empty.ledger.timeline(), ["J60001", *(one.row.name for one in empty.ledger.timeline().products.values())]
    )


def test_the_parts_do_not_grow_with_the_days_asked(tracker, monkeypatch):
    makers = [Mock(wraps=maker) for maker in (editions.edition_fields, companions, coverage)]
    for name, maker in zip(("editions.edition_fields", "applies.companions", "applies.coverage"), makers, strict=True):
        monkeypatch.setattr(f"service.usecases.{name}", maker)
    timeline = tracker.ledger.timeline()
    for step in range(0, 10_000, 7):
        applies(timeline, date(2005, 1, 1) + timedelta(step), "J60335-2-2")
    assert all(0 < maker.call_count < 50 for maker in makers)


def test_changing_an_answer_leaves_the_next_as_it_was(tracker):
    timeline, day = tracker.ledger.timeline(), date(2025, 8, 30)
    changed = applies(timeline, day, "J60335-2-2")
    before, edition = changed.model_dump_json(), changed.editions[0]
    for shared in (edition.sources, edition.goes_with, edition.successors, changed.coverage.missing_notices):
        shared.clear()
    edition.status = "expired"
    resolve(timeline, "J60335-2-2").editions.clear()
    assert applies(timeline, day, "J60335-2-2").model_dump_json() == before
