import pytest
from standardwebhooks import Webhook

from service.ledger.tokens import create_token


def test_the_commands(tracker, denan, receiver, client, auth):
    secret = denan("webhook", "add", "erp", receiver.url).out.strip()
    sent = denan("webhook", "ping", "erp", "--json").json
    assert denan("webhook", "deliver").out == "1 delivered, 0 failed, 0 pending.\n"
    assert Webhook(secret).verify(receiver.requests[0].body, receiver.requests[0].headers)["type"] == "ping"
    assert denan("webhook", "list", "--json").json == client.get("/v1/webhooks", headers=auth).json()
    assert sent["id"] in denan("webhook", "deliveries", "erp", "--state", "delivered").out
    denan("webhook", "replay", "erp", sent["id"])
    assert "Paused" in denan("webhook", "change", "erp", "--pause").out
    assert denan("webhook", "deliver", "--json").json == {"delivered": 0, "failed": 0, "pending": 1}
    assert denan("webhook", "remove", "erp").status == 0
    assert "No webhook" in denan("webhook", "list").out


def test_the_routes(any_database, client, auth, receiver):
    client.headers.update(auth)
    added = client.post("/v1/webhooks", json={"name": "erp", "url": receiver.url})
    assert (added.status_code, added.json()["created_by"]) == (201, "token:tester")
    assert client.post("/v1/webhooks", json={"name": "erp", "url": receiver.url}).status_code == 409
    assert client.post("/v1/webhooks/erp/rotate").json()["secret"] != added.json()["secret"]
    ids = [client.post("/v1/webhooks/erp/ping").json()["id"] for _ in range(3)]
    page = client.get("/v1/webhooks/erp/deliveries", params={"before": ids[2], "limit": 1}).json()
    assert ([one["id"] for one in page["deliveries"]], page["more"]) == ([ids[1]], True)
    for path in ("erp/replay?delivery=msg_0", "erp/replay?delivery=%00", "other/replay", "%00/ping"):
        assert client.post(f"/v1/webhooks/{path}").status_code == 404
    assert client.patch("/v1/webhooks/erp", json={"url": "http://10.0.0.1/"}).status_code == 422
    shown = [
        client.get("/v1/webhooks"),
        client.patch("/v1/webhooks/erp", json={"paused": True}),
        client.delete("/v1/webhooks/erp"),
    ]
    assert [(answer.status_code, "whsec_" in answer.text) for answer in shown] == [(200, False)] * 3
    assert client.post("/v1/webhooks", json={"name": "erp", "url": receiver.url}).json()["pending"] == 0


def test_every_route_needs_the_admin_scope(tracker, client):
    writer = {"Authorization": f"Bearer {create_token(tracker.database, 'writer', 'write', tracker.clock())[1]}"}
    paths = client.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path in paths if path.startswith("/v1/webhooks") for method in paths[path]]
    found = {tuple(client.request(*route, headers=sent).status_code for sent in ({}, writer)) for route in routes}
    assert found == {(401, 403)}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["erp", "http://127.0.0.1/"], "DENAN_WEBHOOK_ALLOW"),
        (["a/b", "https://erp.example/"], "name has 1 to 64"),
        (["erp", "https://erp.example/", "--portfolio", "none"], "No portfolio"),
    ],
)
def test_what_cannot_work_is_refused(denan, arguments, cause):
    run = denan("webhook", "add", *arguments)
    assert (run.status, cause in run.err, denan("webhook", "list", "--json").json) == (1, True, {"webhooks": []})
