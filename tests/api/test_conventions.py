import json
import logging
import shutil
from datetime import date

import pytest
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from service.api import logs
from service.settings import Settings
from service.web.app import create_app
from tests.support.madeup import notice, record, row, vacuum_notice
from tests.support.server import wait_for

APPLIES = "/v1/applies?on=2025-08-30&q=J60335-2-2"


def test_gzip_and_head(serve):
    http = serve().http
    for url in (APPLIES, "/v1/notices"):
        packed, plain = (http.get(url, headers={"Accept-Encoding": one}) for one in ("gzip", "identity"))
        assert (packed.content, packed.headers["vary"]) == (plain.content, "Accept-Encoding")
        assert packed.num_bytes_downloaded < plain.num_bytes_downloaded / 2
        head = http.head(url)
        assert (head.status_code, head.content) == (200, b"")
        assert all(head.headers[name] == packed.headers[name] for name in ("etag", "content-length", "content-type"))
    assert (http.post(APPLIES).status_code, http.post(APPLIES).headers["allow"]) == (405, "GET, HEAD")
    assert http.head("/v1/reviews").status_code == 401


def test_the_log_is_json_with_request_ids_and_no_secret(serve, auth):
    server, secret = serve(), auth["Authorization"].split()[1]
    sent = ["erp-17", 'a"b\t<c>', "x" * 65, secret]
    answers = [server.http.get("/v1/reviews?_key=hush", headers=auth | {"X-Request-ID": one}) for one in sent]
    ids = [one.headers["x-request-id"] for one in answers]
    assert (ids[0], len(set(ids)), set(ids[1:]) & set(sent)) == ("erp-17", 4, set())
    last = server.http.get(f"/hush/{secret}").headers["x-request-id"]
    wait_for(lambda: last in server.log())
    logged = (line for line in server.log().splitlines() if not line.startswith("Sign in"))  # standard output
    lines = {line["request_id"]: line for line in map(json.loads, logged)}
    assert {(lines[one]["route"], lines[one]["status"], lines[one]["token"]) for one in ids} == {
        ("/v1/reviews", 200, "tester")
    }
    assert ("hush" in server.log(), secret in server.log()) == (False, False)


@pytest.mark.parametrize("form", ["text", "json"])
def test_a_logged_message_is_one_line_without_tokens(form, capsys, monkeypatch):
    monkeypatch.setattr(logging.root, "handlers", [])
    logs.configure(Settings(log_format=form))
    logging.getLogger("denan.test").warning("got %s\n\x1b[2J", "denan_" + "a" * 43)
    logging.captureWarnings(False)
    (line,) = capsys.readouterr().err.splitlines()
    assert ("got denan_[hidden]" in line, "\x1b" in line, line.startswith("{")) == (True, False, form == "json")


def test_a_crash_is_a_problem_document_with_a_request_id(tracker):
    app = create_app(tracker)
    app.get("/crash")(lambda: 1 / 0)
    response = TestClient(app, raise_server_exceptions=False).get("/crash", headers={"X-Request-ID": "mine"})
    assert (response.json()["status"], response.headers["x-request-id"]) == (500, "mine")


def test_metrics_tell_the_ledger_and_take_no_label_from_a_caller(serve, tracker):
    record(tracker, notice("2026-06-01", [(row("J60001(2026)"), None)], dated=False))
    http = serve().http
    for number, rare in enumerate(["PROPFIND", "PURGE", "LOCK"]):
        http.get(f"/v1/notices/{number}"), http.get(f"/nothing/{number}"), http.request(rare, "/nothing")
    families = text_string_to_metric_families(http.get("/metrics").text)
    found = {(one.name, *one.labels.values()): one.value for family in families for one in family.samples}
    assert [found[(f"denan_{name}",)] for name in ("database_up", "ledger_version", "held_documents")] == [1, 3, 1]
    assert found["denan_days_since_verified", "12"] == (tracker.today() - date(2022, 8, 31)).days
    counts = {key[1:]: value for key, value in found.items() if key[0].endswith("_count") and "/healthz" not in key}
    assert counts == {
        ("GET", "/v1/notices/{number}", "404"): 3,
        ("GET", "(none)", "404"): 3,
        ("OTHER", "(none)", "404"): 3,
    }


@pytest.mark.slow
def test_the_explorer_works_offline_under_its_policy(serve):
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    server, asked, complaints = serve(), [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.on("request", lambda request: asked.append(request.url))
        page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
        page.route(lambda url: not url.startswith(server.url), lambda route: route.abort())
        policy = page.goto(f"{server.url}/docs").headers["content-security-policy"]
        page.get_by_text("Whether the database answers").click()
        page.get_by_role("button", name="Try it out").click()
        page.get_by_role("button", name="Execute").click()
        assert "ledger_version" in page.locator(".live-responses-table").inner_text()
    assert ("default-src 'none'" in policy, "unsafe" in policy) == (True, False)
    assert (complaints, [url for url in asked if not url.startswith(server.url)]) == ([], [])


@pytest.mark.parametrize(
    ("method", "url", "takes"),
    [("GET", "/v1/applies?date=2025-08-30&q=J60335-2-2", "on, q"), ("GET", "/v1/digest?date=2025-08-30", "week"),
     ("POST", "/v1/checks?date=2025-08-30", "date_column"), ("POST", "/v1/documents?dryrun=1", "dry_run")],
)  # fmt: skip
def test_a_misspelt_parameter_is_refused_and_never_ignored(client, auth, method, url, takes):
    answer = client.request(method, url, headers=auth, content=b"sku,standard\nA,J60335-2-2(H20)\n")
    assert (answer.status_code, takes in answer.json()["detail"]) == (422, True)


def test_a_misspelt_field_of_a_form_stores_nothing(client, auth, tracker):
    answer = client.post("/v1/documents", headers=auth, files={"file": vacuum_notice(tracker)}, data={"dryrun": "1"})
    assert (answer.status_code, "'dryrun'" in answer.json()["detail"], tracker.ledger.timeline().version) == (
        422,
        True,
        2,
    )


@pytest.mark.parametrize("url", ["/v1/applies?q=J60335-2-2&_=17", "/?q=J60335-2-2&utm_source=mail"])
def test_a_cache_buster_and_a_links_tracking_do_no_harm(client, url):
    assert client.get(url).status_code == 200


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_an_unsubscribe_link_works_with_what_a_mail_system_adds(client, method):
    assert client.request(method, "/v1/unsubscribe/no-such-link?utm_source=mail").status_code == 404


def test_parameters_left_empty_are_left_out(client):
    assert client.get("/v1/applies?on=&q=&known_at=&all=").json() == client.get("/v1/applies").json()


def test_a_time_before_the_first_start_is_named_as_the_cause(client):
    assert "recorded nothing by that time" in client.get("/v1/applies?known_at=2020-01-01").json()["summary"]
