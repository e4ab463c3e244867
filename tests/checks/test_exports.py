import csv
import io
from collections import Counter

from openpyxl import load_workbook


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def test_applies(denan, client, tmp_path):
    denan("applies", "2025-08-30", "--output", path := tmp_path / "a.csv")
    assert path.read_bytes() == client.get("/v1/applies/export?on=2025-08-30").content
    rows = {row["id"]: row for row in rows_of(path.read_bytes())}
    assert len(rows) == 318
    assert [rows["J60335-2-2(H20)"][name] for name in ("status", "valid_until", "days_left")] == ["transitional", "2025-08-30", "0"]  # fmt: skip


def test_a_product(client):
    rows = rows_of(client.get("/v1/applies/export?on=2025-08-30&q=電気スタンド").content)
    assert [(row["text"], row["status"]) for row in rows if row["kind"] == "product"] == [("J55015", "current"), ("chapter 7", "transitional")]  # fmt: skip


def test_an_empty_answer_still_warns_and_its_query_stays_text(client):
    asked = {"on": "2025-08-30", "q": "=SUM(1,2)"}
    (row,) = rows_of(client.get("/v1/applies/export", params=asked).content)
    assert row["id"] == "" and row["coverage"].startswith("NOT VERIFIED")
    book = load_workbook(io.BytesIO(client.get("/v1/applies/export", params=asked | {"format": "xlsx"}).content))
    assert book.active["A1"].value.startswith("=SUM") and book.active["A1"].data_type == "s"
    assert "denan ingest" in [*book["Coverage"].values][-1][0]


def test_diff(client):
    answer = client.get("/v1/diff/export?from=2022-08-30&to=2022-08-31&format=xlsx")
    rows = [*load_workbook(io.BytesIO(answer.content)).active.values][3:]
    assert Counter(row[0] if row[1] == "edition" else "product" for row in rows) == {"added": 8, "removed": 16, "changed": 9, "product": 15}  # fmt: skip
