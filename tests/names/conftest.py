import json
import os
import re
import subprocess
import sys

import pytest

from ingest.notation.text import fold
from service.rules.names import ProductName
from tests.support.corpus import ROOT, corpus_file

# Spaces that are only line wraps.
WRAPS = re.compile(r"(?<=フィードイン) |(?<=用のエンド) ")


@pytest.fixture(scope="session")
def titles(tmp_path_factory):
    """Of every standard in the bundled ledger."""
    home = {"DENAN_HOME": str(tmp_path_factory.mktemp("names"))}
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DENAN_")} | home
    command = [sys.executable, "-m", "service", "applies", "2022-08-31", "--all", "--json"]
    answer = subprocess.run(command, env=environment, cwd=ROOT, capture_output=True, check=True)
    return {edition["id"].partition("(")[0]: edition["title"] for edition in json.loads(answer.stdout)["editions"]}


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
