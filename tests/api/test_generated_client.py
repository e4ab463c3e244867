"""Every operation, called through a generated client. Each `drive_` function takes one part of the API."""

import pytest

from tests.api.generated_client import Driver, generate
from tests.feed.conftest import make_receiver, receiver  # noqa: F401
from tests.support import madeup

OLD, NEW, NOTICE = "J60335-2-2(H20)", "J60335-2-2(2022)", "20220816保局第1号"
DAYS = {"from_": "2022-08-30", "to": "2022-08-31"}
LIST = f"sku,standard\nA-1,{OLD}\n".encode()
ZIP = b"PK\x03\x04"


def drive_regulation(api, models):
    assert OLD in [edition.id for edition in api.get_applies(on="2025-08-30", q="J60335-2-2").editions]
    assert api.get_applies(on="2025-08-30", all_=True).editions
    assert api.get_applies(q="電気掃除機").products
    assert api.get_search(q="掃除機").total
    assert NEW in str(api.get_history(q="J60335-2-2").to_dict())
    assert NEW in str(api.get_diff(**DAYS).to_dict())
    assert NEW in str(api.get_compare(old=OLD, new=NEW).to_dict())
    assert NOTICE in str(api.list_notices().to_dict())
    assert NEW in str(api.get_notice(NOTICE).to_dict())
    assert "電気掃除機" in str(api.get_names(q="掃除").to_dict())


def drive_files(api, models):
    assert OLD.encode() in api.export_applies(on="2025-08-30", q="J60335-2-2")
    assert api.export_applies(format_=models.ExportAppliesFormat.XLSX).startswith(ZIP)
    assert NEW.encode() in api.export_diff(**DAYS)
    assert api.export_diff(**DAYS, format_=models.ExportDiffFormat.XLSX).startswith(ZIP)
    assert b"<table" in api.get_diff_table(**DAYS)
    assert api.get_compare_table(old=OLD, new=NEW, format_=models.GetCompareTableFormat.DOCX).startswith(ZIP)
    assert b"<table" in api.get_notice_table(NOTICE)


def drive_lists(api, models):
    items = {"items": [{"sku": "A-1", "standard": OLD}]}
    for prefix, send in (
        ("CreateCheck", api.create_check),
        ("SavePortfolio", lambda body: api.save_portfolio("lamps", body=body) and api.get_portfolio("lamps")),
    ):
        form, json = getattr(models, f"{prefix}FilesBody"), getattr(models, f"{prefix}JsonBodyType1")
        for body in (api.file(LIST), form(api.file(LIST, "list.csv")), json.from_dict(items)):
            assert [line.sku for line in send(body=body).lines] == ["A-1"]
    assert api.create_check(body=api.file(LIST), format_=models.CreateCheckFormat.XLSX).startswith(ZIP)
    assert b"A-1" in api.create_check(body=api.file(LIST), format_=models.CreateCheckFormat.CSV)
    assert api.get_portfolio("lamps", format_=models.GetPortfolioFormat.XLSX).startswith(ZIP)
    assert b"A-1" in api.get_portfolio("lamps", format_=models.GetPortfolioFormat.CSV)
    assert [portfolio.name for portfolio in api.list_portfolios().portfolios] == ["lamps"]
    assert "A-1" in str(api.get_portfolio_notices("lamps").to_dict())
    assert api.delete_portfolio("lamps").name == "lamps"
    assert api.answer("get_portfolio", "lamps").parsed.status == 404


def drive_documents(api, models, notice):
    assert "J60335-2-2(2026)" in str(api.create_extraction(body=api.file(notice), name="made-up.txt").to_dict())
    assert api.create_extraction(body=models.CreateExtractionFilesBody(api.file(notice, "made-up.txt")))
    tables = [madeup.table([madeup.row("J60001(H20)", title=title)]) for title in ("架空の題", "別の題")]
    assert "別" in str(
        api.create_file_diff(body=models.CreateFileDiffBody(*(api.file(table, "a.txt") for table in tables))).to_dict()
    )
    assert b"<table" in api.create_file_diff_table(
        body=models.CreateFileDiffTableBody(*(api.file(table, "a.txt") for table in tables))
    )
    assert api.create_update(body=models.CreateUpdateFilesBody(api.file(notice, "made-up.txt")))
    assert api.get_update()


