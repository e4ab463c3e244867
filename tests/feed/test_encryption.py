"""Webhooks' secrets under DENAN_WEBHOOK_KEY."""

import base64

import pytest
from standardwebhooks import Webhook

from service.notify.webhooks.courier import Courier
from service.notify.webhooks.management import list_deliveries
from service.notify.webhooks.sending import Sender
from service.notify.webhooks.settings import WebhookSettings
from tests.support.server import wait_for
from tests.upgrade.rows import read_rows

KEY, OTHER_KEY = (base64.b64encode(byte * 32).decode() for byte in (b"\xfb", b"2"))


@pytest.fixture
def use_key(monkeypatch):
    return lambda key: monkeypatch.setenv("DENAN_WEBHOOK_KEY", key)


@pytest.fixture
def add(denan, receiver, empty):
    """Adds a program's webhook and a chat's, and gives the program's secret."""

    def both():
        assert denan("webhook", "add", "chat", f"{receiver.url}/hidden", "--format", "slack", "--no-digest").status == 0
        return denan("webhook", "add", "erp", receiver.url).out.strip()

    return both


def stored(tracker):
    with tracker.database.reading() as session:
        return read_rows(session.connection())


def assert_hidden(tracker):
    assert not any(secret in str(stored(tracker)) for secret in ("whsec_", "/hidden"))


def assert_delivers(denan, receiver, *secrets):
    paths = []
    for name in ("chat", "erp"):
        receiver.answers.append(lambda handler: (paths.append(handler.path), handler.reply(204)))
        denan("webhook", "ping", name)
        assert denan("webhook", "deliver", "--json").json == {"delivered": 1, "failed": 0, "pending": 0}
    assert paths == ["/hook/hidden", "/hook"]
    for secret in secrets:
        Webhook(secret).verify(receiver.requests[-1].body, receiver.requests[-1].headers)


def test_with_a_key_no_secret_is_stored_plain(any_database, use_key, add, empty, denan, receiver):
    use_key(KEY)
    secrets = add(), denan("webhook", "rotate", "erp").out.strip()
    assert denan("webhook", "change", "chat", "--url", f"{receiver.url}/hidden").status == 0
    assert_hidden(empty)
    assert_delivers(denan, receiver, *secrets)
    shown = denan("webhook", "list", "--json").json["webhooks"]
    assert [webhook["url"] for webhook in shown] == [f"http://127.0.0.1:{receiver.port}/…", receiver.url]


def test_plain_ones_keep_working_can_be_encrypted_and_can_change_their_key(use_key, add, empty, denan, receiver):
    secrets = add(), denan("webhook", "rotate", "erp").out.strip()
    assert "Set DENAN_WEBHOOK_KEY first" in denan("webhook", "encrypt").err
    use_key(KEY)
    assert_delivers(denan, receiver, *secrets)
    assert "Webhooks encrypted: 2." in denan("webhook", "encrypt").out
    assert_hidden(empty)
    use_key(f"{OTHER_KEY},{KEY}")
    assert denan("webhook", "encrypt").status == 0
    use_key(OTHER_KEY)
    assert_delivers(denan, receiver, *secrets)


def test_secrets_that_a_key_does_not_cover_yet_are_told(use_key, add, denan, setenv, tmp_path):
    def warnings():
        return [webhook["warning"] for webhook in denan("webhook", "list", "--json").json["webhooks"]]

    add()
    assert warnings() == [None, None]
    denan("export", "--all", tmp_path / "all.zip")
    use_key(KEY)
    setenv({"DENAN_DATABASE_URL": f"sqlite:///{tmp_path / 'new.sqlite3'}"})
    assert " ".join(denan("restore", tmp_path / "all.zip").err.split()).count("not encrypted") == 2
    denan("webhook", "rotate", "chat")  # its address stays as it was
    denan("webhook", "rotate", "erp")
    assert ["denan webhook encrypt" in (warning or "") for warning in warnings()] == [True, False]
    denan("webhook", "encrypt")
    assert warnings() == [None, None]


@pytest.mark.parametrize(("key", "cause"), [("", "DENAN_WEBHOOK_KEY is not set"), (OTHER_KEY, "under another key")])
def test_a_missing_or_wrong_key_is_told_and_changes_nothing(use_key, add, empty, denan, receiver, key, cause):
    use_key(KEY)
    secret = add()
    denan("webhook", "ping", "erp")
    use_key(key)
    before = stored(empty)
    for command in (
        ["deliver"],
        ["rotate", "erp"],
        ["add", "new", receiver.url],
        ["change", "chat", "--url", receiver.url],
    ):
        run = denan("webhook", *command)
        assert (run.status, cause in " ".join(run.err.split())) == (1, True)
    assert denan("webhook", "encrypt").status == 1
    assert [cause in webhook["warning"] for webhook in denan("webhook", "list", "--json").json["webhooks"]] == [
        True
    ] * 2
    assert (stored(empty) | {"feed": None}, receiver.requests) == (before | {"feed": None}, [])
    assert denan("webhook", "remove", "chat").status == 0
    use_key(KEY)
    assert denan("webhook", "deliver", "--json").json["delivered"] == 1
    Webhook(secret).verify(receiver.requests[0].body, receiver.requests[0].headers)


def test_a_server_without_the_key_says_so_once_and_serves_the_plain_ones(use_key, empty, denan, receiver, caplog):
    for name, key in (("plain", ""), ("closed", KEY)):
        use_key(key)
        denan("webhook", "add", name, receiver.url)
        denan("webhook", "ping", name)
    use_key("")
    courier = Courier(empty, Sender(WebhookSettings()))
    for _ in range(3):
        courier.dispatch()
        wait_for(lambda: not any(thread.is_alive() for thread in courier._threads.values()))
    assert caplog.text.count("The webhook closed is encrypted") == 1
    deliveries = [list_deliveries(empty, name).deliveries[0] for name in ("plain", "closed")]
    assert [(delivery.state, delivery.attempts) for delivery in deliveries] == [("delivered", 1), ("pending", 0)]


def test_what_is_no_key_is_refused_and_not_shown(use_key, denan, receiver, empty):
    use_key("hunter2")
    run = denan("webhook", "add", "erp", receiver.url)
    assert (run.status, "DENAN_WEBHOOK_KEY" in run.err, "hunter2" in run.err) == (1, True, False)
