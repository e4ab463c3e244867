from datetime import date

from service.ledger.portfolios import portfolio_exists
from service.ledger.tokens import create_token
from service.usecases.portfolios import items_citing
from tests.support import madeup

OLD, NEW = "J60335-2-2(H20)", "J60335-2-2(2022)"


def test_save_replace_and_delete(any_database, denan, listed):
    assert denan("portfolio", "save", "家電 2025", listed, "--json").json["replaced"] is False
    for on in ("2022-08-30", "2025-08-31"):
        assert denan("portfolio", "status", "家電 2025", "--on", on, "--json").json == denan("check", listed, "--on", on, "--json").json  # fmt: skip
    assert denan("portfolio", "status", "家電 2025", "--fail-on", "expired").status == 1
    listed.write_text("nothing,useful\n1,2\n")
    assert denan("portfolio", "save", "家電 2025", listed).status == 1
    assert [(one["name"], one["lines"]) for one in denan("portfolio", "list", "--json").json["portfolios"]] == [("家電 2025", 7)]  # fmt: skip
    listed.write_text(f"sku,standard\nZ,{NEW}\n")
    assert "Replaced" in denan("portfolio", "save", "家電 2025", listed).out
    assert [one["sku"] for one in denan("portfolio", "status", "家電 2025", "--json").json["lines"]] == ["Z"]
    assert denan("portfolio", "save", "a/b", listed).status == 1
    assert denan("portfolio", "delete", "家電 2025").status == 0
    assert "No portfolio is named" in denan("portfolio", "status", "家電 2025").err
    assert "No portfolio is saved" in denan("portfolio", "list").out


def test_the_items_that_a_notice_touches(any_database, tracker, denan, listed):
    denan("portfolio", "save", "a", listed)
    madeup.record(tracker, madeup.vacuum_notice(tracker))
    answer = denan("portfolio", "notices", "a", "--json").json
    later, earlier = answer["notices"]
    assert [(one["sku"], one["edition"]) for one in later["items"]] == [("004", NEW), ("004", "J60335-2-2(2026)")]
    assert (later["effective"], later["last_days"][NEW]) == ("2026-06-01", "2029-05-31")
    assert {one["sku"] for one in earlier["items"]} == {"002", "003", "004", "=1+1", "006"}
    assert [(one["promulgated"], one["items"][0]["cited"]) for one in answer["reported"]] == [("2024-05-31", "J60335-1(H27)")]  # fmt: skip
    assert "20220816保局第1号" in denan("portfolio", "notices", "a").out
    timeline = tracker.ledger.timeline()
    with tracker.database.writing() as session:
        assert [item.line for item in items_citing(session, timeline, "a", [OLD])] == [3, 5, 6, 7]
        days = [item.made_on for item in items_citing(session, timeline, "a", [OLD])]
        assert days == [None, None, date(2025, 8, 30), None]
        assert items_citing(session, timeline, "gone", [OLD]) == []
        assert [portfolio_exists(session, name) for name in ("a", "gone", "\0")] == [True, False, False]


def test_the_routes_on_a_running_server(any_database, serve, tracker, auth, denan, listed):
    http, path, content = serve().http, "/v1/portfolios/家電", listed.read_bytes()
    reader = {"Authorization": f"Bearer {create_token(tracker.database, 'erp', 'read', tracker.clock())[1]}"}
    assert [http.put(path, content=content, headers=who).status_code for who in ({}, reader, auth, auth)] == [401, 403, 201, 200]  # fmt: skip
    for url, command in (
        ("/v1/portfolios", ["list"]),
        (path, ["status", "家電"]),
        (f"{path}/notices", ["notices", "家電"]),
    ):
        assert http.get(url).status_code == 401
        answer = http.get(url, headers=reader)
        assert answer.json() == denan("portfolio", *command, "--json").json
        assert "no-store" in answer.headers["cache-control"]
    assert "J60335-2-2(H20)" in http.get(f"{path}?format=csv", headers=reader).text
    assert [http.delete(path, headers=who).status_code for who in ({}, reader, auth, auth)] == [401, 403, 200, 404]
    assert http.get("/v1/portfolios/%00", headers=reader).status_code == 404
