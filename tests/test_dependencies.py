"""What `make test-lowest` rests on: each library that the product imports is declared, with a lower bound."""

import ast
import subprocess
import sys
from importlib.metadata import packages_distributions

from packaging.utils import canonicalize_name
from packaging.version import Version

from tests.support.corpus import ROOT

OWN = ("ingest", "service", "denan_compat", "migrations")
PINNED_BY_ANOTHER = {"pydantic_core"}  # pydantic names its exact version


def versions(lines):
    return {canonicalize_name(name): Version(version) for name, version in (line.split("==") for line in lines)}


def lower_bounds():
    return versions(subprocess.check_output([sys.executable, ROOT / ".ci/versions.py", "lowest"], text=True).split())


def imported(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


def test_every_imported_library_is_declared():
    modules = {name for folder in OWN for path in (ROOT / folder).rglob("*.py") for name in imported(path)}
    libraries = {name.partition(".")[0] for name in modules} - {*OWN, *sys.stdlib_module_names, *PINNED_BY_ANOTHER}
    declared, providers = set(lower_bounds()), packages_distributions()
    assert "fastapi" in libraries
    assert {name for name in libraries if declared.isdisjoint(map(canonicalize_name, providers[name]))} == set()


def test_every_dependency_is_pinned_at_or_above_its_lower_bound():
    pins = versions((ROOT / "constraints.txt").read_text(encoding="utf-8").split())
    assert [name for name, bound in lower_bounds().items() if name not in pins or pins[name] < bound] == []
