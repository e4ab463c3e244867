import pytest


@pytest.mark.parametrize(
    "content", ["SKU,規格,Part 2\nA,J60335-1(H27),J60335-2-2(H20)\n", "SKU,規格,版\nB,J55014-1,H20\n"]
)
def test_a_list_read_only_in_part_does_not_pass(denan, tmp_path, content):
    (path := tmp_path / "list.csv").write_text(content, encoding="utf-8")
    run = denan("check", path, "--fail-on", "expired", "--json")
    assert (run.status, run.json["partial"]) == (1, True)
    assert denan("check", path, "--fail-on", "expired", "--standard-column", "規格").status == 0
