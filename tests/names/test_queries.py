import re
from pathlib import Path

import pytest
import yaml

from service.ledger.vocabulary import vocabulary
from service.rules.names import NameIndex

CASES = yaml.safe_load(Path(__file__).with_name("queries.yaml").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def index(printed, titles):
    return NameIndex(printed, titles, vocabulary())


def label(product):
    return f"{product.name}({re.sub('、.*', '…', product.detail)})" if product.detail else product.name


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["query"])
def test_query(index, case):
    match = index.find(case["query"])
    assert [(label(product), fit) for product, fit in match.products] == [
        (name, case.get("fit", "suggested")) for name in case["products"]
    ]
    assert next(iter(match.safety), None) == case["safety"]
    if "suggests" in case:
        assert case["suggests"] in match.suggestions


def test_every_printed_name_and_group_finds_itself(index, printed):
    assert len(printed) > 350
    for product in printed:
        for name in filter(None, [product.name, product.group]):
            assert (product, "exact") in index.find(name).products


def test_every_kind_finds_itself_alone(index, printed):
    for product in (product for product in printed if product.detail):
        for form in ("{} {}", "{}({})", "{}（{}）", "{}, {}", "{}、{}"):
            assert index.find(form.format(product.name, product.detail)).products == [(product, "exact")]


def test_every_alias_finds_its_product_or_its_standard(index):
    for term in vocabulary().terms:
        rows = {row for name in (term.name, *term.under) for row, _ in index.find(name).products}
        for alias in term.aliases:
            match = index.find(alias)
            assert rows <= {row for row, _ in match.products}, alias
            assert set(term.safety[:1]) <= set(match.safety), alias


def test_no_standards_number_is_a_product(index, titles):
    assert [number for number in titles if index.find(number).products or index.find(number).safety] == []


def test_every_printed_name_has_english_and_chinese(printed):
    for name in {name for product in printed for name in (product.name, product.group) if name}:
        term = vocabulary().term(name)
        assert term and term.printed and term.english and term.chinese, name


def test_a_name_is_marked_printed_only_if_it_is(index):
    for term in vocabulary().terms:
        fits = {fit for _, fit in index.find(term.name).products}
        assert (fits == {"exact"}) == term.printed, term.name
