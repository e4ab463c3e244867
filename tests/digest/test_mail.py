import email
import re
from datetime import date
from email.header import decode_header, make_header

import pytest

from service.errors import Refused
from service.notify.digest.sending import send_due
from service.settings import load
from service.settings.mail import MailSettings
from service.usecases.subscriptions import add_subscription, list_subscriptions

PUBLIC = "https://denan.compliance-department.example/a/rather/long/path"


@pytest.fixture
def sent(timed, portfolio):
    """Sends the week of 2025-08-25 once, and gives the error."""

    def send(**options):
        timed.clock.set("2025-09-01T09:00")
        add_subscription(timed, "tester", address="qa@example.com", first_week=date(2025, 8, 25), **options)
        return send_due(timed, load(MailSettings)).attempts[0].error

    return send


@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_it_is_encrypted_and_logs_in(make_mailbox, certificate, sent, security):
    mailbox = make_mailbox(certificate, security)
    assert sent() is None
    assert [(mail.encrypted, mail.logged_in) for mail in mailbox.mails] == [(True, True)]


@pytest.mark.parametrize("security", ["starttls", "tls"])
@pytest.mark.parametrize("fault", ["unknown issuer", "other name"])
def test_a_bad_certificate_gets_no_password(make_mailbox, certificate, misnamed, setenv, sent, security, fault):
    mailbox = make_mailbox(misnamed if fault == "other name" else certificate, security)
    if fault == "unknown issuer":
        setenv({"DENAN_SMTP_CA_FILE": ""})
    assert "certificate verify failed" in sent()
    assert (mailbox.logins, mailbox.mails) == (0, [])


def test_there_is_no_falling_back_to_plain_text(mailbox, setenv, sent):
    setenv({"DENAN_SMTP_SECURITY": "starttls"})
    assert "STARTTLS" in sent()
    assert mailbox.mails == []


def test_a_wrong_password_is_tried_in_one_session_and_blames_no_address(make_mailbox, certificate, setenv, timed, sent):
    mailbox = make_mailbox(certificate, "starttls")
    setenv({"DENAN_SMTP_PASSWORD": "wrong"})
    add_subscription(timed, "tester", address="b@example.com", first_week=date(2025, 8, 25))
    assert "535" in sent()
    assert mailbox.logins == 2  # PLAIN, then LOGIN
    assert [one.state for one in list_subscriptions(timed).subscriptions] == ["retrying"] * 2


def test_a_failing_goodbye_does_not_undo_a_mail(mailbox, sent):
    mailbox.goodbye = "421 Going down"
    assert sent() is None


def test_headers_hold_only_our_words_and_stay_readable(mailbox, setenv, sent, portfolio):
    setenv({"DENAN_PUBLIC_URL": f"{PUBLIC}/", "DENAN_SMTP_FROM": "品質保証部 <denan@example.com>"})
    name = portfolio({"A\r\nBcc: x@example.com <b>": "J60335-2-2(H20)"}, "unreleased")
    assert sent(language="ja", portfolio=name) is None
    (mail,) = mailbox.mails
    head = mail.raw.partition(b"\r\n\r\n")[0].decode()
    assert mail.raw.isascii()
    assert not re.search("Bcc|unreleased", str(mail.parsed.items()))
    assert re.search(rf"^List-Unsubscribe: <{PUBLIC}/v1/unsubscribe/[\w-]{{32}}>\r$", head, re.M)
    assert re.search(r"^Message-ID: <digest\.2025-08-25\.sub_\w+@example\.com>\r$", head, re.M)
    assert mail.parsed["List-Unsubscribe-Post"] == "List-Unsubscribe=One-Click"
    assert mail.parsed["From"] == "品質保証部 <denan@example.com>"
    assert mail.parsed["Subject"] == "電気用品安全法 技術基準 週報（2025年8月25日の週）：該当製品1件（未確認あり）"
    assert "Bcc: x@example.com &lt;b&gt;" in mail.body("html")


