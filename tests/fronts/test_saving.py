"""What a command does to a path that already exists."""

import os


def test_a_pipe_is_not_replaced_by_a_file(denan, tmp_path):
    os.mkfifo(pipe := tmp_path / "answer.csv")
    for arguments in (["applies", "--output"], ["export"]):
        run = denan(*arguments, pipe)
        assert (run.status, "a pipe or a device" in run.err, pipe.is_fifo()) == (1, True, True)


def test_a_link_is_written_through(denan, tmp_path):
    (shared := tmp_path / "shared.csv").write_text("old")
    (link := tmp_path / "answer.csv").symlink_to(shared)
    assert denan("applies", "J60335-1", "--output", link).status == 0
    assert (link.is_symlink(), "J60335-1(H27)" in shared.read_text(encoding="utf-8")) == (True, True)


def test_an_export_never_replaces_the_ledger(denan, home):
    run = denan("export", home / "ledger.sqlite3")
    assert (run.status, "own database" in run.err, denan("verify").status) == (1, True, 0)


def test_a_name_too_long_is_one_line(denan, tmp_path):
    (items := tmp_path / "items.csv").write_text("sku,standard\nA,J60335-1(H27)\n")
    run = denan("check", items, "--output", tmp_path / f"{'a' * 300}.csv")
    assert (run.status, run.err.endswith("File name too long.\n"), run.err.count("\n")) == (1, True, 1)
