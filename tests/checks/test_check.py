import csv
import io
import json
from datetime import datetime

import pytest
from openpyxl import load_workbook

from service.ledger.tokens import create_token
from service.models.checks import Check

ON = ("--on", "2025-06-01")
SOONEST_FIRST = ["expired", "expiring", "expiring", "unknown", "ambiguous", "ok", "ok"]


def test_json_is_the_model_in_the_order_of_the_file(denan, listed):
    run = denan("check", listed, *ON, "--json")
    assert run.status == 0
    assert Check.model_validate_json(run.out, strict=True).model_dump(mode="json") == run.json
    assert [(one["line"], one["sku"], one["verdict"], one["days_left"]) for one in run.json["lines"]] == [
        (2, "001", "ok", None), (3, "002", "expiring", 90), (3, "002", "ok", None), (4, "003", "expired", None),
        (5, "004", "ambiguous", None), (6, "=1+1", "expiring", 0), (7, "006", "unknown", None),
    ]  # fmt: skip
    assert [one["line"] for one in run.json["problems"]] == [7] and run.json["lines"][-1]["on"] is None
    assert run.json["summary"] == {"total": 7, "ok": 2, "expiring": 2, "expired": 1, "upcoming": 0, "ambiguous": 1, "unknown": 1, "made_in_time": 0, "uncertain": 0, "touched_by_missing_notices": 1}  # fmt: skip
    assert run.json["sources"]["J60335-2-2(H20)"][0]["notice"] == "20220816保局第1号"


def test_coverage_is_for_the_days_of_the_lines(denan, tmp_path):
    (path := tmp_path / "a.csv").write_text("sku,standard,date\nA,J62368-1(2020),2022-08-31\n")
    assert denan("check", path, "--json").json["coverage"]["state"] == "verified"
    path.write_text("sku,standard,date\nA,J62368-1(2020),2023-06-01\nB,J60065,\n")
    coverage = denan("check", path, "--on", "2022-08-31", "--json").json["coverage"]
    assert coverage["state"] == "after"
    assert [one["promulgated"] for one in coverage["missing_notices"] if one["names_query"]] == ["2023-05-01"]


def test_the_table(denan, listed):
    out = denan("check", listed, *ON).out
    assert out.index("003") < out.index("=1+1") < out.index("001")
    assert "NOT VERIFIED" in out and "01/02/2024" in out


def test_a_long_list_names_its_bad_lines(denan, tmp_path):
    (path := tmp_path / "a.csv").write_text("sku,standard\n" + "A,J60335-2-2(H20)\n" * 2500 + "B,\n")
    assert "BAD LINE 2502" in denan("check", path, *ON).out
    assert len(denan("check", path, *ON, "--json").json["lines"]) == 2501


def test_csv(denan, listed, tmp_path):
    denan("check", listed, *ON, "--output", path := tmp_path / "out.csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbfline,")
    rows = list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))
    assert [row["verdict"] for row in rows] == SOONEST_FIRST
    assert [row["sku"] for row in rows[:3]] == ["003", "002", "'=1+1"]
    assert all(row["coverage"].startswith("NOT VERIFIED") for row in rows)


def test_xlsx(denan, listed, tmp_path):
    listed.write_bytes(listed.read_bytes() + b"<r><t>x</t></r>,x,J60065(2019),\n")
    denan("check", listed, *ON, "--output", path := tmp_path / "out.xlsx")
    _, warning, _, *rows = load_workbook(path).active.iter_rows()
    assert warning[0].value.startswith("NOT VERIFIED")
    assert [row[4].value for row in rows] == [*SOONEST_FIRST, "ok"]
    assert [(rows[n][1].value, rows[n][1].data_type) for n in (0, 2, -1)] == [("003", "s"), ("=1+1", "s"), ("<r><t>x</t></r>", "s")]  # fmt: skip
    assert (rows[1][6].value, rows[1][7].value) == (datetime.fromisoformat("2025-08-30"), 90)
    assert len({row[4].fill.fgColor.rgb for row in rows}) == 4


def test_output_never_takes_the_place_of_the_list(denan, listed):
    before = listed.read_bytes()
    assert (denan("check", listed, "-o", listed).status, denan("check", listed, "-o", "a.pdf").status) == (1, 2)
    assert listed.read_bytes() == before


@pytest.mark.parametrize(
    ("cited", "statuses"),
    [("J60065(2019)", [0, 0]), ("J60335-2-2(H20)", [0, 1]), ("J60320-2-2(H21)", [1, 1]), ("J60335-2-2", [1, 1]), ("J99999", [1, 1]), ("", [1, 1])],
)  # fmt: skip
def test_fail_on(denan, tmp_path, cited, statuses):
    (path := tmp_path / "a.csv").write_text(f"sku,standard\nA,{cited}\n")
    runs = [denan("check", path, *ON, "--json", "--fail-on", level) for level in ("expired", "expiring")]
    assert [run.status for run in runs] == statuses
    assert all(len(run.json["lines"]) == 1 for run in runs)


def test_the_route_on_a_running_server(serve, tracker, denan, listed):
    http, content = serve().http, listed.read_bytes()
    assert http.post("/v1/checks", content=content).status_code == 401
    http.headers["Authorization"] = f"Bearer {create_token(tracker.database, 'erp', 'read', tracker.clock())[1]}"
    printed = denan("check", listed, *ON, "--json").out.rstrip("\n")
    assert http.post("/v1/checks?on=2025-06-01", content=content).text == printed
    assert http.post("/v1/checks", files={"file": content}, data={"on": "R7.6.1"}).text == printed
    sent = {"on": "2025-08-30", "items": [{"a": "007", "b": "J60335-2-2(H20)"}]}
    assert http.post("/v1/checks?sku_column=a&standard_column=b", json=sent).json()["lines"][0]["days_left"] == 0
    refused = http.post("/v1/checks", content=json.dumps(sent))
    assert (refused.status_code, refused.json()["type"]) == (422, "urn:denan:problem:unclear-columns")
    assert http.post("/v1/checks", files={"file": content}, data={"date_order": "x"}).status_code == 422
    ordered = http.post("/v1/checks", files={"file": content}, data={"date_order": "dmy"})
    assert ordered.json()["lines"][-1]["on"] == "2024-02-01"
    book = http.post("/v1/checks?format=xlsx&on=2025-06-01", content=content)
    assert 'filename="check-2025-06-01.xlsx"' in book.headers["content-disposition"]
    assert load_workbook(io.BytesIO(book.content)).active["E4"].value == "expired"
    assert http.post("/v1/checks", content=b"sku,standard\n" + b"A,J60065\n" * 500_001).status_code == 413


@pytest.mark.parametrize(
    "content", ["SKU,規格,Part 2\nA,J60335-1(H27),J60335-2-2(H20)\n", "SKU,規格,版\nB,J55014-1,H20\n"]
)
def test_a_list_read_only_in_part_does_not_pass(denan, tmp_path, content):
    (path := tmp_path / "list.csv").write_text(content, encoding="utf-8")
    run = denan("check", path, "--fail-on", "expired", "--json")
    assert (run.status, run.json["partial"]) == (1, True)
    assert denan("check", path, "--fail-on", "expired", "--standard-column", "規格").status == 0
