"""A MADE-UP 別表第十三 is tracked by adding one file. METI issued no such appendix."""

import sys

import pytest

import ingest.appendices
from tests.support.madeup import MARK, cover, record

DECLARATION = """
from ingest.plain_appendix import PlainAppendix


class Insulation(PlainAppendix):
    number, title = 13, "架空の絶縁物の使用温度"
    heads = ("絶縁物", "上限温度")


APPENDIX = Insulation()
"""
HEADING, HEADS = "別表第十三 架空の絶縁物の使用温度", "絶縁物\t上限温度"
OLD = ["架空ゴム\t60", "架空樹脂\t90", "架空紙\t105"]
NEW = ["架空ゴム\t60", "架空樹脂\t80", "架空ガラス\t180"]

pytestmark = pytest.mark.cold  # the bundled facts fold differently with a third appendix


@pytest.fixture(autouse=True)
def declared(tmp_path, monkeypatch):
    (folder := tmp_path / "appendices").mkdir()
    (folder / "insulation.py").write_text(DECLARATION, encoding="utf-8")
    monkeypatch.setattr(ingest.appendices, "__path__", [*ingest.appendices.__path__, str(folder)])
    ingest.appendices.declared.cache_clear()
    yield
    ingest.appendices.declared.cache_clear()
    sys.modules.pop("ingest.appendices.insulation", None)


def table(rows):
    return "\n".join([MARK, "", HEADING, "", HEADS, *rows, ""]).encode()


def notice(old_limit=90, removed="(削除)\t(削除)"):
    opening = cover("20240401保局第99号", "2024-04-01", "2024-04-01", "1年間は、なお従前の例によることができる。")
    pairs = [(f"{HEADING}\t",) * 2, (HEADS,) * 2, ("架空ゴム\t(略)",) * 2, ("架空樹脂\t80", f"架空樹脂\t{old_limit}")]
    pairs += [(removed, "架空紙\t105"), ("架空ガラス\t180", "(新設)\t(新設)")]
    return "\n".join([*(f"{line}\n" for line in opening), "改正後\t\t現 行\t", *map("\t".join, pairs), ""]).encode()


@pytest.fixture
def amended(empty):
    assert [record(empty, table(OLD), "2024-01-01").holds, record(empty, notice()).holds] == [[], []]
    return empty


def test_history(amended, denan):
    rows = denan("history", "架空樹脂", "--json").json["rows"]
    assert [(row["action"], row["on"], row["notice"], row["old_until"], row["fields"]) for row in rows] == [
        ("add", None, None, None, [{"field": "上限温度", "old": None, "new": "90"}]),
        ("change", "2024-04-01", "20240401保局第99号", "2025-03-31", [{"field": "上限温度", "old": "90", "new": "80"}]),
    ]
    assert rows[0]["sources"][0]["line"] == 7


def test_diff(amended, denan):
    rows = denan("diff", "2024-03-31", "2024-04-01", "--json").json["rows"]
    assert {row["id"]: row["action"] for row in rows} == {"架空樹脂": "change", "架空紙": "remove", "架空ガラス": "add"}
    assert denan("diff", "2024-04-01", "2024-05-01", "--json").json["rows"] == []


def test_people_are_shown_the_change(amended, client, denan):
    printed = [denan("history", "架空樹脂").out, denan("diff", "2024-03-31", "2024-04-01").out]
    pages = [client.get(address).text for address in ("/history?q=架空樹脂", "/diff?from=2024-03-31&to=2024-04-01")]
    assert ["上限温度: 90 → 80" in shown for shown in printed + pages] == [True] * 4


def test_coverage(amended, denan):
    def covered():
        coverage = denan("history", "架空ゴム", "--json").json["coverage"]
        return coverage["appendix"], coverage["verified_from"], coverage["verified_through"]

    assert covered() == (13, "2024-01-01", "2024-01-01")
    record(amended, table(NEW), "2024-06-01")
    assert covered() == (13, "2024-01-01", "2024-06-01")
    record(amended, table(["架空ゴム\t50", *NEW[1:]]), "2024-09-01")
    assert covered() == (13, "2024-09-01", "2024-09-01")
    assert denan("history", "架空ゴム", "--json").json["rows"][-1]["between"] == {
        "after": "2024-06-01",
        "by": "2024-09-01",
    }


@pytest.mark.parametrize(
    ("content", "day", "cause"),
    [
        (notice(old_limit=95), None, "old_column"),
        (notice(removed="\t"), None, "unreadable"),
        (table(["架空ゴム\t61", *OLD[1:]]), "2024-01-01", "other_copy"),
        (table([*OLD, "架空紙\t110"]), "2024-02-01", "unreadable"),
    ],
    ids=["another old value", "a lost row", "another table of the day", "a row twice"],
)
def test_holds(empty, content, day, cause):
    record(empty, table(OLD), "2024-01-01")
    assert {hold.cause for hold in record(empty, content, day).holds} == {cause}


def test_an_old_copy_is_held(amended):
    (hold,) = record(amended, table(OLD) + b"\n", "2024-06-01").holds
    assert "before 20240401保局第99号 took effect" in hold.message
