"""One attempt, against a real receiver."""

import base64
import hmac
import socket
import ssl
import struct
from datetime import UTC, datetime

import pytest

from service.notify.webhooks.sending import Message, Sender
from service.notify.webhooks.settings import WebhookSettings
from tests.support.tls import self_signed

KEY = bytes(range(32))
NOW = datetime(2026, 1, 10, 0, 0, 0, 900_000, UTC)


def send(url, **settings):
    sender = Sender(WebhookSettings(**settings), lambda _: ["127.0.0.1"])
    return sender.send(Message("msg_1", url, '{"name":"電気"}', (f"whsec_{base64.b64encode(KEY).decode()}",)), NOW)


def test_the_signature_is_the_one_that_the_specification_describes(receiver):
    assert send(receiver.url).error is None
    (request,) = receiver.requests
    digest = hmac.digest(KEY, 'msg_1.1768003200.{"name":"電気"}'.encode(), "sha256")
    assert request.headers["webhook-signature"] == f"v1,{base64.b64encode(digest).decode()}"
    assert (request.id, request.headers["webhook-timestamp"], request.json) == ("msg_1", "1768003200", {"name": "電気"})


def test_no_redirect_is_followed_and_no_proxy_used(receiver, make_receiver, monkeypatch):
    other = make_receiver()
    for name in ("HTTP_PROXY", "http_proxy", "ALL_PROXY", "all_proxy"):
        monkeypatch.setenv(name, f"http://127.0.0.1:{other.port}")
    for name in ("NO_PROXY", "no_proxy"):
        monkeypatch.delenv(name, raising=False)
    receiver.answers.append((307, {"Location": other.url}))
    assert "Redirects are not followed" in send(receiver.url).error
    assert (len(receiver.requests), other.requests) == (1, [])


def test_an_answer_that_drips_for_ever_is_cut_off(receiver):
    def drip(handler):
        handler.wfile.write(b"HTTP/1.1 200 OK\r\nSlow: ")
        while not receiver.released.wait(0.05):
            handler.wfile.write(b"a")

    receiver.answers.append(drip)
    assert send(receiver.url, webhook_seconds=0.5).error == "No answer within 0.5 seconds."


@pytest.mark.parametrize(("start", "status"), [(b"HTTP/1.1 200 OK\r\n\r\n", 200), (b"HTTP/1.1 200 OK\r\nLong: ", None)])
def test_an_endless_answer_is_not_read(receiver, start, status):
    def flood(handler):
        handler.wfile.write(start)
        while not receiver.released.is_set():
            handler.wfile.write(b"a" * 65536)

    receiver.answers.append(flood)
    outcome = send(receiver.url)
    assert (outcome.status, "No answer" in (outcome.error or "")) == (status, False)


def test_certificates_that_cannot_be_read_are_named(receiver, tmp_path, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "absent.pem"))
    assert "SSL_CERT_FILE" in send(receiver.url).error


def test_the_certificate_is_checked_against_the_name(make_receiver, tmp_path, monkeypatch):
    certificate, key = self_signed(tmp_path, "DNS:erp.example")
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    receiver = make_receiver(tls)
    assert "CERTIFICATE_VERIFY_FAILED" in send(f"https://erp.example:{receiver.port}/").error
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    assert "mismatch" in send(f"https://other.example:{receiver.port}/").error
    assert send(f"https://erp.example:{receiver.port}/").error is None
    assert [one.headers["host"] for one in receiver.requests] == [f"erp.example:{receiver.port}"]


def test_a_refused_connection_says_so(receiver):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert "refused" in send(f"http://127.0.0.1:{deaf.getsockname()[1]}/").error


def test_a_reset_connection_says_so(receiver):
    def reset(handler):
        handler.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        socket.close(handler.connection.detach())

    receiver.answers.append(reset)
    assert "reset" in send(receiver.url).error
