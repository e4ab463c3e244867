"""docs/python.md names all that the two packages export, and its examples run."""

import doctest
import re

import pytest

import ingest
import service
from tests.support.corpus import ROOT

PAGE = ROOT / "docs" / "python.md"


@pytest.mark.parametrize("package", [service, ingest])
def test_the_page_lists_the_exports(package):
    table = re.search(rf"From `{package.__name__}`.*?\n\n", PAGE.read_text(encoding="utf-8"), re.DOTALL)[0]
    listed = [name for row in table.splitlines()[2:-1] for name in re.findall(r"`(\w+)`", row.split("|")[1])]
    assert sorted(listed) == sorted(package.__all__)
    assert all(callable(getattr(package, name)) for name in listed)


def test_the_examples():
    failed, tried = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8", optionflags=doctest.ELLIPSIS)
    assert (failed, tried > 10) == (0, True)
