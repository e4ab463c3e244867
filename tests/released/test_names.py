"""Every public function, class and constant of the release still imports, and takes the calls that it took."""

import inspect
import json
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import denan_compat
from tests.released.names import fields, parameters
from tests.support.corpus import ROOT

RELEASED = json.loads(Path(__file__).with_name("names.json").read_text(encoding="utf-8"))


def refusal(function, released):
    """Why a call that the release took, in its fullest or its barest form, no longer binds."""
    words = released.split()
    star = next((index for index, word in enumerate(words) if word.startswith("*")), len(words))
    positional, keywords = words[:star], [word for word in words[star:] if not word.startswith("*")]
    parameters(function)  # builds a deferred model
    signature = inspect.signature(function)
    try:
        for kept in (lambda word: True, lambda word: not word.endswith("=")):
            names = [word.rstrip("=") for word in positional if kept(word)]
            bound = signature.bind(*names, **{word.rstrip("="): None for word in keywords if kept(word)})
            if moved := [name for name in names if bound.arguments.get(name) != name]:
                return f"{moved[0]} is renamed or in another place"
    except TypeError as error:
        return str(error)
    return None


def broken(module, name, released):
    owner, _, member = name.partition(".")
    if not hasattr(module, owner):
        return "it is gone"
    value = getattr(module, owner)
    if member and member in fields(value):
        return None
    if member and not hasattr(value, member):
        return "it is gone"
    return None if released is None else refusal(getattr(value, member) if member else value, released)


@pytest.mark.cold
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_released_name_takes_its_released_calls():
    faults = {
        f"{module}.{name}": why
        for module, names in RELEASED.items()
        for imported in [import_module(module)]
        for name, released in names.items()
        if (why := broken(imported, name, released))
    }
    assert faults == {}


@pytest.mark.parametrize(
    ("now", "why"),
    [
        (lambda day, query=None, later=None, *, every=False: None, None),
        (lambda day, *, every=False: None, "too many positional arguments"),
        (lambda on, query=None, *, every=False: None, "day is renamed or in another place"),
        (lambda day, query, *, every=False: None, "missing a required argument: 'query'"),
        (lambda day, query=None: None, "got an unexpected keyword argument 'every'"),
    ],
)
def test_a_changed_signature_is_noticed(now, why):
    assert refusal(now, "day query= * every=") == why


def test_a_forwarded_name_warns_at_the_line_that_uses_it():
    program = """
import json, sys, warnings
warned = {}
for module, names in json.load(sys.stdin).items():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        exec(f"from {module} import {', '.join(names)}")
    warned[module] = {f"{one.category.__name__} {one.filename}" for one in caught if module in str(one.message)}
print(json.dumps({module: sorted(found) for module, found in warned.items()}))
"""
    mirrors = sorted(denan_compat._MIRRORS)
    assert set(mirrors) <= set(RELEASED)
    asked = {module: [name for name in RELEASED[module] if "." not in name] or ["__doc__"] for module in mirrors}
    done = subprocess.run(
        [sys.executable, "-c", program], input=json.dumps(asked), text=True, capture_output=True, cwd=ROOT, check=True
    )
    assert json.loads(done.stdout) == {module: ["DeprecationWarning <string>"] for module in mirrors}
