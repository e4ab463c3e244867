"""Slack and Teams, played by a receiver on loopback; and what an event says of each item. The notices are made up."""

import io
import json
from datetime import date

import pytest
from fastapi.testclient import TestClient

from ingest.lists.columns import Hints
from ingest.lists.items import read_list
from service.errors import Refused
from service.ledger.tokens import create_token
from service.notify.digest.outline import Link, Outline, Point, Row, Section
from service.notify.digest.sending import send_due
from service.notify.webhooks import management
from service.notify.webhooks.chat import chat_body
from service.notify.webhooks.courier import Courier
from service.notify.webhooks.sending import Sender
from service.notify.webhooks.settings import WebhookSettings
from service.settings.mail import MailSettings
from service.usecases.portfolios import save_portfolio
from service.usecases.subscriptions import list_subscriptions
from service.web.app import create_app
from tests.support import madeup
from tests.support.madeup import record, row, vacuum_notice
from tests.support.madeup_ends import batteries
from tests.web.support import post, sign_in

MARKUP = "<!channel> <at>Ai</at> @here *b* [a](https://x.example) www.x.example {{DATE(2017-02-14T06:00:00Z)}} :cat: &"
KINDS = pytest.mark.parametrize("kind", ["slack", "teams"])


def deliver(tracker):
    return Courier(tracker, Sender(WebhookSettings())).deliver()


def save(tracker, items):
    lines = "\n".join(["SKU,standard", *(f'"{sku}",{cited}' for sku, cited in items.items())])
    save_portfolio(tracker, "vacuums", read_list(lines.encode(), Hints()), "tester")


def runs(body):
    """The elements that hold text, once the envelope is seen to be the documented one."""
    if "blocks" in body:
        header, *blocks = body["blocks"]
        assert header["text"]["type"] == "plain_text" and 0 < len(header["text"]["text"]) <= 150
        assert len(blocks) < 50 and {block["type"] for block in blocks} == {"rich_text"} and body["mrkdwn"] is False
        found = [header["text"], *(part for block in blocks for part in block["elements"][0]["elements"])]
        assert {part["type"] for part in found} <= {"plain_text", "text", "link"}
    else:
        (attachment,) = body["attachments"]
        assert (body["type"], attachment["contentType"]) == ("message", "application/vnd.microsoft.card.adaptive")
        assert {block["type"] for block in attachment["content"]["body"]} == {"RichTextBlock"}
        found = [run for block in attachment["content"]["body"] for run in block["inlines"]]
        assert {run["type"] for run in found} == {"TextRun"}
    assert all(part["text"] for part in found)
    return found


def words(body):
    return " ".join(part["text"] for part in runs(body))


def links(body):
    return [url for part in runs(body) if (url := part.get("url") or part.get("selectAction", {}).get("url"))]


def test_an_events_items_carry_their_last_day_and_successor(timed, receiver):
    save(timed, {"old": "J60335-2-2(2022)", "by-text": "JIS C 9335-2-2:2021"})
    management.add_webhook(timed, "erp", receiver.url, "tester", "vacuums")
    record(timed, vacuum_notice(timed))  # not yet in effect
    deliver(timed)
    items = receiver.requests[0].json["data"]["portfolio"]["items"]
    assert [(item["last_day"], item["successors"], item["ends"]) for item in items] == [
        ("2029-05-31", ["J60335-2-2(2026)"], True)
    ] * 2


def test_an_item_that_cites_a_replaced_text_has_that_texts_last_day(make_tracker, clock, receiver):
    tracker, old, new = make_tracker(clock, bundled=False), row("J60001(H20)"), row("J60001(H20)", jis_year=2025)
    record(tracker, madeup.table([old]), "2026-01-01")
    save(tracker, {"by-text": old[2], "by-number": old[0]})
    management.add_webhook(tracker, "erp", receiver.url, "tester", "vacuums")
    grace = "ただし、この通達の適用の日から3年間は、なお従前の例によることができる。"
    record(tracker, madeup.notice("2026-06-01", [(new, old)], clause=grace))
    deliver(tracker)
    items = receiver.requests[0].json["data"]["portfolio"]["items"]
    assert [(item["last_day"], item["newer_text"]) for item in items] == [("2029-05-31", new[2]), (None, None)]


@KINDS
@pytest.mark.parametrize(("language", "day"), [("en", "2029"), ("ja", "2029年")])
def test_a_chat_gets_events_and_the_digest_and_a_sku_stays_text(timed, clock, receiver, setenv, kind, language, day):
    setenv({"DENAN_PUBLIC_URL": "https://denan.example"})
    save(timed, {MARKUP: "J60335-2-2(2022)"})
    management.add_webhook(timed, "chat", receiver.url, "tester", "vacuums", format=kind, language=language)
    record(timed, vacuum_notice(timed))
    clock.move(days=3)
    send_due(timed, MailSettings())
    assert deliver(timed).delivered == 2
    for request in receiver.requests:
        text = words(request.json)
        assert MARKUP in text.replace("\u2060", "") and day in text and "J60335-2-2(2026)" in text
        assert not any(active in text for active in ("<!", "<at", "@here", "://x", "www.x", "{{"))
        assert "https://denan.example/portfolios/vacuums?lang=" + language in links(request.json)
        assert not any("x.example" in link for link in links(request.json))


