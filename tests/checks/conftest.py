import json
from datetime import date

import pytest

from ingest.lists.columns import Hints
from ingest.lists.items import read_list
from service.usecases.check import check_list
from service.usecases.reports import report_json

MADE_UP_LIST = """品番,品名,適用規格,製造日
001,扇風機,J60065(2019),
002,掃除機,JIS C 9335-2-2:2004、J60335-1(H27),
003,カプラ,J60320-2-2(H21),
004,掃除機,J60335-2-2,
=1+1,掃除機,J60335-2-2(H20),令和7年8月30日
006,掃除機,J60335-2-2(H20),01/02/2024
"""


@pytest.fixture
def listed(tmp_path):
    path = tmp_path / "list.csv"
    path.write_bytes(MADE_UP_LIST.encode("cp932"))
    return path


@pytest.fixture
def judge(tracker):
    """The line that one citation gives on one day."""

    def run(cited, on):
        found = read_list(json.dumps([{"sku": "A", "standard": cited}]).encode(), Hints())
        report = check_list(tracker.ledger.timeline(), found, date.fromisoformat(on), tracker.today())
        (line,) = json.loads("".join(report_json(report)))["lines"]
        return line

    return run
