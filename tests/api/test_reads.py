"""The routes of the class `Read`: what FastAPI itself would answer, as fresh as the ledger, and never in the way."""

import asyncio
import contextvars
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Annotated

import pytest
from fastapi import APIRouter, Depends, FastAPI, Header
from fastapi.testclient import TestClient
from sqlalchemy import event

from service.api.access import Reader, TheTracker, needs
from service.api.caching import current_state, versioned
from service.api.reads import Read
from service.api.routes import regulation, search
from service.models.common import Between
from service.rules.timeline import Timeline
from service.usecases import typed
from service.web.app import create_app
from tests.support import madeup
from tests.support.madeup import record, row, vacuum_notice

APPLIES = [
    "on=R7.8.30&q=+J60335-2-2+",
    "q=J60335-1&on=2020-01-01&on=2025-08-30",
    "on=2025-08-30&q=J60335-1&q=",
    "on=2025-08-30&q=J99999",
    "on=2025-08-30&q=電気スタンド",
    "on=2025-02-30&q=J60335-1",
    "on=2025-08-30&q=J60335-1%FF",
    f"on=2025-08-30&q=J60335-1{'+' * 500}x",
    "on=2025-08-30&q=%00&",
    "q=J60335-1&all=",
    "q=J60335-1&all=perhaps",
    "q=J60335-1&all=perhaps&date=1",
    "q=J60335-1&known_at=2020-01-01",
    "on=2025-08-30&all=1",
]
OTHERS = ["history?q=掃除機", "history", "history?q=J99999", "diff?from=2022-08-30&to=2022-08-31", "diff?from=&to=today",
          "compare?old=J60335-2-2(H20)&new=J60335-2-2(2022)", "notices", "notices/20220816保局第1号", "notices/1?number=2",
          "search?q=掃除機&limit=2&offset=1", "search?q=掃除機&limit=0"]  # fmt: skip


def test_a_read_answers_as_fastapi_would(tracker, monkeypatch):
    def answers():
        client, urls = TestClient(create_app(tracker)), [*(f"applies?{query}" for query in APPLIES), *OTHERS]
        found = {url: client.get(f"/v1/{url}", headers={"X-Request-ID": "same"}) for url in urls}
        return {url: (one.status_code, one.text, {**one.headers, "content-length": 0}) for url, one in found.items()}

    own = answers()
    monkeypatch.setattr("service.web.app.Read", None)  # so its routers are included like any other
    assert own == answers()
    assert {status for status, _, _ in own.values()} == {200, 404, 422}


def test_a_read_that_needs_a_token_or_a_header_gets_it_every_time(tracker, auth):
    router, app = APIRouter(route_class=Read, dependencies=[versioned()]), create_app(tracker)

    @router.get("/own")
    def own(tracker: TheTracker, _: Reader) -> Between:
        return Between(after=None, by=tracker.today())

    @router.get("/day")
    def day(tracker: TheTracker, by: Annotated[str, Header()]) -> Between:
        return Between(after=None, by=by)

    app.router.routes += router.routes
    client, days = TestClient(app), ["2025-01-01", "2025-01-02"]
    assert [client.get("/own", headers=sent).status_code for sent in (auth, {})] == [200, 401]
    assert [client.get("/day", headers={"By": by}).json()["by"] for by in days] == days


def test_a_read_included_in_another_app_keeps_that_apps_dependencies(tracker, auth):
    app = FastAPI(dependencies=[Depends(needs("read"))])
    app.state.tracker = tracker
    app.include_router(regulation.router)
    assert [TestClient(app).get("/v1/notices", headers=sent).status_code for sent in (auth, {})] == [200, 401]


