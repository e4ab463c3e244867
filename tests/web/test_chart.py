"""The timeline chart. The notices are made up."""

from datetime import date

import pytest

from service.usecases.history import history
from service.web.charts import timeline_chart
from tests.checks.amending import EDITION, NEW_TEXT, TEXT, amend
from tests.support.madeup import notice, printed_rows, record, table
from tests.web.support import words


def test_the_chart_draws_an_unknown_start_and_the_overlap(tracker):
    timeline, day = tracker.ledger.timeline(), date(2024, 1, 1)
    old, new = timeline_chart(timeline, history(timeline, "J60335-2-2", day), day).bars
    assert [(one.kind, str(one.first), str(one.last)) for one in (*old.stretches, *new.stretches)] == [
        ("unknown", "2008-01-01", "2022-08-29"),
        ("usable", "2022-08-30", "2025-08-30"),
        ("overlap", "2022-08-31", "2025-08-30"),
        ("usable", "2022-08-31", "None"),
    ]


def text_bars(tracker):
    timeline, day = tracker.ledger.timeline(), date(2026, 7, 1)
    return [
        (bar.name, [f"{one.kind} {one.first} {one.last}" for one in bar.stretches])
        for bar in timeline_chart(timeline, history(timeline, TEXT, day), day).bars
        if bar.of == EDITION
    ]


@pytest.mark.parametrize(
    ("change", "old"),
    [
        ("replaced", ["usable 2022-08-31 2026-05-31"]),
        ("replaced with grace", ["usable 2022-08-31 2026-09-30", "overlap 2026-06-01 2026-09-30"]),
    ],
)
def test_a_text_replaced_under_the_same_id_has_its_own_bar(tracker, change, old):
    assert text_bars(tracker) == []
    amend(tracker, change)
    assert text_bars(tracker) == [(TEXT, old), (NEW_TEXT, ["usable 2026-06-01 None"])]


def test_a_text_replaced_by_a_missing_notice_has_no_known_end(tracker):
    tables = printed_rows(tracker, "2022-08-31")
    old = tables[1][EDITION]
    tables[1][EDITION] = (*old[:2], NEW_TEXT, old[3])
    record(tracker, table(*(rows.values() for rows in tables.values())), "2026-01-01")
    assert text_bars(tracker) == [
        (TEXT, ["usable 2022-08-31 2022-08-31", "unknown 2022-09-01 None"]),
        (NEW_TEXT, ["unknown 2022-08-31 2025-12-31", "usable 2026-01-01 None"]),
    ]


def test_a_text_that_comes_back_is_not_drawn_as_usable_in_between(tracker):
    old = printed_rows(tracker, "2022-08-31")[1][EDITION]
    amend(tracker, "replaced")
    record(tracker, notice("2026-09-01", [(old, (*old[:2], NEW_TEXT, old[3]))]))
    assert text_bars(tracker) == [
        (TEXT, ["usable 2022-08-31 2026-05-31"]),
        (NEW_TEXT, ["usable 2026-06-01 2026-08-31"]),
        (TEXT, ["usable 2026-09-01 None"]),
    ]


@pytest.mark.parametrize("path", ["/", "/history"])
def test_the_pages_give_the_texts_last_day_beside_its_bar(tracker, client, path):
    amend(tracker, "replaced with grace")
    shown = words(client.get(path, params={"q": TEXT}), ".chart").replace(" ", "")
    assert f"{TEXT} {EDITION} From 31 Aug 2022 · Through 30 Sep 2026".replace(" ", "") in shown
