"""From a notice on a site to the mail that names the item. The site and the notice are made up."""

from datetime import date

from service.notify.digest.sending import send_due
from service.notify.webhooks.courier import Courier
from service.notify.webhooks.management import add_webhook
from service.notify.webhooks.sending import Sender
from service.notify.webhooks.settings import WebhookSettings
from service.settings.mail import MailSettings
from service.usecases.subscriptions import add_subscription
from service.watch.run import watch
from tests.support.site import NOTICE_LINK, vacuum_notice_pdf


def test_a_published_notice_reaches_the_answer_the_webhook_and_the_mail(
    any_database, site, timed, clock, web, receiver, make_mailbox, certificate, portfolio
):
    def statuses():
        editions = web.get("/v1/applies?on=2026-06-03&q=J60335-2-2").json()["editions"]
        return {one["id"]: one["status"] for one in editions if one["status"] != "expired"}

    mailbox = make_mailbox(certificate, "starttls")
    clock.set("2026-06-03T10:00")
    name = portfolio({"VC-0042": "JIS C 9335-2-2:2021", "SW-0007": "J61058-1(2021)"})
    add_webhook(timed, "erp", receiver.url, "tester", name)
    add_subscription(timed, "tester", address="qa@example.com", language="ja", portfolio=name)
    assert statuses() == {"J60335-2-2(2022)": "current"}

    site.publish({"kaisei.pdf": (NOTICE_LINK, vacuum_notice_pdf(timed))})
    assert watch(timed).result == "changed"
    assert statuses() == {"J60335-2-2(2022)": "transitional", "J60335-2-2(2026)": "current"}

    Courier(timed, Sender(WebhookSettings())).deliver()
    fired = receiver.requests[0].json
    assert fired["type"] == "notice.recorded"
    assert [item["sku"] for item in fired["data"]["portfolio"]["items"]] == ["VC-0042"]

    assert send_due(timed, MailSettings()).attempts == []
    clock.set("2026-06-08T08:00")
    assert [(one.week, one.error) for one in send_due(timed, MailSettings()).attempts] == [(date(2026, 6, 1), None)]
    (mail,) = mailbox.mails
    assert (mail.to, mail.encrypted, mail.logged_in) == (["qa@example.com"], True, True)
    assert "該当製品1件" in mail.parsed["Subject"]
    for body in (mail.body(), mail.body("html")):
        assert body.index("VC-0042") < body.index("20260601保局第99号")
        assert "2029年（令和11年）5月31日" in body
        assert "J60335-2-2(2026)" in body
        assert "SW-0007" not in body