@pytest.mark.parametrize(
    "name",
    [
        "Quality assurance and compliance, electrical appliances department, Tokyo head office",
        "品質保証部, 電気用品安全法担当 コンプライアンス推進室 (東京)",
        "品質保証部\u3000山田",
    ],
)
def test_a_long_name_stays_the_name_of_one_sender(mailbox, setenv, sent, name):
    setenv({"DENAN_SMTP_FROM": f'"{name}" <denan@example.com>'})
    assert sent() is None
    (mail,) = mailbox.mails
    assert [one.addr_spec for one in mail.parsed["From"].addresses] == [mail.sender] == ["denan@example.com"]
    written = email.message_from_bytes(mail.raw)["From"]
    assert str(make_header(decode_header(written))).replace('"', "") == f"{name} <denan@example.com>"


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_subject_starts_beside_its_name_and_no_encoded_line_is_too_long(mailbox, sent, monkeypatch, language):
    if language == "en":  # too long for the first line, and short enough for a second
        monkeypatch.setattr("service.notify.digest.composing._Composer._subject", lambda _: "word " * 14 + "end")
    assert sent(language=language) is None
    lines = mailbox.mails[0].raw.partition(b"\r\n\r\n")[0].splitlines()
    assert any(line.startswith(b"Subject: ") for line in lines)
    assert [line for line in lines if b"=?utf-8?" in line and len(line) > 76] == []


def test_a_line_that_starts_with_from_arrives_as_written(mailbox, sent, portfolio):
    items = {f"{'x' * length}{' From' * 30}": "J60335-2-2(H20)" for length in range(1, 6)}
    assert sent(portfolio=portfolio(items)) is None
    assert [sku for sku in items if sku not in mailbox.mails[0].body("html")] == []


def test_an_unreadable_ca_file_is_named(mailbox, setenv, sent, tmp_path):
    setenv({"DENAN_SMTP_SECURITY": "starttls", "DENAN_SMTP_CA_FILE": str(tmp_path / "none.pem")})
    assert "DENAN_SMTP_CA_FILE cannot be read" in sent()


@pytest.mark.parametrize(("url", "start"), [("", "<mailto:denan@example.com?subject="), ("http://intranet", "<http:")])
def test_one_click_is_offered_only_over_https(mailbox, setenv, sent, url, start):
    setenv({"DENAN_PUBLIC_URL": url})
    sent()
    assert mailbox.mails[0].parsed["List-Unsubscribe"].startswith(start)
    assert "List-Unsubscribe-Post" not in mailbox.mails[0].parsed


@pytest.mark.parametrize(
    "body", [{"data": {"List-Unsubscribe": "One-Click"}}, {"files": {"List-Unsubscribe": (None, "One-Click")}}]
)
def test_a_post_in_either_encoding_unsubscribes_and_a_get_does_not(mailbox, setenv, sent, timed, web, body):
    setenv({"DENAN_PUBLIC_URL": PUBLIC})
    sent()
    link = mailbox.mails[0].parsed["List-Unsubscribe"].strip("<>")
    assert link in mailbox.mails[0].body()
    path = link.removeprefix(PUBLIC)
    assert '<form method="post">' in web.get(path).text
    assert [web.post(wrong).status_code for wrong in (path[:-1], f"{path}%00")] == [404, 404]
    assert len(list_subscriptions(timed).subscriptions) == 1
    assert web.post(path, follow_redirects=False, **body).status_code == 200
    assert list_subscriptions(timed).subscriptions == []


@pytest.mark.parametrize(
    ("changed", "named"),
    [
        ({"DENAN_SMTP_FROM": ""}, "DENAN_SMTP_FROM"),
        ({"DENAN_SMTP_FROM": "a@example.com\nBcc: b@example.com"}, "DENAN_SMTP_FROM"),
        ({"DENAN_SMTP_FROM": "a@example.com, b@example.com"}, "DENAN_SMTP_FROM"),
        ({"DENAN_SMTP_FROM": "qa@tokyo <denan@example.com>"}, "DENAN_SMTP_FROM"),
        ({"DENAN_SMTP_USER": "me"}, "never sent in the clear"),
        ({"DENAN_SMTP_PASSWORD": "合言葉"}, "DENAN_SMTP_PASSWORD"),
        ({"DENAN_SMTP_HOST": "127.0.0.1:25"}, "DENAN_SMTP_HOST"),
        ({"DENAN_PUBLIC_URL": "denan.example"}, "DENAN_PUBLIC_URL"),
    ],
)
def test_bad_settings_are_named(mailbox, setenv, changed, named):
    setenv(changed)
    with pytest.raises(Refused, match=named):
        load(MailSettings)