def test_a_write_in_the_middle_of_a_read_is_not_in_an_answer_with_the_earlier_tag(client, tracker, monkeypatch):
    url, content, real = "/v1/applies?on=2026-06-01&q=J60335-2-2", vacuum_notice(tracker), regulation.applies_as_typed

    def interrupted(*given, **more):
        contextvars.Context().run(record, tracker, content)
        return real(*given, **more)

    monkeypatch.setattr(regulation, "applies_as_typed", interrupted)
    answers = [client.get(url) for _ in range(2)]
    assert [(one.headers["etag"][:5], len(one.json()["editions"])) for one in answers] == [('W/"2-', 2), ('W/"3-', 3)]


def on_the_loop():
    return asyncio._get_running_loop() is not None


@pytest.mark.parametrize(
    ("module", "work", "url", "looked_up"),
    [
        (typed, "applies", "applies?q=J60335-1&all=false", True),
        (typed, "applies", "applies?q=掃除機", True),
        (typed, "applies", "applies?q=+", False),
        (typed, "applies", "applies?q=J60335-1&known_at=2020-01-01", False),
        (regulation, "history", "history?q=J60335-1", False),
        (regulation, "diff", "diff?from=2022-08-30&to=2022-08-31", False),
        (search, "search", "search?q=掃除機", False),
    ],
)
def test_only_a_look_up_is_worked_out_on_the_event_loop(client, monkeypatch, module, work, url, looked_up):
    real, places = getattr(module, work), []
    monkeypatch.setattr(module, work, lambda *given, **more: places.append(on_the_loop()) or real(*given, **more))
    assert (client.get(f"/v1/{url}").status_code, places) == (200, [looked_up])


@pytest.mark.cold
def test_no_look_up_folds_builds_an_index_or_asks_the_database_on_the_event_loop(
    any_database, client, tracker, make_tracker, monkeypatch
):
    folded, derive, slow = set(), Timeline.derive, []

    def deriving(timeline, build):
        if on_the_loop():
            slow.extend([build] if build not in timeline._derived else [])
            folded.add(frozenset(vars(timeline)))
        return derive(timeline, build)

    monkeypatch.setattr(Timeline, "derive", deriving)
    event.listen(tracker.database.engine, "begin", lambda _: on_the_loop() and slow.append("database"))
    for written in (False, True):
        if written:
            record(make_tracker(), vacuum_notice(tracker))
        for query in ("J99999", "J60335-2-2", "JIS C 9335-2-2:2004", "掃除機", "電気スタンド", "no such thing"):
            assert client.get("/v1/applies", params={"q": query}).status_code == 200
    assert (slow, folded) == ([], {frozenset(vars(tracker.ledger.timeline()))})


def test_on_sqlite_no_read_or_page_has_a_transaction_while_nothing_is_written(client, tracker):
    begun = []
    client.get("/v1/notices")
    event.listen(tracker.database.engine, "begin", begun.append)
    assert {
        client.get(url).status_code for url in ("/v1/notices", "/v1/history?q=J60335-1", "/history?q=J60335-1")
    } == {200}
    assert begun == []
    assert (client.get("/healthz").status_code, len(begun)) == (200, 1)


def test_waiting_requests_share_a_look_and_a_later_one_takes_its_own(any_database, tracker, make_tracker):
    async def versions():
        first = await asyncio.gather(*(current_state(tracker.ledger) for _ in range(8)))
        looks = len(begun)
        record(writer, content)
        return [state.timeline.version for state in (*first, await current_state(tracker.ledger))], looks <= 1

    writer, content, begun = make_tracker(), vacuum_notice(tracker), []
    event.listen(tracker.database.engine, "begin", begun.append)
    assert asyncio.run(versions()) == ([2] * 8 + [3], True)


def test_an_ingest_in_the_same_process_is_answered_at_once(any_database, client, tracker):
    url = "/v1/applies?on=2026-06-01&q=J60335-2-2"
    assert [len(client.get(url).json()["editions"]) for _ in range(2)] == [2, 2]
    record(tracker, vacuum_notice(tracker))
    assert len(client.get(url).json()["editions"]) == 3


@pytest.mark.slow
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
