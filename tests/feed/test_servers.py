"""Deliveries by real server processes."""

import pytest
from sqlalchemy import update
from standardwebhooks import Webhook

from service.ledger.webhooks import DeliveryRow
from service.notify.webhooks import management
from tests.support.madeup import notice, record, row
from tests.support.server import wait_for

NOTICE = notice("2024-06-01", [(row("J99001(2024)"), None)])


def settled(tracker):
    wait_for(lambda: management.count_pending(tracker) == 0)
    return management.list_deliveries(tracker, "erp", limit=1000).deliveries[::-1]


@pytest.mark.slow
def test_a_server_killed_before_or_during_a_delivery_loses_none(any_database, tracker, auth, serve, receiver):
    secret = management.add_webhook(tracker, "erp", receiver.url, "tester").secret
    first = serve({"DENAN_WEBHOOK_SENDING": "0"})
    assert first.http.post("/v1/documents", files={"file": ("made-up.txt", NOTICE)}, headers=auth).is_success
    first.kill()
    assert (management.count_pending(tracker), receiver.requests) == (2, [])

    receiver.answers.append(receiver.hang)
    second = serve()
    receiver.wait(1)
    second.kill()
    with tracker.database.writing() as session:  # the dead server's lease runs out
        leased = update(DeliveryRow).where(DeliveryRow.lease.is_not(None))
        assert session.exec(leased.values(leased_until=tracker.clock())).rowcount == 1

    serve()
    recorded, effect = settled(tracker)
    assert [one.id for one in receiver.requests] == [recorded.id, recorded.id, effect.id]
    assert [Webhook(secret).verify(one.body, one.headers)["data"]["id"] for one in receiver.requests[1:]] == [
        recorded.event,
        effect.event,
    ]


@pytest.mark.slow
def test_of_two_servers_only_one_takes_each_delivery(any_database, tracker, serve, receiver):
    names = ["erp", *(f"erp-{number}" for number in range(5))]
    for name in names:
        management.add_webhook(tracker, name, receiver.url, "tester")
    servers = [serve(wait=False), serve(wait=False)]
    for server in servers:
        server.ready()
    # One hangs until the others are through, so both servers look at the queue while it is being sent.
    receiver.answers.append(receiver.hang)
    record(tracker, NOTICE)
    for name in names * 10:
        management.ping(tracker, name)
    receiver.wait(1 + 5 * 12)
    receiver.released.set()
    assert {one.attempts for one in settled(tracker)} == {1}
    assert len({one.id for one in receiver.requests}) == len(receiver.requests) == 6 * 12
    assert not any("Traceback" in server.log() for server in servers)
