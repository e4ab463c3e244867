import pytest

from tests.answers.cases import cases, fields
from tests.support.corpus import corpus_file
from tests.support.madeup import record

CASES = cases("standards.yaml")


def test_notices(ask):
    found = {notice["number"]: notice for notice in ask("notices")["notices"]}
    assert {number: fields(found[number], CASES["notices"][number]) for number in found} == CASES["notices"]


@pytest.mark.parametrize(("day", "count"), CASES["usable"].items())
def test_editions_usable(ask, day, count):
    assert len(ask("applies", on=day)["editions"]) == count


@pytest.mark.parametrize("case", CASES["applies"], ids=lambda case: f"{case['day']} {case['query']}")
def test_applies(ask, case):
    answer = ask("applies", on=case["day"], q=case["query"])
    found = {edition["id"]: edition for edition in answer["editions"]}
    assert found.keys() == case["editions"].keys()
    assert {edition: fields(found[edition], wanted) for edition, wanted in case["editions"].items()} == case["editions"]
    assert bool(answer["suggestions"]) == (not found)
    if "coverage" in case:
        assert answer["coverage"]["state"] == case["coverage"]
    if "named_by" in case:
        named_by = [one["promulgated"] for one in answer["coverage"]["missing_notices"] if one["names_query"]]
        assert named_by == case["named_by"]


@pytest.mark.parametrize("case", CASES["diffs"], ids=lambda case: case["to"])
def test_diff(ask, case):
    answer = ask("diff", **{"from": case["from"], "to": case["to"]})
    assert {key: len(answer[key]) if isinstance(answer[key], list) else answer[key] for key in case} == case


def test_the_2022_notice_changes_only_end_dates(ask):
    changed = ask("diff", **{"from": "2022-08-30", "to": "2022-08-31"})["changed"]
    assert [one["fields"] for one in changed] == [[{"field": "valid_until", "old": None, "new": "2025-08-30"}]] * 9


def test_every_printed_row_is_known_and_cited(ask):
    editions = ask("applies", on="2022-08-31", all=True)["editions"]
    assert [sum(one["table"] == table for one in editions) for table in range(1, 6)] == [375, 4, 1, 1, 1]
    assert sum(one["valid_until"] is not None for one in editions) == 73
    assert sum(one["listed"] for one in editions) == 366
    assert {one["sources"][0]["notice"] for one in editions} == {"20220816保局第1号"}
    assert next(one for one in editions if one["id"] == "J60335-2-2(H20)")["sources"][0]["line"] == 3273


def test_every_seventh_edition_is_found_by_its_id_its_text_and_its_basis(ask):
    for edition in ask("applies", on="2022-08-31", all=True)["editions"][::7]:
        for query in filter(None, [edition["id"], edition["text"], edition["basis"]]):
            exact = [
                one["id"] for one in ask("applies", on="2022-08-31", q=query)["editions"] if one["match"] == "exact"
            ]
            assert edition["id"] in exact, query


def test_a_title_printed_in_two_ways_is_reported_and_not_mended(ask):
    edition = ask("applies", on="2022-08-31", q="J60335-2-2(2022)")["editions"][0]
    assert "吸水性" in edition["title"]
    assert "吸水式" in edition["notes"][0]


def test_history_shows_the_documents_behind_a_standard(tracker, client, denan):
    record(tracker, corpus_file("text/J55011*").read_bytes())
    for number in ("J55011", "J55001"):
        assert len(client.get(f"/v1/history?q={number}").json()["documents"]) == 1
    assert "第十八条" in denan("history", "J55011").out
