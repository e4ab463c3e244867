"""A notice's cover, and which files hold a notice of ours. All are made up."""

import pytest

from ingest.extraction import extract
from tests.parsers.reading import NEW, OLD, PAIRS, faults, read
from tests.support import madeup
from tests.support.madeup import ending, notice


@pytest.mark.parametrize(
    ("clause", "until", "basis"),
    [("", None, None),
     ("ただし、令和8年5月31日までは、なお従前の例によることができる。", "2026-05-31", "stated"),
     ("ただし、適用の日から3年は、なお従前の例によることができる。", "2027-05-31", "computed"),
     ("ただし、施行から一年間は、なお従前の例によることができる。", "2025-05-31", "computed"),
     ("ただし、令和6年6月1日から1年6か月間は、なお従前の例による。", "2025-11-30", "computed")],
)  # fmt: skip
def test_the_cover(clause, until, basis):
    found = read(
        notice("2024-06-01", PAIRS, number="２０２４０５２０保局第１号", promulgated="2024-05-31", clause=clause)
    )
    assert found.notice.model_dump(mode="json", exclude={"title"}) == {
        "number": "20240520保局第1号", "promulgated": "2024-05-31", "effective": "2024-06-01",
        "transition_until": until, "transition_basis": basis, "appendices": [12],
    }  # fmt: skip
    assert [(change.action, change.id) for change in found.changes] == [("add", NEW[0]), ("change", OLD[0])]
    assert not faults(found)


@pytest.mark.parametrize("order", [1, -1])
def test_one_file_with_a_table_and_a_notice(order):
    parts = [madeup.table([NEW, ending(OLD, "2027-05-31")]), notice("2024-06-01", PAIRS)]
    found = read(b"\n".join(parts[::order]))
    assert (len(found.standards), len(found.changes), faults(found)) == (2, 2, "")


def test_a_notice_on_another_law_states_nothing_of_ours():
    content = "保医発0305第1号\n\n令和6年3月5日\n\n架空の一部改正について\n\n改正後\t改正前\n<u>甲</u>とする。\t<u>乙</u>とする。\n".encode()
    extraction = extract(content)
    assert (extraction.kind, extraction.notice.number, extraction.statements) == ("amendment", "保医発0305第1号", ())


def test_j_numbers_in_another_ministrys_notice_are_not_ours():
    head = "薬生発0305第1号\n\n令和6年3月5日\n\n改正後\t\t\t\t現 行\t\t\t\n" + "\t".join(
        ["基準番号", "表題", "本文", "備考"] * 2
    )
    assert read((head + "\n" + "\t".join([*madeup.REMOVED, *OLD])).encode()).changes == []


@pytest.mark.parametrize(
    ("printed", "draft"),
    [("経 済 産 業 省", "（案）"), ("経 済 産 業 省", "案"), ("経 済 産 業 省", "【案】"), ("一部改正について", "一部改正案について")],
)  # fmt: skip
def test_a_numbered_draft_is_no_notice_yet(printed, draft):
    assert "draft" in faults(read(notice("2024-06-01", PAIRS).replace(printed.encode(), draft.encode())))


def test_a_cited_number_that_wraps_onto_its_own_line_opens_no_notice():
    content = notice("2024-06-01", PAIRS).decode().replace("20130605商局第3号", "\n\n20130605商局第3号\n\n")
    found = read(content.encode())
    assert (found.notice.number, len(found.changes), faults(found)) == ("20240601保局第99号", 2, "")


@pytest.mark.parametrize("comparison", ["", "改正後\t改正前\n<u>甲</u>とする。\t<u>乙</u>とする。\n"])
def test_a_cover_with_no_number_keeps_its_dates(comparison):
    letter = "事務連絡\n\n架空の一部改正について\n\nこの改正は、令和6年4月1日から適用する。\n\n"
    cover = extract((letter + comparison).encode()).notice
    assert (cover.number, str(cover.effective)) == (None, "2024-04-01")
