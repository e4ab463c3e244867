"""The chart of deadlines and the shared retests, on a portfolio's page and on the home page."""

import io
from datetime import date, timedelta
from pathlib import Path

import openpyxl
from fastapi.testclient import TestClient

from ingest.lists.columns import Hints
from ingest.lists.items import read_list
from service.usecases.outlook import Quarter, outlook_of
from service.usecases.portfolios import portfolio_status, save_portfolio
from service.web.app import create_app
from tests.web.support import html, post, upload, words

SAMPLE = (Path(__file__).parents[2] / "docs" / "sample-register.csv").read_bytes()


def save(tracker, content=SAMPLE, name="sample"):
    save_portfolio(tracker, name, read_list(content, Hints()), "test")


def test_deadlines_fall_in_their_quarters(tracker):
    save(tracker)
    assert outlook_of(portfolio_status(tracker, "sample", date(2025, 6, 1))).deadlines == {
        ("overdue", "certificate"): 1,
        (Quarter(2025, 3), "standard"): 2,
        (Quarter(2026, 2), "reported"): 1,
        (Quarter(2028, 1), "certificate"): 1,
    }
    assert outlook_of(portfolio_status(tracker, "sample", date(2024, 12, 31))).deadlines["later", "certificate"] == 1
    late = outlook_of(portfolio_status(tracker, "sample", date(2026, 5, 1)))
    assert (late.overdue, late.reported_overdue, late.next_day) == (3, 1, date(2028, 3, 31))


def test_the_portfolios_page(tracker, signed):
    save(tracker)
    client = signed("read")
    page = client.get("/portfolios/sample?on=2025-06-01")
    assert "Overdue: 1; 2025, July to September: 2;" in html(page).css_first(".quarters > svg").attributes["aria-label"]
    assert [bar.attributes["class"] for bar in html(page).css(".quarters g rect")] == ["certificate", "standard", "reported", "certificate"]  # fmt: skip
    shared, reported = (" ".join(entry.text().split()) for entry in html(page).css("#retests li"))
    assert shared.startswith("J60335-2-2(2022) · 2 items") and "VC-042" in shared and "VC-043" in shared
    assert ".quarters" in client.get(html(page).css("link[rel=stylesheet]")[-1].attributes["href"]).text
    assert "Only reported" in reported and "Only reported" not in shared


def test_both_pages_give_the_users_columns_back(tracker, signed):
    save(tracker)
    client = signed("read")
    for address in ("/portfolios/sample", upload(client, "/check", SAMPLE, "list.csv").url.path):
        book = openpyxl.load_workbook(io.BytesIO(client.get(f"{address}?format=xlsx&lang=ja").content))
        assert (book.active.title, book["一覧"]["J2"].value, book["一覧"]["K2"].value) == (
            "概要",
            "備考",
            "判定 [denan]",
        )


def test_the_api_gives_the_users_columns_back(tracker, token):
    save(tracker)
    client = TestClient(create_app(tracker), headers={"Authorization": f"Bearer {token('read')}"})
    for answer in (
        client.get("/v1/portfolios/sample?format=xlsx"),
        client.post("/v1/checks?format=xlsx", content=SAMPLE),
    ):
        assert openpyxl.load_workbook(io.BytesIO(answer.content))["Your list"]["K2"].value == "Verdict [denan]"


def test_home_starts_from_ones_own_deadlines_and_shows_them_to_nobody_else(tracker, signed):
    save(tracker, "型番,規格\n<i>SECRET</i>,J60320-2-2(H21)\nX,J60335-2-2(H20)\n".encode(), "hidden-name")
    client = signed("read")
    page = client.get("/")
    assert words(page).startswith("Your deadlines") and "hidden-name" in words(page, "#quarters")
    assert "<i>SECRET</i>" in words(page, ".retests") and "no-store" in page.headers["cache-control"]
    assert "hidden-name" not in client.get("/?q=J60335-2-2").text
    stranger = TestClient(client.app).get("/").text
    assert "SECRET" not in stranger and "hidden-name" not in stranger


def test_home_follows_a_portfolio_that_is_replaced(tracker, signed, monkeypatch):
    client, now = signed("read"), tracker.clock()
    for minute, sku in enumerate(("FIRST", "SECOND")):
        monkeypatch.setattr(tracker, "clock", lambda minute=minute: now + timedelta(minutes=minute))
        save(tracker, f"型番,規格\n{sku},J60335-2-2(H20)\n".encode())
        monkeypatch.setattr(tracker, "clock", lambda minute=minute: now + timedelta(minutes=minute, seconds=30))
        assert sku in words(client.get("/"), ".retests")


def test_counts_say_what_they_count(signed):
    page = upload(signed("read"), "/check", SAMPLE, on="2025-06-01")
    assert words(page, ".lead").startswith("1 item needs action now. 15 cited standards: 0 expired")
    assert words(page, ".lead").endswith("1 line shows no valid certificate.")
    assert words(page, "#lines .head .soft") == "15 citations"


def test_a_portfolio_has_one_chart_and_its_newer_file_is_set_to_replace_it(tracker, signed):
    save(tracker)
    client = signed("write")
    assert [chart.id for chart in html(client.get("/portfolios/sample")).css("#quarters, #deadlines")] == ["quarters"]
    newer = post(client, "/check", {"file": ("newer.csv", SAMPLE)}, name="sample")
    other = upload(client, "/check", SAMPLE)
    refused = post(client, other.url.path, name="sample")
    assert [bool(html(page).css("[name=replace][checked]")) for page in (newer, other, refused)] == [True, False, False]
    assert refused.status_code == 409 and html(other).css("#deadlines")


def test_a_last_day_that_only_the_name_ties_to_an_item_is_qualified(tracker, signed):
    save(tracker, "型番,電気用品名,規格\nDL-1,電気スタンド,\nVC-1,電気掃除機,J60335-2-2(H20)".encode())
    lines = [line.text() for line in html(signed("read").get("/portfolios/sample")).css(".entries .below")]
    assert [line for line in lines if "第7章" in line] == [
        "別表第十 第7章 · 30 Aug 2025, if it was tested to this (DL-1)"
    ]
