import pytest
from hypothesis import given
from hypothesis import strategies as st

from service.rules.search.matching import in_text, occurrences, search_key
from tests.proposals_and_texts.samples import as_text, sheet, standard
from tests.support.madeup import notice, record, row


@pytest.fixture
def find(client):
    return lambda q, **more: client.get("/v1/search", params={"q": q, **more}).raise_for_status().json()


def matched(hit):
    return [hit["snippet"][one["start"] : one["end"]] for one in hit["matches"]]


def test_width_case_and_spacing_are_ignored(tracker, find):
    sha256 = record(tracker, as_text(standard()), name="架空.txt").sha256
    (hit,) = find("ｶﾞｽ式　７０ＤＢ")["hits"]
    assert (hit["kind"], hit["path"], hit["document"]) == ("standard_clause", ["J59999(H30)", "2.1"], "架空.txt")
    assert matched(hit) == ["ガス式", "70 dB"]
    assert (hit["source"]["sha256"], hit["source"]["line"]) == (sha256, 23)
    assert find("カス式")["total"] == 0


def test_a_word_is_found_across_a_line_wrap(tracker, find):
    record(tracker, as_text(standard()).replace("架空こんろは".encode(), "架空こ\n\nんろは".encode()))
    assert find("架空こんろ")["total"] == 1


def test_every_word_must_be_found_and_the_path_counts(tracker, find):
    record(tracker, as_text(sheet()))
    assert [hit["path"] for hit in find("J59999 前半と後半")["hits"]] == [["J59999(H30)", "提案", "比較", "1"]]
    assert "Found alone: 架空ポット 配電事情" in find("架空ポット 配電事情")["advice"]


def test_bundled_rows_are_found_and_numbers_stay_whole(find):
    assert find("電気掃除機")["hits"][0]["path"] == ["別表第十", "電気掃除機"]
    answer = find("j60335-2-2")
    assert {hit["path"][-1] for hit in answer["hits"] if hit["kind"] == "edition"} == {
        "J60335-2-2(H20)",
        "J60335-2-2(2022)",
    }
    assert {hit["side"] for hit in answer["hits"]} == {None, "new", "old"}
    assert {hit["source"]["notice"] for hit in answer["hits"]} == {"20220816保局第1号"}


def test_limit_offset_and_total(find):
    whole, page = find("照明器具", limit=6), find("照明器具", limit=2, offset=4)
    assert page["hits"] == whole["hits"][4:]
    assert page["total"] == whole["total"] > 6


@pytest.mark.parametrize("text", [".*", "%", "[a-z]+", "\\", "' OR 1=1 --", "\x00"])
def test_a_query_is_text(find, text):
    answer = find(text)
    assert answer["total"] == 0
    assert "no prose" in answer["advice"]


@pytest.mark.parametrize("query", [{"q": " "}, {"q": "\u200b"}, {"q": "あ" * 401}, {"q": "あ", "limit": 0}, {}])
def test_refusals(client, query):
    assert client.get("/v1/search", params=query).status_code == 422


def test_a_held_document_is_not_searched(tracker, find):
    held = record(tracker, notice("2026-06-01", [(row("J69999(2026)", title="幻の機器"), None)], dated=False))
    answer = find("幻の機器")
    assert (held.state, answer["total"], answer["coverage"]["held_documents"]) == ("held", 0, 1)


def test_the_command_prints_what_the_route_returns(denan, find):
    assert denan("search", "電気", "掃除機", "--json").json == find("電気 掃除機")
    assert "別表第十 > 電気掃除機" in denan("search", "電気掃除機").out
    assert "denan ingest FILE" in denan("search", "存在しない語").out


@given(st.text("aＡ1１ \n、，ｶﾞﾟガカ゛㈱ßﬁ…雑", min_size=1, max_size=20), st.data())
def test_a_range_of_the_key_maps_to_text_that_holds_it(text, data):
    key = search_key(text := f"雑{text}")
    start = data.draw(st.integers(0, len(key) - 1))
    word = key[start : data.draw(st.integers(start + 1, len(key)))]
    for span in occurrences(word, key):
        assert word in search_key(text[slice(*in_text(text, span))])
