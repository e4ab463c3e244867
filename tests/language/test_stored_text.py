"""Messages keep their Japanese once stored, and so does what the first release stored in English only."""

import json
import warnings
from datetime import date
from importlib import import_module

import pytest

from ingest.blocks import Problem
from ingest.messages import Key, Message
from service.language import show
from service.language.catalogue import translations
from service.models.editions import FieldChange
from service.models.released_text import FORMS, upgrade_changes, upgraded
from service.models.stored import dump_text, load_stored, load_text
from service.rules.revisions import field_and_day, texts_and_days


def test_every_released_form_is_a_key_of_the_catalogue():
    assert [form for form in FORMS if Key(form) not in translations("ja")] == []


def test_a_problem_stored_in_english_gets_its_japanese():
    problem = load_stored(Problem, json.dumps({"message": "J1(H20) is (略) on one side only."}))
    assert problem.message == "J1(H20) is (略) on one side only."
    assert show(problem.message, "ja") == "J1(H20) は片方の欄だけが（略）になっています。"


@pytest.mark.parametrize("text", ["Something else.", "The line cites no standard. More.", "x" * 2000 + FORMS[3][5:]])
def test_other_text_stays_plain(text):
    assert type(upgraded(text)) is str and load_text(dump_text(text)) == text


def test_a_column_keeps_a_message():
    message = Message("Usable from {valid_from}.", valid_from=date(2026, 6, 1))
    assert dump_text(str.__str__(message)) == "Usable from 2026-06-01."
    assert show(load_text(dump_text(message)), "ja") == "2026年6月1日から使用できます。"
    assert show(load_text("The line cites no standard."), "ja") == "規格の記載がありません。"


def test_the_days_of_a_released_event_are_given_back():
    change = FieldChange(field="earlier_texts before 2026-06-01", old=None, new="A until 2027-01-31; B until None")
    before = change.model_dump_json()
    upgrade_changes([change])
    assert change.model_dump_json() == before
    assert field_and_day(change.field) == ("earlier_texts", date(2026, 6, 1))
    assert texts_and_days(change.new) == [("A", date(2027, 1, 31)), ("B", None)]


def test_the_released_reworded_still_translates():
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        released = import_module("service.web.sentences")
    both = "Usable from 2026-06-01. Its first day is not known."
    assert released.reworded(both, "ja") == "2026年6月1日から使用できます。開始日は不明です。"
    assert released.reworded("Usable from 2026-06-01. Something new.", "ja") is None
    assert released.reworded("Usable from 2026-13-45.", "ja") == "2026-13-45から使用できます。"
    assert released.reworded(f"Condition: {'x' * 10}", "ja") == f"条件：{'x' * 10}"
    assert released.reworded(f"Condition: {'x' * released.LONGEST_TEXT}", "ja") is None
