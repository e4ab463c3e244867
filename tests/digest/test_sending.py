from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, timedelta

import pytest

from service.ledger.leases import TERM
from service.notify.digest.sending import send_due
from service.notify.webhooks.courier import Courier
from service.notify.webhooks.management import add_webhook, remove_webhook
from service.notify.webhooks.sending import Sender
from service.notify.webhooks.settings import WebhookSettings
from service.rules.weeks import WEEK
from service.settings.mail import MailSettings
from service.usecases.portfolios import delete_portfolio
from service.usecases.subscriptions import add_subscription, list_subscriptions, retry_subscription


def subscribe(tracker, *names, **options):
    return [add_subscription(tracker, "tester", address=f"{name}@example.com", **options) for name in names]


def send(tracker):
    return [
        (one.to.partition("@")[0], str(one.week), not one.error) for one in send_due(tracker, MailSettings()).attempts
    ]


def states(tracker):
    return {one.address.partition("@")[0]: one.state for one in list_subscriptions(tracker).subscriptions}


def test_each_week_is_sent_once_and_missed_ones_are_caught_up(any_database, mailbox, timed, clock, make_tracker):
    subscribe(timed, "a")
    clock.set("2026-01-12T07:59")
    assert send(timed) == []
    clock.set("2026-01-12T08:00")
    assert send(timed) == [("a", "2026-01-05", True)]
    assert send(make_tracker(clock)) == []
    clock.set("2026-01-28")
    assert send(make_tracker(clock)) == [("a", "2026-01-12", True), ("a", "2026-01-19", True)]
    assert len({mail.parsed["Message-ID"] for mail in mailbox.mails}) == len(mailbox.mails) == 3


def test_replicas_send_each_mail_once(any_database, mailbox, timed, clock, make_tracker):
    subscribe(timed, "a", "b", "c")
    clock.set("2026-01-20")
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(send, [make_tracker(clock) for _ in range(4)]))
    assert len({mail.parsed["Message-ID"] for mail in mailbox.mails}) == len(mailbox.mails) == 6


def test_a_refused_address_stops_no_other_and_loses_no_week(mailbox, timed, clock, denan):
    subscribe(timed, "gone", "full", "fine")
    mailbox.refusals = {"gone@example.com": "550 No such user", "full@example.com": "452 Mailbox full"}
    clock.set("2026-01-13")
    send(timed)
    assert states(timed) == {"gone": "refused", "full": "retrying", "fine": "active"}
    assert "550 No such user" in denan("subscription", "list").out
    mailbox.refusals = {}
    assert send(timed) == []
    clock.move(minutes=5)
    assert send(timed) == [("full", "2026-01-05", True)]
    retry_subscription(timed, "gone@example.com")
    assert send(timed) == [("gone", "2026-01-05", True)]
    assert set(states(timed).values()) == {"active"}


def test_a_refusal_is_tried_again_the_next_week(mailbox, timed, clock):
    subscribe(timed, "a")
    mailbox.answers = ["554 Rejected"]
    clock.set("2026-01-13")
    assert send(timed) == [("a", "2026-01-05", False)]
    clock.set("2026-01-19T08:00")
    assert send(timed) == [("a", "2026-01-05", True), ("a", "2026-01-12", True)]


def test_a_passing_fault_is_retried_ever_more_slowly(mailbox, timed, clock):
    subscribe(timed, "a")
    mailbox.answers = ["451 Try later"] * 5
    clock.set("2026-01-13")
    for minutes in (5, 30, 120, 360, 360):
        assert send(timed) == [("a", "2026-01-05", False)]
        clock.move(minutes=minutes - 1)
        assert send(timed) == []
        clock.move(minutes=1)
    assert send(timed) == [("a", "2026-01-05", True)]


def test_without_smtp_mail_waits_and_cron_is_told(denan, tracker, make_mailbox):
    assert denan("subscription", "add", "a@example.com", "--from", tracker.today() - 2 * WEEK).status == 0
    run = denan("subscription", "send")
    assert (run.status, "DENAN_SMTP_HOST is not set" in run.out) == (1, True)
    mailbox = make_mailbox()
    assert denan("subscription", "send").status == 0
    assert (
        str(tracker.today() - 2 * WEEK - timedelta(tracker.today().weekday())) in mailbox.mails[0].parsed["Message-ID"]
    )


