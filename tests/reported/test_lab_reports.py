"""A user records what their own lab told them. The labs, reports and notices are made up."""

from datetime import date

import pytest

from service.language import show
from service.ledger.tokens import create_token
from service.rules.reported.index import Reports
from service.usecases.coverage import coverage
from service.usecases.lab_reports import list_lab_reports, record_lab_report
from tests.reported.test_rule import ask, brief, full_table, successor
from tests.support import madeup
from tests.support.madeup import ending, printed_rows, record, row

VACUUM = "J60335-2-2(2022)"
LAB = "Made-up lab"
ENDS = ("lab", "add", "ｊ60335-2-2 (2022)", "ended", "--day", "R8.3.31", "--source", LAB, "--by", "Reviewer")


def test_a_report_is_told_and_changes_nothing_of_metis(tracker, denan):
    events = denan("changes", "--json").json["events"]
    before, day = tracker.ledger.timeline(), date(2026, 4, 1)
    told = denan(*ENDS, "--successor", "J60335-2-2(2025)", "--json").json
    assert (told["subject"], told["state"], told["recorded_by"]) == (VACUUM, "standing", "Reviewer")
    (report,) = ask(tracker, VACUUM, str(day))
    assert brief([report]) == [(VACUUM, "expired", "2026-03-31", True, True)]
    assert (report.sources, report.lab_report, report.successors) == ([LAB], told["id"], ["J60335-2-2(2025)"])
    after = tracker.ledger.timeline()
    assert (after.editions, after.holds, coverage(after, [day])) == (before.editions, {}, coverage(before, [day]))
    assert denan("changes", "--json").json["events"] == events
    assert denan("verify").status == 0


def test_a_withdrawal_keeps_who_and_why_and_what_was_known(tracker, denan):
    events = denan("changes", "--json").json["events"]
    told = denan(*ENDS, "--json").json
    assert denan(*ENDS, "--json").json == told
    known_at = tracker.ledger.entries()[-1].recorded_at
    gone = denan("lab", "withdraw", told["id"][:8], "--why", "Misheard.", "--by", "Auditor", "--json").json
    assert (gone["state"], gone["withdrawal"]["by"], gone["withdrawal"]["reason"]) == (
        "withdrawn",
        "Auditor",
        "Misheard.",
    )
    assert (ask(tracker, VACUUM), denan("lab", "list", "--json").json["reports"]) == ([], [])
    assert "Withdrawn by Auditor" in denan("lab", "list", "--all").out
    assert tracker.ledger.timeline(known_at).derive(Reports).of_editions([VACUUM], date(2026, 4, 1))[0].uncertain
    assert "already withdrawn" in denan("lab", "withdraw", told["id"], "--why", "Again.").err
    assert denan(*ENDS, "--json").json["state"] == "standing"
    assert denan("changes", "--json").json["events"] == events


def test_a_diff_tells_the_reported_end_of_a_chapter_alone(denan):
    denan("lab", "add", "別表第十第7章", "ended", "--day", "2024-01-31", "--promulgated", "2024-01-10", "--source", LAB)
    reports = denan("diff", "2024-01-01", "2024-02-01", "--json").json["reported"]
    assert [(report["id"], report["status"]) for report in reports] == [("別表第十第7章", "expired")]
    # Chapters that only go with their appendix are told once, under its name.
    names = [report["id"] for report in denan("diff", "2025-08-01", "2025-10-01", "--json").json["reported"]]
    assert [name for name in names if name.startswith("別表第十")] == ["別表第十"]


def test_only_a_lab_report_can_be_withdrawn_as_one(tracker, denan):
    notice = tracker.ledger.entries()[0].sha256
    denan(*ENDS)
    for key in (notice, ""):
        assert "No lab report has the id" in denan("lab", "withdraw", key, "--why", "Wrong.").err


