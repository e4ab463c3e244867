"""A mail server on loopback. It forwards nothing."""

import asyncio
import email
import ssl
import threading
from dataclasses import dataclass
from email import policy

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from tests.support.server import free_port, wait_for

USER, PASSWORD = "denan", "made-up password"


@dataclass(frozen=True)
class Mail:
    sender: str
    to: list
    raw: bytes
    encrypted: bool
    logged_in: bool

    @property
    def parsed(self):
        return email.message_from_bytes(self.raw, policy=policy.default)

    def body(self, kind="plain"):
        return self.parsed.get_body([kind]).get_content()


class Mailbox:
    """`refusals` maps an address to its answer. `answers` are given to DATA in turn; `hang` takes it and says nothing."""

    def __init__(self, certificate=None, security="none"):
        self.mails, self.refusals, self.answers = [], {}, []
        self.logins, self.goodbye = 0, "221 Bye"
        self.released = threading.Event()
        self.port, self._certificate, self._security = free_port(), certificate, security
        options = {}
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(*certificate)
            starting = {"tls_context": context, "require_starttls": True, "auth_required": True}
            options = starting if security == "starttls" else {"ssl_context": context, "auth_require_tls": False}
        self._server = Controller(self, "127.0.0.1", self.port, ready_timeout=60, authenticator=self._login, **options)
        self._server.start()

    def env(self):
        found = {"HOST": "127.0.0.1", "PORT": str(self.port), "SECURITY": self._security, "FROM": "denan@example.com"}
        if self._certificate:
            found |= {"CA_FILE": str(self._certificate[0]), "USER": USER, "PASSWORD": PASSWORD}
        return {f"DENAN_SMTP_{name}": value for name, value in found.items()}

    def wait(self, count):
        wait_for(lambda: len(self.mails) >= count)
        return list(self.mails)

    def stop(self):
        self.released.set()
        self._server.stop()

    def _login(self, _server, _session, _envelope, _mechanism, given):
        self.logins += 1
        return AuthResult(success=(given.login, given.password) == (USER.encode(), PASSWORD.encode()), handled=False)

    async def handle_RCPT(self, _server, _session, envelope, address, _options):
        if address not in self.refusals:
            envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        answer = self.answers.pop(0) if self.answers else "250 OK"
        if answer in ("250 OK", "hang"):
            encrypted = server.transport.get_extra_info("ssl_object") is not None
            logged_in = bool(session.authenticated)
            self.mails.append(Mail(envelope.mail_from, envelope.rcpt_tos, envelope.content, encrypted, logged_in))
        while answer == "hang" and not self.released.is_set():
            await asyncio.sleep(0.02)
        return "250 OK" if answer == "hang" else answer

    async def handle_QUIT(self, *_):
        return self.goodbye
