import pkgutil
import re
from importlib import import_module

import ingest
from ingest.notation.patterns import _Deferred, regex


def test_a_pattern_keeps_its_flags():
    assert regex("amd([0-9])", re.I).findall("Amd1+AMD2") == ["1", "2"]


def test_every_deferred_pattern_compiles():
    modules = [import_module(module.name) for module in pkgutil.walk_packages(ingest.__path__, "ingest.")]
    patterns = [value for module in modules for value in vars(module).values() if isinstance(value, _Deferred)]
    assert patterns
    for pattern in patterns:
        re.compile(pattern.pattern)
