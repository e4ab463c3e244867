"""Patterns arrive here as a Windows shell hands them over: as typed."""

from pathlib import Path

import pytest

from service.cli.files import expand_wildcards
from tests.support import madeup

NAMES = ["b.txt", "a.txt", "a[1].txt", "a1.txt", ".hidden.txt", "c.csv", "[2026] 通達/d.txt", "folder.txt/e.csv"]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    for name in NAMES:
        path = tmp_path / "files" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{madeup.MARK}\n\n{name}\n", encoding="utf-8")
    monkeypatch.chdir(tmp_path / "files")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (["*.txt"], ["a.txt", "a1.txt", "a[1].txt", "b.txt"]),
        (["c.csv", "?.txt"], ["c.csv", "a.txt", "b.txt"]),
        (["a[1].txt"], ["a[1].txt"]),
        (["a[1].*"], ["a[1].txt"]),
        (["[2026] 通達/*.txt"], ["[2026] 通達/d.txt"]),
        (["*/*.csv"], ["folder.txt/e.csv"]),
        (["[ab].txt", "~", "%TEMP%", "$HOME"], ["[ab].txt", "~", "%TEMP%", "$HOME"]),
    ],
)
def test_only_star_and_question_mark_are_expanded(typed, meant):
    assert expand_wildcards([Path(name) for name in typed]) == [Path(name) for name in meant]


def test_a_name_that_exists_is_no_pattern():
    Path("?.txt").touch()
    assert expand_wildcards([Path("?.txt")]) == [Path("?.txt")]


def test_ingest_takes_every_file_that_matches(empty, denan):
    run = denan("ingest", Path.cwd() / "?.txt", "--json")
    assert [document["name"] for document in run.json["documents"]] == ["a.txt", "b.txt"]


def test_a_pattern_that_matches_nothing_is_named_and_nothing_is_stored(empty, denan):
    run = denan("ingest", "a.txt", "*.pdf")
    assert (run.status, run.err) == (1, "denan: No file matches *.pdf.\n")
    assert "a.txt" not in denan("review", "list", "--all").out
