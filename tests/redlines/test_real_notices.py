import pytest

N2015, N2022 = "20150918商局第2号", "20220816保局第1号"
CHAPTER = "別表第十 第2章"


def edits(segments):
    return [(one["kind"], (one["old"] or one["new"]).strip()) for one in segments if one["kind"] != "equal"]


@pytest.mark.parametrize("route", [f"/v1/notices/{N2015}", "/v1/diff?from=2015-11-30&to=2015-12-01"])
def test_what_the_notice_of_2015_does_to_chapter_2(originals, route):
    answer = originals.get(route).json()
    found = {(one["action"], one["id"].removeprefix(f"{CHAPTER} ")): one for one in answer["clauses"]}
    narrowed = found["changed", "1.1.1"]
    assert edits(narrowed["segments"])[:2] == [("delete", "18GHz"), ("insert", "1GHz")]
    assert (narrowed["notices"], narrowed["on"], narrowed["old_until"]) == ([N2015], "2015-12-01", "2018-11-30")
    assert narrowed["sources"][0]["line"] == 55
    table = found["changed", "1.1.1 表"]["table"]
    assert [column["cells"][1] for column in table["removed_columns"]] == ["3m"]
    assert [row["cells"][0] for row in table["removed_rows"]] == ["1GHzを超え18GHz以下 **"]
    assert not (table["cells"] or table["added_rows"] or table["added_columns"])
    assert {("removed", f"1.1.{number}") for number in (2, 3, 4)} <= found.keys()
    assert found["renumbered", "3.3.1"]["old"]["label"] == "3.3.4"
    chart = found["changed", "2.2 (9) (ハ)"]
    gone, come = (
        "".join(text for kind, text in edits(chart["segments"]) if kind == side) for side in ("delete", "insert")
    )
    assert ("9523" in gone, "1987" in gone, "6933" in come, "2003" in come) == (True,) * 4
    assert "JIS B 9523(1987)" in chart["old"]["text"]
    assert "JIS X 6933(2003)" in chart["new"]["text"]
    assert chart["not_underlined"]
    assert answer["clauses_note"] is None


def test_the_full_appendix_of_the_same_day_adds_nothing_to_its_notice(originals):
    day = originals.get("/v1/diff?from=2022-08-30&to=2022-08-31").json()["clauses"]
    assert day == originals.get(f"/v1/notices/{N2022}").json()["clauses"]
    assert len(day) == 10
    assert "J55013" in day[1]["old"]["marked"]


def test_what_a_missing_notice_changed_is_dated_between_the_two_prints(originals):
    clauses = originals.get("/v1/diff?from=2015-12-01&to=2022-08-30").json()["clauses"]
    found = {one["id"]: one for one in clauses}
    renamed = found[f"{CHAPTER} 2.2 (9) (ハ)"]
    assert edits(renamed["segments"]) == [("delete", "工"), ("insert", "産")]
    assert renamed["between"] == {"after": "2015-12-01", "by": "2022-08-30"}
    assert all(one["uncertain"] and not one["notices"] for one in clauses)
    # 2,450MHz against 2.450MHz, and 50 against 50Ω.
    assert not {f"{CHAPTER} 1", f"{CHAPTER} 2.1 (8)"} & found.keys()


@pytest.mark.parametrize("query", ["別表第十 第2章 3.3.4", "第２章３．３．４", "別表第10 第2章 3.3.1"])
def test_history_follows_a_clause_to_its_new_number(originals, query):
    clause = originals.get("/v1/history", params={"q": query}).json()["clauses"][0]
    assert (clause["id"], clause["former_ids"]) == (f"{CHAPTER} 3.3.1", [f"{CHAPTER} 3.3.4"])
    assert clause["heading"] == "電磁誘導加熱応用複写機"


def test_history_follows_a_clause_that_was_renumbered_inside_a_range(originals):
    now, before = originals.get("/v1/history", params={"q": "第2章 2.2 (3)"}).json()["clauses"]
    assert (now["heading"], now["former_ids"]) == ("家庭用超音波治療器", [f"{CHAPTER} 2.2 (4)"])
    assert before["id"] == f"{CHAPTER} 2.2 (2)"
    assert now["versions"][0]["implied"]


def test_the_bundled_facts_say_that_they_hold_no_clauses(client, denan):
    for route in (
        f"/v1/notices/{N2015}",
        "/v1/diff?from=2015-11-30&to=2015-12-01",
        "/v1/diff?from=2024-01-01&to=2024-01-02",
    ):
        answer = client.get(route).json()
        assert answer["clauses"] == []
        assert "once the original is ingested" in answer["clauses_note"]
    refusal = client.get("/v1/history", params={"q": "第2章 1.1.1"})
    assert refusal.status_code == 404
    assert "once the original is ingested" in refusal.json()["detail"]
    assert "once the original is ingested" in denan("notices", N2022).out
