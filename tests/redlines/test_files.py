import pytest

from tests.support import madeup
from tests.support.corpus import corpus_file
from tests.support.madeup_clauses import BODY, appendix, edited

LATER = appendix(edited(BODY, "18GHz", "1GHz"), rule="J55011")


@pytest.fixture
def pair(tmp_path):
    def write(old, new):
        (tmp_path / "old.html").write_bytes(old)
        (tmp_path / "new.html").write_bytes(new)
        return tmp_path / "old.html", tmp_path / "new.html"

    return write


def test_two_files_are_compared_without_a_ledger(denan, pair, home):
    run = denan("diff", *pair(appendix(), LATER))
    assert "周波数が[-18GHz-]{+1GHz+}以下" in run.out
    assert "changes in 1 product row, 1 clause" in run.out
    assert not home.exists()


def test_the_route_needs_a_token_and_gives_what_the_command_prints(client, auth, tracker, denan, pair):
    files = {"new": ("new.html", LATER), "old": ("old.html", appendix())}
    assert client.post("/v1/diffs", files=files).status_code == 401
    version = tracker.ledger.timeline().version
    answer = client.post("/v1/diffs", files=files, headers=auth).json()
    assert answer == denan("diff", *pair(appendix(), LATER), "--json").json
    assert [(one["old"], one["new"]) for one in answer["products"]] == [(["2"], ["J55011"])]
    assert "<u>1GHz</u>" in client.post("/v1/diffs/table", files=files, headers=auth).text
    assert tracker.ledger.timeline().version == version


def test_the_route_refuses_unnamed_and_unreadable_files(client, auth):
    unnamed = client.post("/v1/diffs", files=[("file", ("a", LATER)), ("file", ("b", LATER))], headers=auth)
    assert "`old` and `new`" in unnamed.json()["detail"]
    assert client.post("/v1/diffs", content=LATER, headers=auth).status_code == 422
    empty = client.post("/v1/diffs", files={"old": ("a.txt", b""), "new": ("b", LATER)}, headers=auth)
    assert empty.json()["detail"].startswith("a.txt: ")


def test_rows_of_full_tables(denan, pair):
    kept, ended, gone, come = (madeup.row(f"J6000{n}(H20)") for n in range(4))
    files = pair(madeup.table([kept, ended, gone]), madeup.table([kept, madeup.ending(ended, "2030-01-31"), come]))
    found = denan("diff", *files, "--json").json["changes"]
    assert [(one["action"], one["id"]) for one in found] == [
        ("change", ended[0]),
        ("add", come[0]),
        ("remove", gone[0]),
    ]


def test_plain_texts_are_compared_clause_by_clause(denan, pair):
    texts = (f"1 適用範囲\n\nこの架空の規格は、{volts}以下の機器に適用する。\n".encode() for volts in ("250V", "300V"))
    assert "[-250V-]{+300V+}" in denan("diff", *pair(*texts)).out


def test_only_the_appendix_that_both_files_hold_is_compared(denan):
    answer = denan("diff", corpus_file("text/2022-08-31*"), corpus_file("typeset/*table12.pdf"), "--json").json
    assert (answer["appendices"], answer["products"]) == ([12], [])
    assert all(one["id"].startswith("別表第十二") for one in answer["clauses"])
    assert answer["changes"] == []
    assert "holds 別表第十 in full" in answer["notes"][0]


def test_refusals_name_their_cause(denan, pair):
    old, new = pair(appendix(), madeup.table([madeup.row("J60000(H20)")]))
    assert "no appendix in common" in denan("diff", old, new).err
    assert "absent.pdf cannot be read" in denan("diff", old, "absent.pdf").err
    assert "one of the files compared" in denan("diff", old, old, "--output", old).err
    assert old.read_bytes() == appendix()
    assert denan("diff", old, old, "--output", "table.pdf").status == 2


def test_two_days_can_be_saved_as_a_spreadsheet(denan, tmp_path):
    assert denan("diff", "2022-08-30", "2022-08-31", "--output", tmp_path / "diff.csv").status == 0
    assert "J60335-2-2(2022)" in (tmp_path / "diff.csv").read_text(encoding="utf-8-sig")
