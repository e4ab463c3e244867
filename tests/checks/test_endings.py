"""Last days that the table does not print yet, texts replaced under one id, and goods made in time."""

import io
import json
from datetime import date, timedelta

import pytest
from openpyxl import load_workbook

from ingest.lists.columns import Hints
from ingest.lists.items import read_list
from service.usecases.applies import applies
from service.usecases.check import check_list
from service.usecases.portfolios import portfolio_notices, save_portfolio
from service.usecases.reports import check_sheet, report_json
from service.writers.spreadsheets import write_sheet
from tests.checks.amending import EDITION, NEW_TEXT, TEXT, amend
from tests.support import madeup
from tests.support.afresh import applies_afresh

BEFORE, AFTER = date(2026, 5, 12), date(2026, 12, 1)


def checked(tracker, lines, on, today):
    found = read_list("\n".join(["sku,standard,date", *lines]).encode(), Hints())
    return check_list(tracker.ledger.timeline(), found, on, today)


def line_of(tracker, cited, on, today):
    return json.loads("".join(report_json(checked(tracker, [f"A,{cited},"], on, today))))["lines"][0]


@pytest.mark.parametrize(
    ("change", "cited", "last", "in_hindsight"),
    [("removed", EDITION, "2026-05-31", "expiring"), ("removed", TEXT, "2026-05-31", "expiring"),
     ("ended", EDITION, "2029-05-31", "ok"), ("replaced", TEXT, "2026-05-31", "expiring"),
     ("replaced with grace", TEXT, "2026-09-30", "ok")],
)  # fmt: skip
def test_a_last_day_known_to_come(tracker, change, cited, last, in_hindsight):
    amend(tracker, change)
    eve = date(2026, 5, 31)
    line = line_of(tracker, cited, eve, BEFORE)
    assert (line["verdict"], line["valid_until"]) == ("expiring", last)
    assert checked(tracker, [f"A,{cited},"], eve, eve).failing("expiring") == 1
    assert line_of(tracker, cited, eve, date(2026, 6, 1))["verdict"] == in_hindsight
    answer = applies(tracker.ledger.timeline(), BEFORE, cited)
    one = answer.editions[0]
    assert (one.status, one.valid_until, str(one.known_until), one.next.on) == ("current", None, last, date(2026, 6, 1))
    assert f"The next last day is {last}, for {one.subject}." in answer.summary
    assert ("This is the last day" in applies(tracker.ledger.timeline(), eve, cited).summary) == (last == str(eve))


def test_an_edition_outlives_its_text(tracker):
    amend(tracker, "replaced")
    line = line_of(tracker, EDITION, BEFORE, BEFORE)
    assert (line["verdict"], line["valid_until"]) == ("ok", None)
    assert f"From 2026-06-01 it adopts {NEW_TEXT}; a test to {TEXT} counts until 2026-05-31." in line["notes"]


@pytest.mark.parametrize(
    ("cited", "on", "status", "verdict", "until"),
    [(TEXT, "2026-05-31", "current", "ok", None), (TEXT, "2026-06-01", "transitional", "expiring", "2026-09-30"),
     (TEXT, "2026-09-30", "transitional", "expiring", "2026-09-30"), (TEXT, "2026-10-01", "expired", "expired", "2026-09-30"),
     (NEW_TEXT, "2026-05-31", "upcoming", "upcoming", None), (NEW_TEXT, "2026-06-01", "current", "ok", None)],
)  # fmt: skip
def test_applies_and_check_agree_on_a_replaced_text(tracker, client, cited, on, status, verdict, until):
    amend(tracker, "replaced with grace")
    answer = client.get("/v1/applies", params={"on": on, "q": cited}).json()
    (one,), line = answer["editions"], line_of(tracker, cited, date.fromisoformat(on), AFTER)
    assert (one["text"], one["status"], one["valid_until"]) == (cited, status, until)
    assert (line["verdict"], line["valid_until"]) == (verdict, until)
    assert one["edition_text"] == (TEXT if on < "2026-06-01" else NEW_TEXT)
    assert answer["summary"].startswith(f"{cited} is not usable") == (status in ("expired", "upcoming"))


