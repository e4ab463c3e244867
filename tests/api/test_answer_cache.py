import json
import sqlite3
from contextlib import closing
from unittest.mock import Mock

import pytest
from fastapi.testclient import TestClient
from starlette.middleware.cors import CORSMiddleware

from service.api.answer_cache import AnswerCache
from service.api.reads import Read
from service.errors import StorageError
from service.web.app import create_app
from tests.support.clock import Clock
from tests.support.madeup import record, vacuum_notice
from tests.support.server import wait_for

NUMBER = "/v1/applies?on=2026-06-01&q=J60335-2-2"
READS = [
    NUMBER,
    "/v1/applies?on=2026-06-01&q=掃除機",
    "/v1/applies?on=2026-06-01",
    "/v1/history?q=J60335-2-2",
    "/v1/diff?from=2022-08-30&to=2026-06-01",
    "/v1/compare?old=J60335-2-2(H20)&new=J60335-2-2(2022)",
    "/v1/notices",
    "/v1/notices/20220816保局第1号",
    "/v1/search?q=掃除機",
    "/v1/search?q=nothing",
]


@pytest.fixture
def routed(monkeypatch):
    """The paths of the reads that were not answered from the cache."""
    paths, handle = [], Read.handle
    monkeypatch.setattr(Read, "handle", lambda route, *given: paths.append(route.path) or handle(route, *given))
    return paths


def cache_of(client):
    layer = client.app.middleware_stack
    while layer and not isinstance(layer, AnswerCache):
        layer = getattr(layer, "app", None) if layer is not client.app.router else None
    return layer


def whole(answer):
    return answer.status_code, answer.content, [pair for pair in answer.headers.raw if pair[0] != b"x-request-id"]


def editions(client, url=NUMBER):
    return len(client.get(url).json()["editions"])


def test_every_read_is_kept_as_it_was_sent_in_each_encoding(client, routed):
    asked = [(url, {"Accept-Encoding": encoding}) for url in READS for encoding in ("gzip", "identity")]
    first, second, third = ([client.get(url, headers=headers) for url, headers in asked] for _ in range(3))
    assert list(map(whole, first)) == list(map(whole, second)) == list(map(whole, third))
    assert (len(routed), {answer.status_code for answer in first}) == (len(asked), {200})
    sent = [(answer.headers.get("content-encoding"), answer.headers["vary"]) for answer in second[:2]]
    assert sent == [("gzip", "Accept-Encoding"), (None, "Accept-Encoding")]


def test_a_kept_answer_gives_way_to_a_304(client):
    tag = client.get(NUMBER).headers["etag"]
    same, other = (client.get(NUMBER, headers={"If-None-Match": sent}) for sent in (tag, 'W/"other"'))
    assert (same.status_code, same.content, same.headers["etag"]) == (304, b"", tag)
    assert (other.status_code, other.headers["etag"], len(other.json()["editions"])) == (200, tag, 2)


def test_a_write_by_another_process_is_in_the_next_answer(any_database, client, tracker, make_tracker):
    before = [client.get(url).content for url in READS[:5] * 2]
    record(make_tracker(), vacuum_notice(tracker))
    after, fresh = ([one.get(url).content for url in READS[:5]] for one in (client, TestClient(create_app(tracker))))
    assert (after, set(before) & set(after)) == (fresh, set())


def test_a_restored_ledger_is_not_answered_from_the_one_with_its_version(client, tracker, make_tracker, tmp_path):
    other = make_tracker(home=tmp_path / "other")
    record(other, vacuum_notice(other, until="2028-05-31"))
    record(tracker, vacuum_notice(tracker))
    before = [client.get(NUMBER).json() for _ in range(2)][-1]
    with (
        closing(sqlite3.connect(other.database.name)) as backup,
        closing(sqlite3.connect(tracker.database.name)) as live,
    ):
        backup.backup(live)
    assert client.get(NUMBER).json() == TestClient(create_app(other)).get(NUMBER).json() != before
    assert tracker.ledger.timeline().version == 3


def test_midnight_in_japan_ends_only_the_answers_that_mean_today(make_tracker, routed):
    clock = Clock("2026-01-01 23:59")
    client = TestClient(create_app(make_tracker(clock)))
    urls = [NUMBER, "/v1/applies?q=J60335-2-2", "/v1/applies?on=今日&q=J60335-2-2", "/v1/history?q=J60335-2-2"]
    assert [client.get(url).json()["on"] for url in urls * 2] == ["2026-06-01", *["2026-01-01"] * 3] * 2
    clock.move(minutes=1)
    assert [client.get(url).json()["on"] for url in urls * 2] == ["2026-06-01", *["2026-01-02"] * 3] * 2
    assert len(routed) == 4 + 3


def test_a_time_that_is_still_to_come_learns_of_a_write(make_tracker):
    clock = Clock("2026-06-01 09:00")
    client = TestClient(create_app(tracker := make_tracker(clock)))
    urls = [f"{NUMBER}&known_at={moment}" for moment in ("2026-05-31", "2026-06-01T09:30", "2026-06-01")]
    assert [editions(client, url) for url in urls * 2] == [0, 2, 2] * 2
    clock.move(hours=1)
    record(tracker, vacuum_notice(tracker))
    assert [editions(client, url) for url in urls * 2] == [0, 2, 3] * 2


def test_an_outage_is_told_although_the_answer_is_kept(client, tracker, monkeypatch):
    assert client.get(NUMBER).status_code == 200
    monkeypatch.setattr(tracker.database, "stamp", lambda: None)
    monkeypatch.setattr(tracker.database, "reading", Mock(side_effect=StorageError("down")))
    answer = client.get(NUMBER)
    assert (answer.status_code, answer.headers["retry-after"], "etag" in answer.headers) == (503, "5", False)


