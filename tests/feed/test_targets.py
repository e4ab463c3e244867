"""The guard, with a stand-in resolver and a stand-in transport: nothing here opens a connection."""

import socket
from datetime import UTC, datetime

import httpx
import pytest

from service.errors import Refused
from service.notify.webhooks.sending import Message, Sender
from service.notify.webhooks.settings import WebhookSettings
from service.notify.webhooks.targets import ForbiddenTarget, check_url
from service.settings import load

PUBLIC, PUBLIC_6 = "11.22.33.44", "2600:1:2::3"
FORBIDDEN = [
    *("127.0.0.1", "127.9.9.9", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1"),
    *("192.0.0.100", "192.0.2.1", "198.18.0.1", "224.0.0.1", "240.0.0.1", "255.255.255.255"),
    *("::1", "::", "fe80::1", "fe80::1%1", "fec0::1", "fc00::1", "ff0e::1", "2001:db8::1"),
    *("::ffff:127.0.0.1", "::ffff:10.1.2.3", "::10.1.2.3", "::ffff:0:10.1.2.3"),
    *("64:ff9b::10.1.2.3", "64:ff9b:1::1", "2002:a01:203::1", "2001:0:a01:203::1"),
]


def send(resolver, answer=lambda _: httpx.Response(204), **settings):
    requests = []
    transport = httpx.MockTransport(lambda request: requests.append(request) or answer(request))
    sender = Sender(WebhookSettings(**settings), resolver, lambda: transport)
    message = Message("msg_1", "https://erp.example:8443/hook?a=1", "{}", ("whsec_" + "A" * 32,))
    return sender.send(message, datetime.now(UTC)), requests


@pytest.mark.parametrize("address", FORBIDDEN)
def test_a_name_with_an_address_that_is_not_public_is_refused(address):
    for found in ([address], [PUBLIC, address]):
        outcome, requests = send(lambda _, found=found: found)
        assert (requests, "DENAN_WEBHOOK_ALLOW" in outcome.error) == ([], True)


@pytest.mark.parametrize("address", [PUBLIC, PUBLIC_6, "64:ff9b::b16:212c"])
def test_the_request_goes_to_the_address_that_was_checked(address):
    answers = [[address], ["127.0.0.1"]]
    outcome, (request,) = send(lambda _: answers.pop(0))
    assert (outcome.error, len(answers)) == (None, 1)
    assert (request.url.host, request.url.port, request.url.raw_path) == (address, 8443, b"/hook?a=1")
    assert (request.headers["Host"], request.extensions["sni_hostname"]) == ("erp.example:8443", "erp.example")


def test_the_next_address_is_tried_where_one_cannot_be_reached():
    def answer(request):
        if request.url.host == PUBLIC_6:
            raise httpx.ConnectError("no route")
        return httpx.Response(200)

    outcome, requests = send(lambda _: [PUBLIC_6, PUBLIC], answer)
    assert (outcome.status, [one.extensions["timeout"]["connect"] for one in requests]) == (200, [5, None])


def test_the_operator_allows_only_what_is_named():
    addresses = ("10.1.2.3", "::ffff:10.1.2.3", "fd00::1", "10.2.0.1", "127.0.0.1")
    sent = [len(send(lambda _, one=one: [one], webhook_allow="10.1.0.0/16, fd00::1")[1]) for one in addresses]
    assert sent == [1, 1, 1, 0, 0]


def test_a_name_that_does_not_resolve_is_a_failed_attempt():
    def resolver(_):
        raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")

    assert "not known" in send(resolver)[0].error


def test_a_setting_that_names_no_network_is_refused(monkeypatch):
    monkeypatch.setenv("DENAN_WEBHOOK_ALLOW", "yes")
    with pytest.raises(Refused, match="DENAN_WEBHOOK_ALLOW"):
        load(WebhookSettings)


@pytest.mark.parametrize(
    "host", ["127.0.0.1", "2130706433", "0x7f.1", "[::ffff:10.0.0.1]", "localhost", "a.localhost."]
)
def test_an_address_in_the_url_is_refused_at_once(host):
    with pytest.raises(ForbiddenTarget):
        check_url(f"http://{host}/hook", ())


@pytest.mark.parametrize(
    "url",
    [
        "",
        "erp.example",
        "ftp://erp.example/",
        "http://",
        "http://a:b@erp.example/",
        "http://erp.example:99999/",
        "http://erp.example/\n",
        "http://[::1",
        "http://xn--/",
        "http://erp.example/\ud800",
    ],
)
def test_what_is_no_plain_http_url_is_refused(url):
    with pytest.raises(Refused, match="URL"):
        check_url(url, ())
