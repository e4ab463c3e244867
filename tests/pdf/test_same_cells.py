"""Nothing that pdfplumber finds by itself is lost or changed, and the benchmark's check of that can fail."""

import io

import pdfplumber
import pytest

from benchmarks.same_cells import compare
from ingest.extraction import extract
from service.usecases.extract import describe
from tests.support.corpus import corpus_file
from tests.support.pdfs import sides_pdf


def both_readings(data):
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        return [page.extract_tables() for page in pdf.pages], describe(extract(data)).model_dump()


@pytest.mark.parametrize(("name", "cells"), [("h03", 53), ("p03", 87)])
def test_a_real_file_has_every_cell_of_pdfplumbers(name, cells):
    assert compare(*both_readings(corpus_file(f"pdf/{name}*.pdf").read_bytes())) == (cells, [], [])


@pytest.mark.parametrize(
    ("new", "old", "differing", "lost"),
    [
        ("上限\n５Ｗ", "上限\n９Ｗ", [], []),
        ("５Ｗ\n上限", "上限\n９Ｗ", ["new"], []),
        ("上限\n６Ｗ", "上限\n９Ｗ", ["new"], ["new"]),
        ("上限\n５Ｗ", "９Ｗ", ["old"], ["old"]),
        ("上限\n９Ｗ", "上限\n５Ｗ", ["new", "old"], ["new", "old"]),
    ],
    ids=["same", "reordered", "misread", "dropped", "swapped"],
)
def test_the_check_tells_each_kind_of_difference(new, old, differing, lost):
    tables, ours = both_readings(sides_pdf(["上限", "５Ｗ"], ["上限", "９Ｗ"]))
    ours["comparisons"][0]["rows"] = [{"page": 1, "new": new, "old": old}]
    found = compare(tables, ours)
    assert ([cell.side for cell in found.differing], [cell.side for cell in found.lost]) == (differing, lost)
