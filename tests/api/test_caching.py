from datetime import UTC, datetime

import pytest
from fastapi.testclient import TestClient

from service.api import caching
from service.web.app import create_app
from tests.support.madeup import record, vacuum_notice

DATED = ["/v1/applies?on=R7.8.30&q=J60335-2-2", "/v1/applies?on=2025-08-30", "/v1/diff?from=2022-08-30&to=2022-08-31"]
OF_TODAY = [
    "/v1/applies?q=J60335-2-2",
    "/v1/applies?q=J60335-2-2&on=今日",
    "/v1/applies?on=",
    "/v1/diff?from=2022-08-30&to=today",
    "/v1/history?q=J60335-2-2",
    "/v1/compare?old=J60335-2-2(H20)&new=J60335-2-2(2022)",
    "/v1/notices",
    "/v1/notices/20220816保局第1号",
]


def tags(http, urls=(*DATED, *OF_TODAY)):
    return {url: http.get(url).headers["etag"] for url in urls}


def unchanged(http, known):
    return [url for url, tag in known.items() if http.get(url, headers={"If-None-Match": tag}).status_code == 304]


def test_a_tag_holds_until_the_ledger_moves(serve, tracker):
    http = serve().http
    known = tags(http, DATED)
    again = http.get(DATED[0], headers={"If-None-Match": f'"other", {known[DATED[0]]}'})
    assert (again.status_code, again.content, again.headers["etag"]) == (304, b"", known[DATED[0]])
    assert (again.headers["cache-control"], unchanged(http, known)) == ("no-cache", DATED)
    record(tracker, vacuum_notice(tracker))
    assert unchanged(http, known) == []


def test_midnight_in_japan_ends_the_tags_that_mean_today(make_tracker):
    now = [datetime(2026, 1, 1, 14, 59, tzinfo=UTC)]
    client = TestClient(create_app(make_tracker(lambda: now[0])))
    known = tags(client)
    assert unchanged(client, known) == DATED + OF_TODAY
    now[0] = datetime(2026, 1, 1, 15, 0, tzinfo=UTC)
    assert unchanged(client, known) == DATED


def test_replicas_share_tags_and_other_ledgers_and_versions_do_not(client, make_tracker, tmp_path, monkeypatch):
    known = tags(client, DATED)
    assert unchanged(TestClient(create_app(make_tracker())), known) == DATED
    assert unchanged(TestClient(create_app(make_tracker(home=tmp_path / "other"))), known) == []
    monkeypatch.setattr(caching, "VERSION", "99")
    assert unchanged(client, known) == []


@pytest.mark.parametrize("url", ["/v1/applies?on=2025-02-30&q=J60335-2-2", "/v1/history?q=J99999"])
def test_a_refusal_has_no_tag_and_is_never_a_304(client, url):
    response = client.get(url, headers={"If-None-Match": client.get(DATED[0]).headers["etag"]})
    assert (response.is_client_error, "etag" in response.headers) == (True, False)


def test_what_needs_a_token_is_never_stored(client, auth):
    headers = client.get("/v1/reviews", headers=auth).headers
    assert (headers["cache-control"], "etag" in headers) == ("private, no-store", False)


@pytest.mark.parametrize(
    "url", ["/v1/search?q=掃除機", "/v1/applies/export?on=2025-08-30", "/v1/diff/table?from=2022-08-30&to=2022-08-31"]
)
def test_searches_and_downloads_are_tagged_too(client, url):
    assert client.get(url, headers={"If-None-Match": client.get(url).headers["etag"]}).status_code == 304