def drive_reviews(api, models):
    why, edition = "made up", "J69998(2026)"
    first, second = (
        api.create_documents(body=api.file(madeup.notice(day, [(madeup.row(edition), None)], dated=False)))
        .documents[0]
        .sha256
        for day in ("2026-07-01", "2026-07-02")
    )
    assert {document.sha256 for document in api.list_reviews().documents} >= {first, second}
    assert api.get_review(first).holds
    assert api.reject_document(second, body=models.Reason(why)).state == "rejected"
    assert api.accept_document(first, body=models.Acceptance(why, effective="2026-07-01")).state == "accepted"
    api.correct_document(first, body=models.Mend(why, row=edition, field="title", value="架空の題"))
    assert [found.title for found in api.get_applies(on="2026-07-01", q=edition).editions] == ["架空の題"]
    added = {
        "reason": why,
        "row": "J69997(2026)",
        "action": "add",
        "title": "架空",
        "text": "JIS C 9997:2026",
        "table": 1,
    }
    assert "J69997" in str(api.add_row(first, body=models.Addition.from_dict(added)).to_dict())
    assert api.withdraw_row(first, body=models.Withdrawal(why, "J69997(2026)")).sha256 == first
    assert api.retract_document(first, body=models.Reason(why)).state == "retracted"
    report = {"subject": NEW, "fact": "ended", "source": "A made-up letter"}
    recorded = api.record_lab_report(body=models.NewLabReport.from_dict(report))
    assert [report.id for report in api.list_lab_reports().reports] == [recorded.id]
    assert api.withdraw_lab_report(recorded.id, body=models.Reason(why)).withdrawal.reason == why


def drive_news(api, models):
    assert api.list_changes().events
    assert api.get_digest(week="2025-08-25").to_dict()
    assert "<html" in api.get_digest(week="2025-08-25", format_=models.GetDigestFormat.HTML)
    for form in (models.GetDigestFormat.TEXT, models.GetDigestFormat.MARKDOWN):
        assert "J60335" in api.get_digest(week="2025-08-25", format_=form)
    assert b"<feed" in api.get_atom_feed()
    assert api.get_calendar().startswith("BEGIN:VCALENDAR")
    assert api.get_sources().to_dict()
    assert api.get_consultations().consultations == []


def drive_administration(api, models, url):
    assert api.add_webhook(body=models.NewWebhook("erp", url)).secret != api.rotate_webhook_secret("erp").secret
    assert api.change_webhook("erp", body=models.WebhookChange(paused=True)).paused
    ping = api.ping_webhook("erp")
    assert [delivery.id for delivery in api.list_deliveries("erp").deliveries] == [ping.id]
    assert api.replay_deliveries("erp", delivery=ping.id).deliveries[0].id == ping.id
    assert api.list_webhooks().webhooks[0].name == api.remove_webhook("erp").name
    subscription = api.add_subscription(body=models.NewSubscription(address="qa@example.invalid"))
    assert not api.change_subscription(subscription.id, body=models.SubscriptionChange(incidents=False)).incidents
    assert api.retry_subscription(subscription.id).state == "active"
    assert api.list_subscriptions().subscriptions[0].id == api.remove_subscription(subscription.id).id
    assert api.create_token(body=models.NewToken("erp")).secret
    assert "erp" in [token.name for token in api.list_tokens().tokens]
    assert api.revoke_token("erp").revoked_at
    assert api.get_health().to_dict()
    assert "denan_" in api.get_metrics()


@pytest.mark.slow
def test_every_operation_works_through_a_generated_client(tracker, auth, site, receiver, serve, tmp_path, monkeypatch):  # noqa: F811
    server = serve()
    description = server.http.get("/openapi.json")
    # It has no way to send text/csv. The same bytes go as a file.
    lists = ("POST /v1/checks", "PUT /v1/portfolios/{name}")
    assert sorted(generate(description.content, tmp_path)) == sorted(
        f"WARNING parsing {route} within products." for route in lists
    )
    monkeypatch.syspath_prepend(tmp_path)
    api = Driver(tmp_path, server.url, auth["Authorization"].removeprefix("Bearer "))
    with api.client:
        drive_regulation(api, api.models)
        drive_files(api, api.models)
        drive_lists(api, api.models)
        drive_documents(api, api.models, madeup.vacuum_notice(tracker))
        drive_reviews(api, api.models)
        drive_news(api, api.models)
        drive_administration(api, api.models, receiver.url)
    operations = {
        operation["operationId"] for path in description.json()["paths"].values() for operation in path.values()
    }
    assert operations - api.driven == set(), (
        "Call each in a `drive_` function of this file, as `api.OPERATION_ID(path parameters, query=..., body=models.Body(...))`, and check its answer."
    )


@pytest.mark.parametrize("path", ["/v1/digest?format=html", "/v1/portfolios/lamps?format=xlsx"])
def test_a_file_has_its_own_status_only_for_a_caller_that_asks(client, auth, path):
    client.put("/v1/portfolios/lamps", content=LIST, headers=auth)
    asking = auth | {"Prefer": "file-status=203"}
    plain, apart = client.get(path, headers=auth), client.get(path, headers=asking)
    assert (plain.status_code, apart.status_code) == (200, 203)
    assert apart.headers["content-type"] == plain.headers["content-type"]
    assert client.get(path.partition("?")[0], headers=asking).status_code == 200
