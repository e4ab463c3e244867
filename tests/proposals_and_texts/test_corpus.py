"""The real proposal sheet, standard and training report."""

from datetime import date

import pytest
from fastapi.testclient import TestClient

from service.settings import Settings
from service.tracker import Tracker
from service.usecases.proposals_and_texts import attached_documents
from service.usecases.search import search
from service.web.app import create_app
from tests.support.corpus import corpus_file
from tests.support.madeup import record

KINDS = {"J55011*": "proposal", "J55014*": "standard_text", "2001*": "other"}


def content(pattern):
    return corpus_file(f"text/{pattern}").read_bytes()


@pytest.fixture(scope="module")
def timeline(tmp_path_factory):
    files = [content(pattern) for pattern in [*KINDS, "2015*", "2022*"]]
    tracker = Tracker(Settings(home=tmp_path_factory.mktemp("home"), database_url=None, bundled=True))
    for one in files:
        record(tracker, one)
    yield tracker.ledger.timeline()
    tracker.close()


def hits(timeline, words):
    return search(timeline, words, date(2022, 8, 31)).hits


def test_they_have_their_kinds_and_change_no_answer(tracker):
    client = TestClient(create_app(tracker))

    def answers():
        return [client.get("/v1/applies", params={"on": "2022-08-31", **q}).json() for q in ({}, {"q": "電子レンジ"})]

    before = answers()
    for pattern, kind in KINDS.items():
        done = record(tracker, content(pattern))
        assert (done.kind, done.state, done.problems) == (kind, "accepted", [])
    assert before[0]["editions"]
    assert answers() == before


def test_the_proposal(timeline):
    (found,) = attached_documents(timeline, ["J55011"])
    sheet = found.proposal
    assert (found.edition, sheet.basis.printed) == ("J55011(H27)", "CISPR 11(第5版(2009), Amd.1(2010))")
    assert sheet.products == ["電子レンジ", "電磁誘導加熱式調理器", "超音波加湿器"]
    assert (sheet.replaces, sheet.replaces_in_part, sheet.grace_months) == (["J55001(H22)"], True, 36)
    assert [one.label for one in sheet.articles if one.applies is not False] == ["第十八条"]
    assert sheet.articles[5].title == "使用者及び使用場所を考慮した安全設計"
    assert len(sheet.main_deviations) == 3
    assert [one.number for one in sheet.differences] == list(range(1, 23))
    assert sheet.differences[-1].japanese.endswith("を追加")


def test_the_standard_and_its_deviations(timeline):
    (found,) = attached_documents(timeline, ["J55014-1"])
    text = found.text
    assert (found.edition, found.match) == ("J55014-1(H27)", "exact")
    assert (text.basis.family, text.basis.number, text.basis.edition) == ("CISPR", "14-1", "5.1")
    annexes = [f"附属書{letters}" for letters in ("A", "B", "C", "ZA", "ZB")]
    assert [one.path[0] for one in text.contents] == ["まえがき", "序文", *map(str, range(1, 11)), *annexes]
    assert (text.deviations_annex, len(text.deviations)) == ("附属書ZB", 20)
    (inverters,) = (one for one in text.deviations if one.clause == "4.1.1")
    assert all(words in inverters.japanese for words in ("インバータ応用機器", "24dB", "0.15MHzから 0.5MHz"))


def test_the_old_j60065_is_no_listed_edition(timeline):
    (found,) = attached_documents(timeline, ["J60065"])
    assert (found.edition, found.text.enclosed) == (None, True)
    assert "not known to be about any listed edition" in found.note
    first = hits(timeline, "沿面距離とは")[0]
    assert (first.path, first.source.line) == (["J60065 (no edition printed)", "2.5"], 785)


def test_search_reads_over_a_page_break_and_its_running_head(timeline):
    (hit,) = hits(timeline, "準尖頭値検波器及び平均値検波器による測定値それぞれ")
    assert (hit.path, hit.source.line) == (["J55014-1(H27)", "4.1"], 462)


def test_search_finds_appendix_clauses_and_both_sides_of_a_change(timeline):
    found = {(hit.side, hit.source.notice) for hit in hits(timeline, "526.5kHz以上 1.1.1")}
    assert {("old", "20150918商局第2号"), ("new", "20150918商局第2号")} <= found
    assert any(hit.kind == "clause" and hit.side is None for hit in hits(timeline, "雑音端子電圧"))