def test_mail_that_waits_after_a_failure_is_never_called_not_due(denan, tracker, mailbox):
    key = denan("subscription", "add", "a@example.com", "--from", tracker.today() - 2 * WEEK, "--json").json["id"]
    mailbox.answers = ["451 Try later"]
    for status in (1, 0):
        run = denan("subscription", "send")
        assert (run.status, "Nothing is due" in run.out) == (status, False)
        assert f"denan subscription retry {key}" in " ".join(run.out.split())
    denan("subscription", "retry", key)
    assert "retry" not in denan("subscription", "send").out and mailbox.mails
    assert denan("subscription", "send").out.strip() == "Nothing is due."


def test_a_deleted_portfolio_is_said_in_the_mail(mailbox, timed, clock, portfolio):
    subscribe(timed, "a", portfolio=portfolio({"VC-1": "J60335-2-2(H20)"}))
    delete_portfolio(timed, "vacuums")
    clock.set("2026-01-13")
    send(timed)
    assert "The portfolio vacuums no longer exists" in mailbox.mails[0].body()


def test_a_webhook_gets_each_week_once_and_needs_no_smtp(timed, clock, receiver):
    clock.set("2025-08-27")
    add_webhook(timed, "chat", receiver.url, "tester", changes=False)
    add_subscription(timed, "tester", webhook="chat", language="ja")
    remove_webhook(timed, "chat")
    clock.set("2025-09-02")
    assert send(timed) == [("chat", "2025-08-25", False)]
    add_webhook(timed, "chat", receiver.url, "tester", changes=False)
    clock.move(minutes=5)
    assert (send(timed), send(timed)) == ([("chat", "2025-08-25", True)], [])
    Courier(timed, Sender(WebhookSettings())).deliver()
    (body,) = [one.json for one in receiver.requests]
    assert (body["type"], body["data"]["from"], len(body["data"]["last_day"])) == ("digest.weekly", "2025-08-25", 9)
    assert "## 必要な対応" in body["data"]["markdown"]


@pytest.mark.slow
def test_a_server_killed_while_it_sends_loses_no_digest(any_database, mailbox, tracker, make_tracker, serve):
    subscribe(tracker, "a", "b", first_week=tracker.today() - 2 * WEEK)
    mailbox.answers = ["250 OK", "hang"]
    server = serve({"DENAN_DIGEST_HOUR": "0"})
    before = [mail.parsed["Message-ID"] for mail in mailbox.wait(2)]
    server.kill()
    settings = MailSettings(digest_hour=0)
    assert send_due(tracker, settings).busy
    send_due(make_tracker(lambda: datetime.now(UTC) + TERM), settings)
    after = [mail.parsed["Message-ID"] for mail in mailbox.mails[2:]]
    assert after[0] == before[1]  # never confirmed, so it comes again under the same id
    assert len(after) == len(set(after) - {before[0]}) == 3


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ({}, 422),
        ({"address": "a@example.com", "webhook": "erp"}, 422),
        ({"address": "a@example.com\r\nBcc: b@example.com"}, 422),
        ({"address": "a@example.com, b@example.com"}, 422),
        ({"address": "=?utf-8?q?b?=@example.com"}, 422),
        ({"address": "b@example.com", "first_week": "2020-01-01"}, 422),
        ({"address": "b@example.com", "portfolio": "none"}, 404),
        ({"webhook": "none"}, 404),
        ({"address": "A@example.com"}, 409),
    ],
)
def test_a_bad_subscription_is_refused(timed, web, secret, body, status):
    subscribe(timed, "a")
    answer = web.post("/v1/subscriptions", json=body, headers={"Authorization": f"Bearer {secret('admin')}"})
    assert answer.status_code == status
    assert list(states(timed)) == ["a"]


def test_an_admin_manages_them(web, secret, denan):
    assert web.get("/v1/subscriptions", headers={"Authorization": f"Bearer {secret('write')}"}).status_code == 403
    web.headers["Authorization"] = f"Bearer {secret('admin')}"
    added = web.post("/v1/subscriptions", json={"address": "a@example.com", "language": "ja"}).json()
    assert (added["next_week"], "token" in added) == (str(date(2026, 1, 5)), False)
    assert (
        web.get("/v1/subscriptions").json()
        == denan("subscription", "list", "--json").json
        == {"subscriptions": [added]}
    )
    assert [web.delete(f"/v1/subscriptions/{added['id']}").status_code for _ in range(2)] == [200, 404]
