"""Retired code still takes what today's use cases give it."""

from datetime import date
from importlib import import_module
from typing import get_args

import pytest

from service.models.feed import EventCause, News
from service.rules.holds.reasons import Cause

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_released_teller_has_a_title_for_every_cause_of_an_event(language):
    teller = import_module("service.notify.digest.telling").Teller(language)
    causes = set(get_args(EventCause)) - {"calendar"}  # which is told by its type
    events = [
        News(type="correction", cause=cause, day=date(2026, 1, 5), summary="", editions=[], products=[])
        for cause in causes
    ]
    assert len({teller.event(event) for event in events}) == len(causes)


def test_the_released_catalogue_has_words_and_a_mend_for_every_cause_of_a_hold():
    keys = {f"{group}.{cause}" for group in ("cause", "mend") for cause in get_args(Cause)}
    assert keys - set(import_module("service.web.words").catalogue().messages) == set()
