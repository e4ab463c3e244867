from datetime import timedelta

import pytest
from standardwebhooks import Webhook

from service.ledger.webhooks import enqueue
from service.notify.webhooks import management
from service.notify.webhooks.claims import KEPT, claim, settle
from service.notify.webhooks.courier import Courier
from service.notify.webhooks.retries import WAITS, next_attempt
from service.notify.webhooks.sending import Outcome, Sender
from service.notify.webhooks.settings import WebhookSettings
from service.usecases import review
from service.usecases.feed.reading import changes
from tests.support.madeup import notice, record, row, vacuum_notice
from tests.support.server import wait_for


@pytest.fixture
def courier(timed, receiver):
    return Courier(timed, Sender(WebhookSettings()))


@pytest.fixture
def hook(timed, receiver):
    return management.add_webhook(timed, "erp", receiver.url, "tester")


def deliveries(tracker, name="erp"):
    return management.list_deliveries(tracker, name).deliveries


def test_an_event_and_its_delivery_are_written_together_or_not_at_all(any_database, timed, hook):
    timed.ledger.listeners.append(lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        record(timed, vacuum_notice(timed))
    assert (changes(timed).events, deliveries(timed)) == ([], [])
    timed.ledger.listeners.pop()
    record(timed, vacuum_notice(timed))
    assert [one.event for one in deliveries(timed)] == [changes(timed).events[0].id]


def test_a_round_catches_up_and_sends_the_events_of_the_feed(timed, clock, hook, courier, receiver):
    record(timed, vacuum_notice(timed))
    clock.set("2026-06-01")
    assert dict(courier.deliver()) == {"delivered": 2, "failed": 0, "pending": 0}
    for request, event in zip(receiver.requests, changes(timed).model_dump(mode="json")["events"], strict=True):
        assert (request.json["type"], request.json["timestamp"]) == (event["type"], event["recorded_at"])
        assert event.items() <= request.json["data"].items()


def test_retries_back_off_give_up_and_can_be_replayed(any_database, timed, clock, hook, courier, receiver):
    receiver.answers += [500] * 10
    sent = management.ping(timed, "erp")
    for wait in WAITS:
        assert courier.deliver().failed == 1
        clock.move(seconds=wait.total_seconds() - 1)
        assert courier.deliver().failed == 0
        clock.now = deliveries(timed)[0].due_at
    assert dict(courier.deliver()) == {"delivered": 0, "failed": 1, "pending": 0}
    assert [(one.state, one.status, one.attempts) for one in deliveries(timed)] == [("failed", 500, 10)]
    assert "denan webhook replay erp" in management.list_webhooks(timed).webhooks[0].warning
    for delivery in (None, sent.id):
        management.replay(timed, "erp", delivery)
        assert courier.deliver().delivered == 1
    assert len({(one.id, one.body) for one in receiver.requests}) == 1
    assert len({one.headers["webhook-timestamp"] for one in receiver.requests}) == 10


@pytest.mark.parametrize(
    ("header", "seconds"),
    [("120", 120), ("Fri, 09 Jan 2026 16:00:00 GMT", 3600), ("9" * 30, 86400), ("soon", 5), ("-1", 5), ("9" * 5000, 5)],
    ids=["seconds", "date", "long", "word", "negative", "endless"],
)
def test_retry_after_is_heeded_within_bounds(clock, header, seconds):
    assert seconds <= (next_attempt(1, clock(), header) - clock()).total_seconds() <= seconds + 0.5


def test_only_what_was_delivered_long_ago_is_dropped(any_database, timed, clock, hook, courier, receiver):
    old, failed = (management.ping(timed, "erp").id for _ in range(2))
    receiver.answers += [204] + [500] * 10
    while courier.deliver().pending:
        clock.now = deliveries(timed)[0].due_at
    kept = []
    for days in (KEPT.days - 5, 10):
        clock.move(days=days)
        management.ping(timed, "erp")
        courier.deliver()
        kept.append([one.id for one in deliveries(timed)])
    assert (kept[0][1:], kept[1][1:]) == ([failed, old], [kept[0][0], failed])


def test_an_overloaded_receiver_is_left_alone(timed, clock, hook, courier, receiver):
    receiver.answers.append((429, {"Retry-After": "600"}))
    ids = [management.ping(timed, "erp").id for _ in range(3)]
    assert dict(courier.deliver()) == {"delivered": 0, "failed": 1, "pending": 3}
    clock.move(seconds=600)
    courier.deliver()
    assert [one.id for one in receiver.requests] == [ids[0], *ids]


def test_gone_pauses_the_webhook_and_loses_nothing(timed, hook, courier, receiver):
    receiver.answers.append(410)
    management.ping(timed, "erp")
    courier.deliver()
    record(timed, vacuum_notice(timed))
    assert dict(courier.deliver()) == {"delivered": 0, "failed": 0, "pending": 2}
    management.change_webhook(timed, "erp", paused=False)
    assert courier.deliver().delivered == 2


def test_a_lease_keeps_others_off_until_it_runs_out(any_database, timed, clock, hook):
    minute = timedelta(minutes=1)
    ids = [management.ping(timed, "erp").id for _ in range(2)]
    first = claim(timed, "erp", minute)
    assert claim(timed, "erp", minute) is None
    clock.move(minutes=1)
    second = claim(timed, "erp", minute)
    assert first.message.id == second.message.id == ids[0]
    settle(timed, second, Outcome(204, None))
    settle(timed, first, Outcome(None, "too late"))
    assert [(one.state, one.error) for one in deliveries(timed)] == [("pending", None), ("delivered", None)]


def test_a_hanging_receiver_holds_up_no_other_and_no_writer(any_database, timed, hook, receiver, make_receiver):
    courier, other = Courier(timed, Sender(WebhookSettings(webhook_seconds=300))), make_receiver()
    receiver.answers.append(receiver.hang)
    management.ping(timed, "erp")
    courier.dispatch()
    receiver.wait(1)
    management.add_webhook(timed, "other", other.url, "tester")
    record(timed, vacuum_notice(timed))
    courier.dispatch()
    wait_for(lambda: deliveries(timed, "other")[0].state == "delivered")
    assert [one.state for one in deliveries(timed)] == ["pending", "pending"]
    receiver.released.set()
    wait_for(lambda: management.count_pending(timed) == 0)


def test_both_secrets_sign_for_a_day_after_a_rotation(timed, clock, hook, courier, receiver):
    new = management.rotate_secret(timed, "erp").secret
    for secrets in ((new, hook.secret), (new,)):
        management.ping(timed, "erp")
        courier.deliver()
        last = receiver.requests[-1]
        assert last.headers["webhook-signature"].split() == [
            Webhook(one).sign(last.id, clock(), last.body) for one in secrets
        ]
        clock.move(days=1)


def test_a_webhook_without_changes_gets_only_what_is_queued_for_it(timed, clock, courier, receiver):
    management.add_webhook(timed, "weekly", receiver.url, "tester", changes=False)
    record(timed, vacuum_notice(timed))
    with timed.database.writing() as session:
        enqueue(session, "weekly", "digest.weekly", {"week": "第2週"}, clock())
    courier.deliver()
    assert [one.json for one in receiver.requests] == [
        {"type": "digest.weekly", "timestamp": "2026-01-09T15:00:00Z", "data": {"week": "第2週"}}
    ]


def test_a_portfolio_gets_only_what_touches_it_with_its_items(any_database, timed, courier, receiver, denan, tmp_path):
    items = tmp_path / "items.csv"
    items.write_text("sku,standard\nVC-1,JIS C 9335-2-2:2021\nVC-2,J60335-2-2(2026)\nTV-1,J62368-1(2020)\n")
    assert denan("portfolio", "save", "shop", items).status == 0
    management.add_webhook(timed, "erp", receiver.url, "tester", "shop")
    record(timed, notice("2026-03-01", [(row("J99001(2026)"), None)]))
    review.decide(timed.ledger, record(timed, vacuum_notice(timed)).sha256, "retract", "tester", "a test")
    courier.deliver()
    assert [one.json["type"] for one in receiver.requests] == ["notice.recorded", "correction"]
    for request in receiver.requests:
        found = [(one["sku"], one["edition"]) for one in request.json["data"]["portfolio"]["items"]]
        assert found == [("VC-1", "J60335-2-2(2022)"), ("VC-2", "J60335-2-2(2026)")]
