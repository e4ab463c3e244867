"""Our own reader gives back the changes that a written 新旧対照表 was made from."""

import pytest

from ingest.blocks import paragraphs
from ingest.extraction import extract
from ingest.notation.text import squeeze, wording
from ingest.readers.detect import read
from service.usecases.extract import describe
from tests.support import madeup
from tests.support.madeup_clauses import BODY, LIMITS, appendix, edited

pytestmark = pytest.mark.parametrize("form", ["html", "docx"])


def read_back(content):
    answer = describe(extract(content)).model_dump(mode="json")
    assert [one["message"] for one in answer["problems"] if one["touches_facts"]] == []
    return {"changes": answer["changes"], "products": answer["product_changes"], "clauses": answer["clause_changes"]}


def essence(answer):
    def row(facts):
        return facts and (wording(facts["title"] or ""), facts["text"], facts["basis"], facts["table"], wording("".join(facts["conditions"])), facts["valid_until_basis"] == "printed" and facts["valid_until"])  # fmt: skip

    def clause(side):
        return side and (
            side["id"],
            squeeze(side["text"]),
            [squeeze("|".join(row)).rstrip("|") for row in side["cells"]],
        )

    return {
        "changes": {one["id"]: (one["action"], row(one["old"]), row(one["new"])) for one in answer["changes"]},
        "products": {(one["id"], *one["groups"], one["via_chapter"]): (one["old"], one["new"]) for one in answer["products"]},
        "clauses": sorted(str((one["action"], clause(one["old"]), clause(one["new"]))) for one in answer["clauses"]),
    }  # fmt: skip


@pytest.mark.parametrize("source", ["client", "originals"])
@pytest.mark.parametrize("number", ["20150918商局第2号", "20220816保局第1号"])
def test_a_notice(request, source, number, form):
    client = request.getfixturevalue(source)
    written = client.get(f"/v1/notices/{number}/table", params={"format": form})
    assert written.headers["content-disposition"].endswith(f'.{form}"')
    expected = essence(client.get(f"/v1/notices/{number}").json())
    assert len(expected["products"]) > 10
    assert essence(read_back(written.content)) == expected


@pytest.mark.parametrize(
    "days", [("2022-08-30", "2022-08-31"), ("2015-01-01", "2026-01-01"), ("2022-08-31", "2015-01-01")]
)
def test_two_days(originals, days, form):
    query = dict(zip(("from", "to"), days, strict=True))
    answer = originals.get("/v1/diff", params=query).json()
    back = read_back(originals.get("/v1/diff/table", params=query | {"format": form}).content)
    actions = {"added": "add", "removed": "remove", "changed": "change"}
    assert {one["id"]: (one["action"], one["fields"]) for one in back["changes"]} == {
        one["id"]: (action, one["fields"]) for key, action in actions.items() for one in answer[key]
    }
    products = [one for one in answer["products"] if one["action"] != "lapse"]
    assert essence(back | {"changes": []}) == essence(answer | {"changes": [], "products": products})


def test_two_editions_read_as_one_added_and_one_removed(denan, tmp_path, form):
    answer = denan("compare", "J60335-2-2(H20)", "J60335-2-2(2022)", "-o", tmp_path / f"t.{form}", "--json").json
    new, old = read_back((tmp_path / f"t.{form}").read_bytes())["changes"]
    assert (new["action"], old["action"]) == ("add", "remove")
    assert (new["new"]["text"], old["old"]["text"]) == (answer["new"]["text"], answer["old"]["text"])
    assert old["old"]["valid_until"] == "2025-08-30"


def test_two_files_with_markup_for_text(denan, tmp_path, form):
    limits = [[*row[:2]] for row in LIMITS] + [["<b>1GHz</b>", "30"]]
    later = edited([limits if line is LIMITS else line for line in BODY], "白色", "<script>alert(1)</script>&amp;")
    old, new, table = tmp_path / "<i>old.html", tmp_path / "new.html", tmp_path / f"t.{form}"
    old.write_bytes(appendix())
    new.write_bytes(appendix([*later, "(3) 架空の新しい条件を加えること。"], rule="2及び5"))
    answer = denan("diff", old, new, "--output", table, "--json").json
    assert len(answer["clauses"]) == 3
    assert essence(read_back(table.read_bytes())) == essence(answer)
    assert form == "docx" or not any(tag in table.read_text() for tag in ("<script", "<b>", "<i>"))


def test_it_warns_and_is_never_taken_for_a_notice(tracker, denan, tmp_path, form):
    table = tmp_path / f"t.{form}"
    assert denan("notices", "20220816保局第1号", "--output", table).status == 0
    words = " ".join(paragraph.text for paragraph in paragraphs(read(table.read_bytes()).blocks))
    assert all(part in words for part in ("This is not a notice", "WARNING: ", "once the original is ingested"))
    before = tracker.ledger.timeline()
    assert madeup.record(tracker, table.read_bytes(), "2022-08-31").state == "held"
    after = tracker.ledger.timeline()
    assert (after.editions, after.products, len(after.amendments)) == (before.editions, before.products, 2)


def test_a_clause_keeps_its_place_under_what_is_left_out(denan, tmp_path, form):
    items = ["(イ) 架空の負荷", "(a) 水を入れること。", "(b) 油を入れること。"]
    old, new, table = tmp_path / "old.html", tmp_path / "new.html", tmp_path / f"t.{form}"
    old.write_bytes(appendix([*BODY, *items]))
    new.write_bytes(appendix(edited([*BODY, *items], "油", "砂")))
    denan("diff", old, new, "--output", table)
    assert [one["id"] for one in read_back(table.read_bytes())["clauses"]] == ["別表第十 第2章 1.3 (2) (イ) (b)"]


@pytest.mark.parametrize(
    ("edits", "ids"),
    [(["乙"], ["(2)#2"]), (["丙"], ["(2)#3"]), (["甲", "丙"], ["(2)", "(2)#3"]), (["丁"], ["(2)#3 (a)"])],
)
def test_a_label_that_repeats_keeps_its_count(denan, tmp_path, form, edits, ids):
    items = [*BODY[:4], *(f"(2) 架空の注意{name}を守ること。" for name in "甲乙丙"), "(a) 架空の細目丁を守ること。"]
    old, new, table = tmp_path / "old.html", tmp_path / "new.html", tmp_path / f"t.{form}"
    old.write_bytes(appendix(items))
    for name in edits:
        items = edited(items, f"{name}を守る", f"{name}に従う")
    new.write_bytes(appendix(items))
    answer = denan("diff", old, new, "--output", table, "--json").json
    assert [one["id"] for one in answer["clauses"]] == [f"別表第十 第2章 1.2 {one}" for one in ids]
    assert essence(read_back(table.read_bytes())) == essence(answer)


def test_a_row_that_changed_before_it_was_removed_is_printed_as_on_the_first_day(tracker, client, form):
    old = madeup.printed_rows(tracker, "2022-08-31")[1]["J60335-2-2(2022)"]
    ended = madeup.ending(old, "2027-05-31")
    for day, pair in (("2026-06-01", (ended, old)), ("2027-06-01", (None, ended))):
        assert madeup.record(tracker, madeup.notice(day, [pair])).state == "accepted"
    written = client.get("/v1/diff/table", params={"from": "2026-05-31", "to": "2027-06-01", "format": form})
    (change,) = read_back(written.content)["changes"]
    assert (change["action"], change["old"]["valid_until"]) == ("remove", None)
