"""Decisions on made-up documents, through the command and through the API."""

from datetime import datetime

import pytest

from ingest.notation.dates import JAPAN
from tests.support.madeup import ending, notice, printed_rows, record, row

UNKNOWN = row("J62368-1(2023)")
AFTER_A_MISSED_ONE = notice("2026-06-01", [(row("J62368-1(2026)"), None), (ending(UNKNOWN, "2029-05-31"), UNKNOWN)])
BUNDLED = "20220816保局第1号"


@pytest.fixture
def held(denan, tmp_path):
    (path := tmp_path / "late.txt").write_bytes(AFTER_A_MISSED_ONE)
    run = denan("ingest", path)
    assert (run.status, "J62368-1(2023) is listed there, but not in the ledger" in run.out) == (3, True)
    return denan("review", "list", "--json").json["documents"][0]["sha256"][:8]


def editions(denan, query="J62368-1", *more):
    return denan("applies", "2026-06-01", query, "--json", *more).json["editions"]


def test_show_says_what_accepting_would_change_and_changes_nothing(denan, held):
    found = denan("review", "show", held, "--json").json
    assert [(one["action"], one["id"]) for one in found["changes"]] == [
        ("add", "J62368-1(2023)"),
        ("add", "J62368-1(2026)"),
    ]
    assert "If it were accepted" in denan("review", "show", held).out
    assert len(editions(denan)) == 1


def test_json_may_be_asked_for_before_the_subcommand(denan, held):
    assert denan("review", "--json", "show", held).json == denan("review", "show", held, "--json").json


def test_the_log_shows_times_as_known_at_reads_them(denan, held):
    (entry,) = denan("review", "show", held, "--json").json["log"]
    in_japan = datetime.fromisoformat(entry["recorded_at"]).astimezone(JAPAN)
    assert f"{in_japan:%Y-%m-%d %H:%M}" in denan("review", "show", held).out


def test_accept_then_retract_are_appended_with_who_and_why(denan, held):
    assert denan("review", "accept", held, "--by", "qa", "--why", "checked").status == 0
    assert [one["status"] for one in editions(denan)] == ["current", "transitional", "current"]
    log = denan("review", "retract", held, "--by", "qa", "--why", "wrong file", "--json").json["log"]
    assert [(one["action"], one["actor"], one["reason"]) for one in log[1:]] == [
        ("accept", "qa", "checked"),
        ("retract", "qa", "wrong file"),
    ]
    assert (len(editions(denan)), len(editions(denan, "J62368-1", "--known-at", log[1]["recorded_at"]))) == (1, 3)


def test_a_rejected_document_stays_out_when_the_missing_one_arrives(denan, held, tracker):
    denan("review", "reject", held, "--why", "not ours")
    assert record(tracker, notice("2023-05-01", [(UNKNOWN, None)])).released == []
    assert denan("review").out == "Nothing is held for review.\n"
    assert len(editions(denan)) == 2


def test_the_missing_notice_releases_the_held_one_and_settles_its_report(denan, held, tracker):
    old = printed_rows(tracker, "2022-08-31")[1]["J62368-1(2020)"]
    pairs = [(UNKNOWN, None), (ending(old, "2026-04-30"), old)]
    assert record(tracker, notice("2023-05-01", pairs)).released[0].startswith(held)
    answer = denan("applies", "2026-06-01", "J62368-1", "--json").json
    assert len(answer["editions"]) == 3
    assert "2023-05-01" not in [one["promulgated"] for one in answer["coverage"]["missing_notices"]]


def test_a_correction_mends_one_value_and_is_no_change_in_the_law(denan):
    run = denan(
        "review",
        "correct",
        BUNDLED,
        "title",
        "シャー",
        "--replacing",
        "シャワー",
        "--row",
        "J62841-2-8(2022)",
        "--why",
        "misread",
        "--json",
    )
    assert [one["field"] for one in run.json["changes"][0]["fields"]] == ["title"]
    assert "手持形シャー及び" in editions(denan, "J62841-2-8")[0]["title"]
    assert len(denan("history", "J62841-2-8", "--json").json["editions"][0]["versions"]) == 1


