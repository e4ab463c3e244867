import pytest

from service.cli.proposals_and_texts import show_documents
from service.usecases.proposals_and_texts import attached_documents
from tests.proposals_and_texts.samples import as_text, sheet, standard
from tests.support.madeup import record


def attached(tracker, *numbers):
    return attached_documents(tracker.ledger.timeline(), numbers)


@pytest.mark.parametrize(
    ("name", "basis", "expected"),
    [
        ("J55015(H20)", "CISPR 15(2013)", [("J55015(H20)", "exact")]),
        (None, "CISPR 15 第8版(2013)", [("J55015(H29)", "suggested")]),
        ("J55015", "CISPR 15(2013)", [("J55015(H29)", "suggested")]),
        (None, "CISPR 15(1996)", [(None, "suggested")]),
        ("J55015", "CISPR 15", [(None, "exact")]),
        (None, "CISPR 150(2013)", []),
        ("J59999(H30)", "CISPR 15(2013)", []),
    ],
)
def test_a_text_is_attached_by_its_number_or_else_its_basis(tracker, name, basis, expected):
    record(tracker, as_text(standard(name, basis)))
    assert [(one.edition, one.match) for one in attached(tracker, "J55015")] == expected


def test_numbers_that_the_ledger_does_not_list(empty, capsys):
    record(empty, as_text(sheet()))
    record(empty, as_text(standard()))
    found = attached(empty, "J59999", "J59998")
    assert sorted((one.number, one.kind, one.relation) for one in found) == [
        ("J59998", "proposal", "replaces"),
        ("J59999", "proposal", "about"),
        ("J59999", "standard_text", "about"),
    ]
    assert attached(empty, "J5999") == []
    show_documents(found)
    shown = capsys.readouterr().out
    assert all(words in shown for words in ("Proposal to replace J59998(H20)", "18 months", "1 deviation in 附属書ZB"))


def test_extract_prints_a_sheet(denan, tmp_path):
    (path := tmp_path / "sheet.txt").write_bytes(as_text(sheet()))
    assert "第十八条 雑音の強さ (箇条4)" in denan("extract", path).out
