import os

import pytest

from tests.support.madeup import notice, row

NOTICE = notice("2026-06-01", [(row("J60002(2026)"), None)])


@pytest.fixture(autouse=True)
def folder(site, tmp_path, monkeypatch):
    (path := tmp_path / "in box").mkdir()
    monkeypatch.setenv("DENAN_WATCH_FOLDERS", str(path))
    monkeypatch.delenv("DENAN_WATCH_PAGES")
    return path


def test_each_file_is_read_once_and_scratch_files_never(any_database, folder, look, reads):
    for name in ("通達 #1?.txt", ".hidden", "~$lock.docx", "next.pdf.crdownload", "Thumbs.db"):
        (folder / name).write_bytes(NOTICE)
    (folder / "sub").mkdir()
    assert [one.name for one in look().sources[0].documents] == ["通達 #1?.txt"]
    assert (look().result, len(reads)) == ("unchanged", 1)


def test_a_file_that_is_still_growing_waits_for_the_next_run(folder, look, reads):
    (path := folder / "n.txt").write_bytes(NOTICE[:200])
    first = look(wait=lambda _: path.write_bytes(NOTICE))
    assert (first.result, first.sources[0].waiting, reads) == ("waiting", [str(path)], [])
    assert (look().result, reads) == ("changed", [NOTICE])


def test_a_bad_file_shows_until_it_is_mended(folder, look, reads):
    (folder / "n.txt").write_bytes(b"")
    assert ([look().result, look().result], len(reads)) == (["could_not_check"] * 2, 1)
    (folder / "n.txt").write_bytes(NOTICE)
    assert look().result == "changed"


def test_a_name_in_shift_jis_is_kept(any_database, folder, look):
    (folder / os.fsdecode("通達.txt".encode("cp932"))).write_bytes(NOTICE)
    assert look().sources[0].documents[0].name == "通達.txt"