@pytest.mark.parametrize("change", ["removed", "ended", "replaced", "replaced with grace"])
def test_an_answer_from_reused_parts_tells_of_the_same_ends(tracker, change):
    amend(tracker, change)
    timeline = tracker.ledger.timeline()
    for day in (BEFORE + timedelta(step) for step in range(150)):
        for query in (EDITION, "JIS C 9335-2-2"):
            assert applies(timeline, day, query) == applies_afresh(timeline, day, query)


def test_a_notice_gives_each_item_its_own_last_day(tracker):
    amend(tracker, "replaced with grace")
    save_portfolio(
        tracker, "p", read_list(f"sku,standard\nA,{EDITION}\nB,{TEXT}\nC,{NEW_TEXT}".encode(), Hints()), "me"
    )
    latest, end = portfolio_notices(tracker, "p").notices[0], date(2026, 9, 30)
    assert [item.last_day for item in latest.items] == [None, end, None]
    assert latest.last_days == {EDITION: None, TEXT: end}


def test_goods_made_in_time_need_no_action(tracker):
    amend(tracker, "ended")
    lines = ["MADE,J60320-2-2(H21),2022-07-01", "LATE,J60335-2-2(H20),", f"PLANNED,{EDITION},2027-01-01"]
    report = checked(tracker, lines, AFTER, AFTER)
    made = json.loads("".join(report_json(report)))["lines"][0]
    assert (made["verdict"], made["days_left"], made["made_in_time"]) == ("expiring", 30, True)
    sheet = check_sheet(report)
    rows = list(sheet.rows)
    assert [row[1] for row in rows] == ["LATE", "PLANNED", "MADE"] and "need no action" in rows[2][-1]
    assert "1 expired, 1 expiring, 1 made in time" in sheet.title
    assert (report.failing("expiring"), report.failing("expired")) == (2, 1)
    assert checked(tracker, lines, date(2028, 1, 1), AFTER).head.summary.made_in_time == 1


def test_the_commands_word_them(tracker, denan, tmp_path):
    amend(tracker, "removed")
    (path := tmp_path / "a.csv").write_text("sku,standard,date\nA,J60320-2-2(H21),2022-07-01\n")
    run = denan("check", path, "--fail-on", "expiring")
    assert (run.status, "made in time" in run.out, "expiring" in run.out) == (0, True, False)
    assert "The next last day is 2026-05-31" in denan("applies", "2026-05-12", EDITION).out


@pytest.mark.parametrize("query", [None, EDITION, "電気スタンド"])
def test_an_empty_ledger_says_so(empty, query):
    assert applies(empty.ledger.timeline(), BEFORE, query).summary.startswith("No table is loaded")


def test_a_workbook_is_coloured_by_what_each_line_comes_to(tracker):
    tables = madeup.printed_rows(tracker, "2022-08-31")
    del tables[1]["J60968(H29)"]
    madeup.record(tracker, madeup.table(*(rows.values() for rows in tables.values())), "2026-10-01")
    lines = ["OK,J60065(2019),", "MADE,J60320-2-2(H21),2022-07-01", "DUE,J60335-2-2(H20),", "DOUBT,J60968(H29),", "UNKNOWN,J99999,"]  # fmt: skip
    report = checked(tracker, lines, date(2025, 6, 1), AFTER)
    write_sheet(check_sheet(report), "xlsx", file := io.BytesIO())
    fills = {row[1].value: row[1].fill.fgColor.rgb for row in load_workbook(file).active.iter_rows(min_row=4)}
    assert (fills["MADE"], fills["DOUBT"]) == (fills["OK"], fills["UNKNOWN"])
    assert len(set(fills.values())) == 3