@KINDS
def test_a_chat_gets_tests_and_incidents_in_its_language(timed, receiver, kind):
    management.add_webhook(timed, "chat", receiver.url, "tester", format=kind, language="ja")
    management.ping(timed, "chat")
    record(timed, madeup.notice("2026-06-01", [(row("J99001(2026)"), None)], dated=False))
    deliver(timed)
    test, incident = (words(request.json) for request in receiver.requests)
    assert "テストメッセージ" in test and "文書 1 件が" in incident


@KINDS
@pytest.mark.parametrize(("sections", "letter"), [(1, "x"), (9, "雑"), (55, "<")])
def test_a_long_outline_is_cut_to_the_limits_and_says_so(kind, sections, letter):
    long = letter * 700
    point = Point(long, (long,) * 8, long, "https://a.example/", (Link(long, "https://a.example/"),) * 9)
    rows = (Row("now", None, point, point, point),) * 50
    section = Section(long, (point,) * 50, (long,) * 30, (long,), rows=rows)
    outline = Outline("en", long, long, long, long, True, (section,) * sections, (long,))
    body = chat_body(kind, outline, "https://denan.example/digest")
    assert len(json.dumps(body, ensure_ascii=False).encode()) < 28_000 and len(words(body)) < 12_000
    assert " more" in words(body) and links(body)[-1] == "https://denan.example/digest"


def test_the_address_of_a_chat_is_never_shown(timed, receiver, denan, monkeypatch):
    secret = f"{receiver.url}/T0/s3cret?sig=s3cret"
    monkeypatch.setattr("sys.stdin", io.StringIO(f"{secret}\n"))
    shown = [denan("webhook", "add", "a", "-", "--format", "slack"), denan("webhook", "list", "--json")]
    shown += [denan("webhook", "change", "a", "--url", f"{secret} x"), denan("webhook", "list")]
    assert [run.status for run in shown] == [0, 0, 1, 0] and "s3cret" not in repr(shown)
    token = create_token(timed.database, None, "admin", timed.clock())[1]
    api = TestClient(create_app(timed), headers={"Authorization": f"Bearer {token}"})
    added = api.post("/v1/webhooks", json={"name": "b", "url": secret, "format": "teams", "language": "ja"})
    assert (added.status_code, "s3cret" in added.text + api.get("/v1/webhooks").text) == (201, False)
    receiver.answers.append(lambda handler: handler.reply(204 if handler.path.endswith("sig=s3cret") else 404))
    management.ping(timed, "b")
    assert deliver(timed).delivered == 1


def test_a_chat_needs_https_and_takes_its_digest_with_it(timed, receiver):
    with pytest.raises(Refused, match="https"):
        management.add_webhook(timed, "chat", "http://chat.example/s3cret", "tester", format="slack")
    management.add_webhook(timed, "chat", receiver.url, "tester", format="slack", language="ja")
    (weekly,) = list_subscriptions(timed).subscriptions
    assert (weekly.webhook, weekly.language, weekly.next_week) == ("chat", "ja", date(2026, 1, 5))
    management.remove_webhook(timed, "chat")
    assert list_subscriptions(timed).subscriptions == []


def test_the_page_adds_tests_and_removes_a_chat_and_never_repeats_its_address(timed, receiver):
    sign_in(client := TestClient(create_app(timed)), create_token(timed.database, None, "admin", timed.clock())[1])
    form = {"chat": "品質保証", "chat_url": f"{receiver.url}/s3cret", "service": "teams", "chat_language": "ja"}
    added, twice = (post(client, "/alerts?do=add_chat", **form) for _ in range(2))
    assert (added.status_code, twice.status_code, "s3cret" in added.text + twice.text) == (200, 409, False)
    post(client, "/alerts?do=ping", chat="品質保証")
    receiver.answers.append(404)
    deliver(timed)
    assert "attachments" in receiver.requests[0].json and "answered 404" in client.get("/alerts").text
    assert "品質保証" not in post(client, "/alerts?do=remove_chat", chat="品質保証").text


def test_an_item_that_cites_an_appendix_is_told_of_its_end(timed, receiver):
    save(timed, {"pack": "別表第九", "plug": "別表第四"})
    management.add_webhook(timed, "erp", receiver.url, "tester", "vacuums")
    record(timed, batteries())
    deliver(timed)
    (item,) = receiver.requests[0].json["data"]["portfolio"]["items"]
    assert (item["sku"], item["edition"], item["last_day"]) == ("pack", "別表第九", "2024-12-27")
    assert item["successors"] == ["J62133-2(2021)"]


def test_a_chat_names_the_items_that_cite_an_edition(timed, receiver):
    lines = "型番,品名,電気用品名,規格,担当者\nA,軽量くん,,J60335-2-2(2022),品証\nB,,電気掃除機,J60335-2-2(2022),"
    save_portfolio(timed, "vacuums", read_list(lines.encode(), Hints()), "tester")
    management.add_webhook(timed, "chat", receiver.url, "tester", "vacuums", format="slack")
    record(timed, vacuum_notice(timed))
    deliver(timed)
    assert all(named in words(receiver.requests[0].json) for named in ("A 軽量くん", "owner 品証", "B 電気掃除機"))
