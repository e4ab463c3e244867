import re

import pytest

from ingest.notation.editions import number_of
from ingest.notation.text import fold
from service.rules.names import ProductName
from service.settings import Settings
from service.tracker import Tracker
from tests.support.corpus import corpus_file

# Spaces that are only line wraps.
WRAPS = re.compile(r"(?<=フィードイン) |(?<=用のエンド) ")


@pytest.fixture(scope="session")
def titles(tmp_path_factory):
    """Of every standard in the bundled ledger."""
    tracker = Tracker(Settings(home=tmp_path_factory.mktemp("home"), database_url=None, bundled=True))
    editions = tracker.ledger.timeline().editions.values()
    tracker.close()
    return {number_of(edition.id): edition.rows[-1].title for edition in editions}


@pytest.fixture(scope="session")
def printed():
    """The rows of 別表第十, read apart from the product's own parser so that neither hides the other's gap."""
    text = corpus_file("text/2022-08-31-amendment-bundle.txt").read_text(encoding="utf-8")
    tables = text.partition("\n1.1 適用章別\n")[2].partition("\n1.2 適用方法")[0]
    products, heads = [ProductName("白熱電球")], []
    for line in WRAPS.sub("", fold(tables)).splitlines():
        if "\t" not in line or line.startswith(("電気用品名等", "政令品名")):
            continue
        heads = line.split("\t")[0].split() or heads
        *groups, last = [cell for cell in line.split("\t")[1:] if cell and not re.match(r"[\dJ]", cell)] or [""]
        if last.startswith("("):
            products += [ProductName(heads[0], None, kind[1:-1]) for kind in last.split()]
        elif last:
            products += [ProductName(name, (groups or heads)[0]) for name in last.split()]
        else:
            products += map(ProductName, heads)
    return products