def test_nothing_private_refused_or_from_beyond_the_ledger_is_kept(client, auth):
    sent = client.put("/v1/portfolios/own", headers=auth, content=b"sku,standard\nA,J60335-2-2(H20)\n")
    own = [
        "/v1/portfolios/own",
        "/v1/reviews",
        "/v1/sources",
        "/v1/digest?portfolio=own",
        "/v1/calendar.ics?portfolio=own",
    ]
    assert (sent.is_success, {client.get(url, headers=auth).status_code for url in own}) == (True, {200})
    assert {client.get(url).status_code for url in own} == {401}
    refused = ["/v1/applies?on=2025-02-30", "/v1/applies?date=1", "/v1/history?q=J99999", "/v1/search?q=a&limit=0"]
    assert {client.get(url).status_code for url in refused} == {404, 422}
    changing = ["/v1/consultations", "/v1/digest", "/v1/changes", "/v1/feed.atom", "/healthz", "/metrics"]
    assert {client.get(url).status_code for url in changing} == {200}
    assert all("set-cookie" in client.get(url).headers for url in ("/signin", "/?q=J60335-2-2&lang=ja"))
    assert len(cache_of(client)._kept) == 0


def test_a_public_answer_is_kept_without_the_callers_secrets(client, auth, routed):
    first = client.get(NUMBER, headers=auth | {"Cookie": "denan_session=hush"})
    assert (whole(client.get(NUMBER)), len(routed)) == (whole(first), 1)
    kept = repr([(key, exchange, vars(exchange.answer)) for key, (exchange, _) in cache_of(client)._kept.items()])
    assert ("hush" in kept, auth["Authorization"].split()[1] in kept, "J60335-2-2" in kept) == (False, False, True)


def test_a_private_server_keeps_nothing(make_tracker, auth, routed):
    client = TestClient(create_app(make_tracker(private=True)))
    answers = [client.get(NUMBER, headers=sent) for sent in (auth, auth, {})]
    assert ([answer.status_code for answer in answers], len(routed), cache_of(client)) == ([200, 200, 401], 2, None)
    assert answers[1].headers["cache-control"] == "private, no-cache"


def test_pages_and_downloads_are_not_kept_and_no_language_gets_anothers_304(client):
    english, japanese = ({"Accept-Language": language} for language in ("en", "ja"))
    pages = [client.get("/?q=J60335-2-2", headers=sent).text for sent in (english, japanese)]
    assert ('<html lang="en"' in pages[0], '<html lang="ja"' in pages[1]) == (True, True)
    for url in ("/v1/applies/export?on=2025-08-30&q=J60335-2-2", "/v1/diff/table?from=2022-08-30&to=2022-08-31"):
        known = {"If-None-Match": client.get(url, headers=english).headers["etag"]}
        assert [client.get(url, headers=sent | known).status_code for sent in (english, japanese)] == [304, 200]
    assert len(cache_of(client)._kept) == 0


def test_it_is_bounded_in_bytes_and_drops_what_was_used_least_lately(tracker, monkeypatch, routed):
    monkeypatch.setattr(AnswerCache.__init__, "__defaults__", (most := 200_000,))
    client = TestClient(create_app(tracker), headers={"Accept-Encoding": "identity"})
    for count in range(60):
        client.get(NUMBER), client.get(f"{NUMBER}&_={count}")
    assert len(routed) == 61
    for url in [f"{NUMBER}&_=0", *["/v1/applies?on=2026-06-01", f"{NUMBER}&_={'x' * 9000}"] * 2, NUMBER]:
        client.get(url)
    assert len(routed) == 61 + 5  # the dropped one, and the two too large each time
    kept = cache_of(client)._kept
    assert most / 2 < sum(len(exchange.answer.body) for exchange, _ in kept.values()) < most


def test_a_kept_answer_serves_head_and_has_its_own_request_id_log_line_and_count(serve):
    server = serve()
    head, first, second = (
        server.http.head(NUMBER),
        server.http.get(NUMBER),
        server.http.get(NUMBER, headers={"X-Request-ID": "mine"}),
    )
    again = server.http.head(NUMBER)
    assert (head.content, again.content, len(first.json()["editions"]), second.content) == (b"", b"", 2, first.content)
    answers = (head, first, second, again)
    assert len({(one.headers["etag"], one.headers["content-length"]) for one in answers}) == 1
    ids = [one.headers["x-request-id"] for one in answers]
    assert (ids[2], len(set(ids))) == ("mine", 4)
    wait_for(lambda: ids[-1] in server.log())
    lines = {
        line["request_id"]: line["message"]
        for line in map(json.loads, filter(lambda line: line.startswith("{"), server.log().splitlines()))
    }
    assert [lines[one] for one in ids] == [f"{method} /v1/applies 200" for method in ("HEAD", "GET", "GET", "HEAD")]
    assert 'count{method="GET",route="/v1/applies",status="200"} 2.0' in server.http.get("/metrics").text


@pytest.mark.parametrize("private", [False, True])
def test_a_programs_own_middleware_sees_every_answer(make_tracker, auth, private):
    app = create_app(make_tracker(private=private))
    app.add_middleware(CORSMiddleware, allow_origins=["*"])
    client = TestClient(app, headers={"Origin": "http://127.0.0.1"} | (auth if private else {}))
    fresh, again = (client.get("/v1/applies?on=2025-08-30&q=J60335-2-2") for _ in range(2))
    assert fresh.json()["editions"] and again.content == fresh.content
    assert [answer.headers.get("access-control-allow-origin") for answer in (fresh, again)] == ["*", "*"]
