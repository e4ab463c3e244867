import pytest

from tests.answers.cases import cases, fields


def words(rule):
    return " ".join(
        str(part) for part in (rule["standard"] or rule["chapter"], rule["status"], rule["valid_until"]) if part
    )


@pytest.mark.parametrize("case", cases("products.yaml"), ids=lambda case: f"{case['day']} {case['query']}")
def test_applies(ask, case):
    answer = ask("applies", on=case["day"], q=case["query"])
    found = {
        "day": answer["on"],
        "query": answer["query"],
        "noise": {product["id"]: list(map(words, product["noise"])) for product in answer["products"]},
        "editions": {one["id"]: one["match"] for one in answer["editions"] if one["id"] in case.get("editions", ())},
        "coverage": answer["coverage"]["state"],
        "named_by": [one["promulgated"] for one in answer["coverage"]["missing_notices"] if one["names_query"]],
    }
    assert fields(found, case) == case


@pytest.mark.parametrize(("year", "action"), [(2022, "change"), (2025, "lapse")])
def test_the_2022_notice_changes_15_product_rows(ask, year, action):
    products = ask("diff", **{"from": f"{year}-08-30", "to": f"{year}-08-31"})["products"]
    assert [one["action"] for one in products] == [action] * 15


@pytest.mark.parametrize(
    ("day", "referral"),
    [("2015-11-30", None), ("2015-12-01", ("J55011(H27)", "2018-11-30")), ("2022-08-31", ("J55011(H27)", None))],
)
def test_chapter_2_sends_microwave_ovens_on_from_2015(ask, day, referral):
    found = ask("applies", on=day, q="電子レンジ")["products"][0]["noise"][0]["referral"]
    assert (found and (found["standard"], found["own_limits_until"])) == referral


def test_a_footnote_stays_with_its_row(ask):
    assert "家具に取り付けられた" in ask("applies", q="その他の電気機械器具付家具")["products"][0]["notes"][0]


def test_the_history_of_a_product(ask):
    products = ask("history", q="その他の放電灯器具(マグネトロンを使用するもの)")["products"]
    assert [[(one["on"], one["rules"]) for one in product["versions"]] for product in products] == [
        [(None, ["7"]), ("2015-12-01", [])],
        [("2015-12-01", ["2"]), ("2022-08-31", ["J55011"])],
    ]


def test_no_fit_is_no_match(ask):
    answer = ask("applies", q="banana")
    assert (answer["editions"], answer["products"], answer["summary"]) == (
        [],
        [],
        "No product or standard fits 'banana'.",
    )


@pytest.mark.parametrize(
    ("query", "why", "wanted"),
    [("J60335-2-2(2022)", "part_1", {"J60335-1(3版-H14) suggested", "J60335-1(4版-H20) suggested", "J60335-1(H27) suggested"}),
     ("J60335-2-J6", "part_1", {"J60335-1(3版-H14) exact"}), ("J60974-1(2020)", "condition", {"J60974-10(2019) exact"}),
     ("J60968", "table_2", {f"{one} suggested" for one in ("J55011(H27)", "J55014-1(H27)", "J55015(H29)", "J55032(H29)")}),
     ("J8528-8", "table_2", set())],
)  # fmt: skip
def test_what_goes_with_an_edition(ask, query, why, wanted):
    edition = ask("applies", on="2022-08-31", q=query)["editions"][0]
    assert {f"{one['id']} {one['match']}" for one in edition["goes_with"] if one["why"] == why} == wanted
