import re

import pytest
from rich.cells import cell_len

from service.cli.tables import table

HEADS = ["Product", "Empty", "Radio noise", "Status"]
ROWS = [
    [
        "その他の放電灯器具(マグネトロンを使用しないもの)",
        None,
        "chapter 2, which sends it on to J55011(H27)",
        "current",
    ],
    ["電気スタンド", None, "J60335-2-21(2019)", "transitional until 2025-08-30 (computed), 10 days left"],
]


@pytest.mark.parametrize("width", [30, 50, 80, 85, 90, 100, 120, 240])
def test_no_width_drops_a_column_or_breaks_a_number(capsys, monkeypatch, width):
    monkeypatch.setattr("service.cli.output.PIPE_WIDTH", width)
    table(HEADS, ROWS)
    out = capsys.readouterr().out
    assert {word for row in ROWS for cell in row if cell for word in cell.split()} <= set(out.split())
    assert "Empty" not in out
    if width >= 85:
        assert re.search(r"Product +Radio noise +Status", out)
        assert max(map(cell_len, out.splitlines())) <= width
    else:
        assert "Product: 電気スタンド\n  Radio noise: J60335-2-21(2019)\n" in out
