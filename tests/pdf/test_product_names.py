"""Names of products that fill their lines, in tables of 別表第十 that are typeset here."""

import csv
from functools import cache
from itertools import groupby

import pytest

from ingest.extraction import extract
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.parsers.products.statements import parse_product_changes, parse_product_tables
from ingest.products import ListedProduct
from ingest.readers.pdf import read_pdf
from tests.support.corpus import ROOT, corpus_file
from tests.support.pdfs import narrow_table_pdf, sides_pdf

HEAD = ("電気用品名等", "", "適用章別")


def read(rows, ems):
    listed, problems = parse_product_tables(read_pdf(narrow_table_pdf([HEAD, *rows], ems)).blocks)
    return [product.row for product in listed], problems


@pytest.mark.parametrize(
    "names",
    [
        ["チェックライター", "硬貨計数機"],
        ["オーバーヘッド映写機", "ビューワー"],
        ["架空試験用加熱器", "電気架空なべ"],
        ["架空試験用加熱器", "その他の架空品"],
        ["架空ダクトプラグ", "架空ダクトエルボ"],
        ["架空試験研究所用ケーブル"],
        ["架空の試験コンピュータ"],
        ["架空の電源コネクターボディ"],
        ["架空スイッチ", "甲乙丙", "架空スイッチ台", "架空スイッチ箱"],
    ],
    ids="".join,
)
def test_evidence_settles_where_a_name_ends(names):
    rows, problems = read([("\n".join(names), "", "5")], 8)
    assert ([row.name for row in rows], problems) == (names, [])


def test_kinds_that_fill_their_lines_are_parted():
    rows, problems = read([("架空灯", "（甲形架空品）\n（乙種の架空品を使うもの）", "5")], 7)
    assert ([row.detail for row in rows], problems) == (["甲形架空品", "乙種の架空品を使うもの"], [])


@pytest.mark.parametrize("names", [("架空試験ロボット", "空想マスク"), ("チェックライター", "空想マスク")])
def test_a_line_that_nothing_settles_holds_the_document(names):
    _, (problem,) = read([("\n".join(names), "", "5")], 8)
    assert problem.touches_facts
    assert problem.position.page == 1
    assert f"{names[0]} fills its line, so it cannot be told whether {names[1]} is" in problem.message


def test_the_doubt_reaches_a_comparisons_changes():
    def side(rule):
        return [[HEAD, ("架空試験研究所小ロボット\n空想マスク", "", rule)]]

    (comparison,) = find_ruled(read_pdf(sides_pdf(side("<u>7</u>"), side("<u>5</u>"))).blocks)
    _, problems = parse_product_changes(comparison.new, comparison.old, 0)
    assert ["fills its line" in problem.message and problem.touches_facts for problem in problems] == [True, True]


def test_the_known_names_are_those_of_the_bundled_list():
    with (ROOT / "data" / "product-names.csv").open(encoding="utf-8", newline="") as file:
        printed = [row for row in csv.DictReader(file) if row["printed"] == "yes"]
    names = {name.split("(")[0] for row in printed for name in (row["name"], row["spelling"]) if name}
    known = (ROOT / "ingest" / "parsers" / "products" / "known_names.txt").read_text(encoding="utf-8")
    assert set(known.split()) == names


@cache
def products_of_2022():
    statements = extract(corpus_file("text/2022*").read_bytes()).statements
    return [statement.row for statement in statements if isinstance(statement, ListedProduct) and not statement.row.via]


@pytest.mark.parametrize(("ems", "between"), [(7, "\n"), (9, "\n"), (13, "\n"), (11, "　")])
def test_the_rows_of_2022_read_as_their_text_does_at_any_width(ems, between):
    cells = []
    printed = groupby(products_of_2022(), key=lambda row: (row.position, row.groups, row.detail, row.rules))
    for (_, groups, detail, rules), products in printed:
        names = between.join(product.name for product in products)
        columns = (names, f"（{detail}）") if detail else (groups[-1], names) if groups else (names, "")
        cells.append((*columns, "及び".join(rules)))
    rows, problems = read(cells, ems)
    assert {(row.id, row.rules) for row in rows} == {(row.id, row.rules) for row in products_of_2022()}
    assert problems == []
