import json
from datetime import date

import pytest
from fastapi.testclient import TestClient

from service.usecases.consultations import consultations
from service.watch.egov import is_ours, read_feed
from service.web.app import create_app
from tests.support.corpus import corpus_file
from tests.support.site import consultation, feed_xml


@pytest.fixture(autouse=True)
def feeds(site, monkeypatch):
    for name, value in site.env(pages=(), feeds=("/list.xml", "/result.xml")).items():
        monkeypatch.setenv(name, value)
    site.feed("/result.xml", [])


def test_real_items_are_read_and_none_is_ours():
    items = json.loads(corpus_file("reference/egov-feed-items.json").read_text(encoding="utf-8"))["items"]
    found = read_feed(feed_xml(items))
    assert [(f"{one.announced:%Y/%m/%d}", f"{one.deadline:%Y/%m/%d %H:%M}", one.link) for one in found] == [
        (item["announced_on"], item["deadline"], item["detail_url"]) for item in items
    ]
    assert (len(found), found[0].id, any(map(is_ours, found))) == (10, "495260111", False)
    by_stamp = read_feed(feed_xml([item | {"announced_on": None} for item in items]))
    assert [one.announced for one in by_stamp] == [one.announced for one in found]


@pytest.mark.parametrize(
    ("printed", "deadline"),
    [
        ("２０２６/０８/１６　０８：００", "2026-08-16T08:00:00+09:00"),
        ("2026/08/16 24:00", "2026-08-17T00:00:00+09:00"),
        ("2026/08/16", "2026-08-16T23:59:00+09:00"),
        ("令和8年8月16日（日）17時", "2026-08-16T17:00:00+09:00"),
        ("2026/08/16 17時30分必着", "2026-08-16T17:30:00+09:00"),
        ("2026/08/16<br/>窓口：9:30から", "2026-08-16T23:59:00+09:00"),
        ("2026/08/16 午後5時00分", None),
        ("2026/08/16 5:00 PM", None),
        ("2026/08/16 17時半", None),
        ("2026/08/16 正午", None),
        ("2026/08/16 25:00", None),
        ("2026/02/30 12:00", None),
        ("未定", None),
    ],
)
def test_a_deadline_is_in_japan_and_never_guessed(printed, deadline):
    (one,) = read_feed(feed_xml([consultation(deadline=printed, announced_on=None)]))
    assert (one.deadline and one.deadline.isoformat(), one.announced) == (deadline, date(2026, 7, 18))


def test_only_a_web_address_is_a_link():
    assert read_feed(feed_xml([consultation(detail_url="javascript:alert(1)")]))[0].link is None


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<html><body>Closed for maintenance</body></html>", "not an RSS"),
        (b"", "not an RSS"),
        (feed_xml([consultation()])[:-30], "cut short"),
        (feed_xml([consultation()]).replace("の課".encode(), b"\xe8\xaa"), "encoding"),
        (feed_xml([]), "now has none"),
    ],
    ids=["page", "nothing", "cut", "garbled", "emptied"],
)
def test_a_feed_that_is_broken_or_emptied_is_a_failure(site, look, content, cause):
    site.feed("/list.xml", [consultation()])
    look()
    site.file("/list.xml", content)
    assert cause in look().sources[0].failures[0].message


def test_a_consultation_is_news_once_and_changes_no_answer(any_database, site, watched, look):
    unrelated = consultation("1", title="架空の省令案")
    site.feed("/list.xml", [consultation(), unrelated])
    assert [one.id for one in look().sources[0].consultations] == ["595199001"]
    assert look().result == "unchanged"
    site.feed("/list.xml", [consultation(deadline="2026/08/21 00:00"), unrelated])
    assert look().result == "changed"
    site.feed("/list.xml", [unrelated])
    site.feed("/result.xml", [consultation(title="電気用品の結果", result_on="2026/09/01")])
    assert (look().result, look().result, watched.ledger.entries()) == ("changed", "unchanged", [])
    days = [date(2026, 7, 17), date(2026, 7, 18), date(2026, 8, 20), date(2026, 8, 21)]
    assert [len(consultations(watched, day, day)) for day in days] == [0, 1, 1, 0]
    client = TestClient(create_app(watched))
    answer = client.get("/v1/consultations").json()
    assert answer["consultations"] == [
        {
            "id": "595199001",
            "title": consultation()["title"],
            "link": consultation()["detail_url"],
            "announced": "2026-07-18",
            "deadline": "2026-08-21T00:00:00+09:00",
            "result_published": "2026-09-01",
        }
    ]
    assert (answer["from"], [source["state"] for source in answer["sources"]]) == ("2026-07-20", ["ok", "ok"])
    assert client.get("/v1/consultations?from=2026-08-21&to=9999-12-31").status_code == 422
    assert client.get("/v1/consultations?from=2026-08-02&to=2026-08-01").status_code == 422
