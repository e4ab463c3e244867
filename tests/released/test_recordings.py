"""The routes, commands, settings and answers of the release are still there, and equal."""

import pytest

from tests.released import bundled, surface
from tests.released.asking import calling
from tests.released.compare import faults, load
from tests.released.corrections import CORRECTIONS

MOST_SHOWN = 30


def assert_as_released(name, answers):
    if found := faults(load(name), answers, name, CORRECTIONS):
        lines = [f"{len(found)} differences from the release. A deliberate one goes into corrections.py.", *found]
        pytest.fail("\n".join(lines[: MOST_SHOWN + 1]), pytrace=False)


def test_openapi(client):
    assert_as_released("openapi", surface.openapi(client.get("/openapi.json").json()))


def test_commands():
    assert_as_released("commands", surface.commands())


def test_settings():
    assert_as_released("settings", surface.settings())


def test_answers_from_the_bundled_facts(home):
    with calling(home, bundled.TODAY, bundled=True) as caller:
        assert_as_released("bundled", caller.ask(bundled.QUESTIONS))