def test_a_correction_of_the_misread_cell_releases_the_document(denan, tracker):
    old = (
        "J60400(H29)",
        "蛍光灯ソケット及びスタータソケット",
        "JIS C 8324:2011",
        "IEC 60400(2008), Amd.No.1(2011), Amd.No.2(2014)に対応",
    )
    sha256 = record(tracker, notice("2026-06-01", [(ending(old, "2029-05-31"), old)])).sha256
    run = denan(
        "review", "correct", sha256, "text", "JIS C 8324:2017", "--row", "J60400(H29)", "--why", "misread", "--json"
    )
    assert (run.json["state"], editions(denan, "J60400")[0]["valid_until"]) == ("accepted", "2029-05-31")


def test_a_draft_needs_a_number_and_a_day(denan, tracker):
    sha256 = record(tracker, notice("2026-06-01", [(UNKNOWN, None)], number="(案)", dated=False)).sha256
    assert len(denan("review", "show", sha256, "--json").json["changes"]) == 1
    assert "needs its number" in denan("review", "accept", sha256, "--why", "x").err
    denan("review", "correct", sha256, "number", "20260520保局第99号", "--why", "issued")
    assert "--effective" in denan("review", "accept", sha256, "--why", "x").err
    assert denan("review", "accept", sha256, "--why", "x", "--effective", "R8.6.1").status == 0
    assert denan("notices", "20260520保局第99号", "--json").json["effective_basis"] == "given"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["accept", BUNDLED], "nothing to accept"), (["reject", BUNDLED], "Use retract"), (["retract", "ffffffff"], "No document"),
     (["correct", BUNDLED, "title", "x", "--row", "J60335-2-999(H20)"], "changes nothing"), (["correct", BUNDLED, "colour", "x"], "cannot be corrected"),
     (["correct", BUNDLED, "remarks", "令和7年2月30日まで有効", "--row", "J60968(H29)"], "could not be read"), (["correct", BUNDLED, "effective", "soon"], "not a date")],
)  # fmt: skip
def test_a_decision_that_cannot_be_made_stores_nothing(denan, tracker, arguments, cause):
    run = denan("review", *arguments, "--why", "x")
    assert (run.status, cause in run.err, tracker.ledger.timeline().version) == (1, True, 2)


def test_the_api_names_the_token_in_the_log(client, auth, held, denan):
    assert client.get("/v1/reviews", headers=auth).json() == denan("review", "list", "--json").json
    mend = {"reason": "r", "row": "J62368-1(2026)", "field": "title", "value": "架空の題"}
    assert client.post(f"/v1/reviews/{held}/correct", json=mend, headers=auth).json()["state"] == "held"
    found = client.post(f"/v1/reviews/{held}/accept", json={"reason": "checked"}, headers=auth).json()
    assert (found["state"], found["log"][-1]["actor"]) == ("accepted", "token:tester")
    assert client.post(f"/v1/reviews/{held}/reject", json={"reason": "r"}, headers=auth).status_code == 409


def test_accepting_with_a_day_does_not_overrule_what_the_day_brings_up(denan, tracker):
    sha256 = record(tracker, notice("2026-06-01", [(None, UNKNOWN)], dated=False)).sha256
    first = denan("review", "accept", sha256, "--effective", "2026-06-01", "--why", "x", "--json")
    assert (first.status, [hold["cause"] for hold in first.json["holds"]]) == (3, ["old_column"])
    assert denan("review", "accept", sha256, "--why", "seen").status == 0


def test_what_several_files_do_to_another_document_stands_under_none_of_them(denan, held, tmp_path):
    (missed := tmp_path / "missed.txt").write_bytes(notice("2023-05-01", [(UNKNOWN, None)]))
    (unrelated := tmp_path / "unrelated.txt").write_bytes(notice("2024-01-01", [(row("J69999(2024)"), None)]))
    *files, rest = denan("ingest", missed, unrelated).out.split("\n\n")
    assert (len(files), held in "".join(files), rest.startswith(f"No longer held: {held}")) == (2, False, True)


def test_a_document_that_a_decision_puts_on_hold_is_named(denan, tracker):
    first = record(tracker, notice("2023-05-01", [(UNKNOWN, None)])).sha256
    second = record(tracker, AFTER_A_MISSED_ONE).sha256[:12]
    assert (
        f"Now held: {second}. To see why: denan review show {second}"
        in denan("review", "retract", first, "--why", "Wrong").out
    )