def test_it_moves_with_an_export(denan, tmp_path, monkeypatch):
    denan(*ENDS)
    listed = denan("lab", "list", "--json").json
    assert denan("export", tmp_path / "ledger.zip").status == 0
    monkeypatch.setenv("DENAN_HOME", str(tmp_path / "other"))
    assert denan("restore", tmp_path / "ledger.zip").status == 0
    assert denan("lab", "list", "--json").json == listed


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        (["J60335-2-2", "ended"], "neither an edition with its year"),
        (["JIS C 9335-2-2:2021", "ended"], "neither an edition with its year"),
        (["J60335-2-2(2021)", "ended"], "Did you mean J60335-2-2(H20), J60335-2-2(2022)?"),
        (["別表第十九", "ended"], "has no 別表第十九"),
        (["別表第八第3章", "ended"], "has no 別表第八第3章"),
        (["省令第1項", "ended"], "not one appendix"),
        (["別表第八2(41)", "ended"], "put any clause in the note"),
        (["別表第八", "added"], "an appendix is amended or ended"),
        ([VACUUM, "amended"], "An edition is added or ended"),
        ([VACUUM, "ended", "--day", "2027-02-30"], "is not a date"),
        ([VACUUM, "ended", "--day", "2021-12-31"], "before the year"),
        ([VACUUM, "ended", "--day", "2024-01-01", "--promulgated", "2024-01-03"], "before the notice"),
        ([VACUUM, "ended", "--promulgated", "2099-01-01"], "has been issued"),
        ([VACUUM, "ended", "--successor", VACUUM], "cannot follow itself"),
        ([VACUUM, "ended", "--successor", "the new one"], "'the new one' is neither"),
        ([VACUUM, "added", "--successor", "別表第八"], "Only what ends"),
        ([VACUUM, "ended", "--source", " "], "The source must be text"),
        ([VACUUM, "ended", "--note", "x" * 501], "The note must be text"),
    ],
)
def test_what_cannot_be_meant_is_refused(tracker, denan, arguments, why):
    run = denan("lab", "add", "--source", LAB, *arguments)
    assert (run.status, why in run.err, list_lab_reports(tracker).reports) == (1, True, [])


def test_a_labs_report_stands_beside_the_bundled_one_and_covers_chapters(tracker):
    record_lab_report(tracker, "tester", "Appendix 10", "ended", LAB, day="2026-06-30")
    assert [(report.status, report.uncertain) for report in ask(tracker, "電気掃除機")] == [
        ("transitional", False),
        ("expired", True),
    ]


def test_a_table_from_before_the_reported_day_does_not_silence_it(tracker):
    today = tracker.today()
    record_lab_report(tracker, "tester", VACUUM, "ended", LAB, day=f"{today.year + 1}-03-31")
    assert record(tracker, full_table(tracker, rows=[successor()]), today).state == "accepted"
    assert ask(tracker, VACUUM, f"{today.year + 1}-04-01")[0].uncertain
    later = full_table(tracker, rows=[successor(), row("J60001(2023)")])
    assert record(tracker, later, f"{today.year + 1}-04-01").state == "accepted"
    assert list_lab_reports(tracker).reports[0].state == "contradicted"


def test_an_older_document_does_not_contradict_a_lab(tracker):
    record_lab_report(tracker, "tester", "J60335-2-2(H20)", "ended", LAB, day="2024-12-31")
    assert brief(ask(tracker, "J60335-2-2(H20)", "2025-01-01")) == [
        ("J60335-2-2(H20)", "expired", "2024-12-31", True, True)
    ]


@pytest.mark.parametrize(("until", "state"), [("2028-05-31", "confirmed"), ("2029-05-31", "contradicted")])
def test_metis_notice_replaces_it(tracker, until, state):
    record_lab_report(tracker, "tester", VACUUM, "ended", LAB, day="2028-05-31", promulgated="2026-06-01")
    old = printed_rows(tracker, "2022-08-31")[1][VACUUM]
    assert record(tracker, madeup.notice("2026-06-01", [(ending(old, until), old)])).state == "accepted"
    (told,) = list_lab_reports(tracker).reports
    assert told.state == state
    assert [report.sentence for report in ask(tracker, VACUUM, "2028-06-01")] == [*filter(None, [told.disagreement])]
    assert ("2029年5月31日" in show(told.disagreement or "", "ja")) == (state == "contradicted")


def test_the_routes_need_a_token_that_may_write(tracker, client):
    reader, writer = (
        {"Authorization": f"Bearer {create_token(tracker.database, scope, scope, tracker.clock())[1]}"}
        for scope in ("read", "write")
    )
    body = {"subject": "J60335-2-2(2026)", "fact": "added", "source": LAB}
    assert client.post("/v1/lab-reports", json=body).status_code == 401
    assert client.post("/v1/lab-reports", json=body, headers=reader).status_code == 403
    assert client.post("/v1/lab-reports", json=body | {"source": "\0"}, headers=writer).status_code == 422
    told = client.post("/v1/lab-reports", json=body, headers=writer).json()
    assert brief(ask(tracker, body["subject"])) == [(body["subject"], "current", "", True, False)]
    assert client.get("/v1/lab-reports", headers=reader).json() == {"reports": [told]}
    withdraw = f"/v1/lab-reports/{told['id']}/withdraw"
    assert client.post(withdraw, json={"reason": "Wrong."}, headers=reader).status_code == 403
    assert client.post(withdraw, json={"reason": "Wrong."}, headers=writer).json()["state"] == "withdrawn"
