"""What a short command leaves unloaded."""

import os
import subprocess
import sys

import pytest

from service.settings import Settings
from service.tracker import Tracker

HEAVY = ("alembic", "fastapi", "httpx", "jinja2", "openpyxl", "pdfplumber", "pypdfium2", "ingest.extraction")


@pytest.mark.parametrize("arguments", [("applies", "J60335-1"), ("applies", "電気掃除機"), ("check", "-")])
def test_asking_loads_no_server_migration_or_document_parser(tmp_path, arguments):
    Tracker(Settings(home=tmp_path)).close()
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "service", *arguments],
        input="sku,standard\nA,J60335-1(H27)\n",
        env=os.environ | {"DENAN_HOME": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    loaded = {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}
    assert "sqlmodel" in loaded
    assert loaded.isdisjoint(HEAVY), loaded.intersection(HEAVY)
