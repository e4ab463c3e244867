"""The quick way to an answer must give the very bytes of the plain one."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from unittest.mock import Mock

import pytest

from service.usecases import applies_json
from service.usecases.applies import applies
from service.usecases.applies_json import Pieces
from tests.support import madeup
from tests.support import madeup_products as products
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
    pieces = Pieces(timeline)
    for day, query in pairs:
        assert pieces.by_number(day, query).decode() == applies(timeline, day, query).model_dump_json()


def test_on_the_bundled_facts(tracker):
    record(tracker, vacuum_notice(tracker))
    timeline = tracker.ledger.timeline()
    reported = {name for report in timeline.missing for name in report.affects}
    named = sorted({one for one in timeline.editions if one.partition("(")[0] in reported})
    spellings = ["J60335-2-2", "ｊ６０３３５－１", "JIS C 9335-2-2:2004", "IEC 60598-1", "J55014-1", "60335-2-40"]
    assert_same(timeline, [*spellings, *named[:4], *list(timeline.editions)[::16]])


def test_with_gaps_uncertain_changes_and_a_held_document(empty):
    common = [row("J60001-2-1(H20)", "2024-03-31"), row("J60002(H20)")]
    first = madeup.table([row("J60001-1(H20)"), *common, row("J60003(H20)")], [row("J55001(H20)", "2023-02-01")])
    second = madeup.table([row("J60001-1(H20)", "2027-05-05"), row("J60001-1(2024)"), *common], [row("J55001(2022)")])
    record(empty, first, "2021-04-01")
    record(empty, second, "2025-09-10")
    assert record(empty, madeup.notice("2026-06-01", [(row("J60009(2026)"), None)], dated=False)).state == "held"
    assert_same(empty.ledger.timeline(), list(empty.ledger.timeline().editions))


def test_where_a_product_table_settles_a_missing_notice(empty):
    record(empty, madeup.table([row("J60001(H20)")]), "2021-04-01")
    record(empty, products.table(), "2022-04-01")
    record(empty, products.table(products.ROWS[1:]), "2026-03-10")
    assert_same(empty.ledger.timeline(), ["J60001"])


def test_the_pieces_do_not_grow_with_the_days_asked(tracker, monkeypatch):
    makers = {name: Mock(wraps=getattr(applies_json, name)) for name in ("queried_edition", "coverage")}
    for name, maker in makers.items():
        monkeypatch.setattr(applies_json, name, maker)
    pieces = Pieces(tracker.ledger.timeline())
    for step in range(10_000):
        pieces.by_number(date(2005, 1, 1) + timedelta(step), "J60335-2-2")
    assert all(0 < maker.call_count < 50 for maker in makers.values())


@pytest.mark.parametrize(
    "query",
    [
        "on=R7.8.30&q=+J60335-2-2+",
        "q=J60335-1&on=2020-01-01&on=2025-08-30",
        "on=2025-08-30&q=J60335-1&q=",
        "on=2025-08-30&q=J99999",
        "on=2025-08-30&q=電気スタンド",
        "on=2025-02-30&q=J60335-1",
        "on=2025-08-30&q=J60335-1%FF",
        f"on=2025-08-30&q=J60335-1{'+' * 500}x",
        "on=2025-08-30&q=%00&",
    ],
)
def test_the_route_and_the_shortcut_agree(client, query):
    quick, routed = (client.get(f"/v1/applies?{query}{more}") for more in ("", "&all=false"))
    assert (quick.status_code, quick.content) == (routed.status_code, routed.content)
    assert set(quick.headers) == set(routed.headers)


def test_an_ingest_in_the_same_process_is_answered_at_once(any_database, client, tracker):
    url = "/v1/applies?on=2026-06-01&q=J60335-2-2"
    assert [len(client.get(url).json()["editions"]) for _ in range(2)] == [2, 2]
    record(tracker, vacuum_notice(tracker))
    assert len(client.get(url).json()["editions"]) == 3


def test_an_ingest_elsewhere_is_in_the_next_answer_of_a_busy_server(empty, serve):
    record(empty, madeup.table([row("J60001(H20)")]), "2023-01-01")
    http, done, url = serve().http, threading.Event(), "/v1/applies?on=2026-06-01&q=J60001"

    def keep_busy():
        while not done.is_set():
            http.get(url)

    with ThreadPoolExecutor(4) as pool:
        for _ in range(4):
            pool.submit(keep_busy)
        try:
            for count in range(2, 10):
                record(empty, madeup.notice(f"2024-{count:02}-01", [(row(f"J60001({count}版-2024)"), None)]))
                assert len(http.get(url).json()["editions"]) == count
        finally:
            done.set()
