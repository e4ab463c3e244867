"""A message is English text that keeps its key and values, wherever it goes."""

import copy
import hashlib
import json
import pickle
import subprocess
import sys
from datetime import UTC, date, datetime
from pathlib import Path

import pytest

from ingest.blocks import Problem
from ingest.messages import Key, Message, joined
from service.errors import Refused, naming
from service.language import show, showing
from service.language.reported import with_reports
from service.language.summary import editions_summary, products_summary
from service.ledger import codec
from service.models.checks import Layout
from service.models.problems import problem_of
from service.models.stored import dump_stored, load_stored
from service.usecases.applies import applies
from tests.language.extraction import faults, project_faults
from tests.support.corpus import ROOT

DAY = date(2025, 8, 30)
JAPANESE = {
    Key("{row} ends on {day}."): "{row}は{day:era}まで。",
    Key("{count} row", "{count} rows"): "{count}行",
    Key("Give it."): "入力してください。",
    Key("Open", None, "verb"): "開く",
    Key("{file}: {why}"): "{file}：{why}",
}


@pytest.fixture
def ending(monkeypatch):
    monkeypatch.setattr(showing, "translations", lambda language: JAPANESE if language == "ja" else {})
    return Message("{row} ends on {day}.", row=["{day}", "%s"], day=DAY)


def test_the_catalogue_is_whole():
    assert project_faults() == [], "python -m tests.language.extraction prints what to add"


def test_english_is_the_text_and_users_braces_are_only_values(ending):
    assert ending == show(ending, "en") == "{day}, %s ends on 2025-08-30."
    assert show(ending, "en", "prose") == "{day}, %s ends on 30 Aug 2025."
    assert show(ending, "ja") == "{day}、%sは2025年（令和7年）8月30日まで。"
    assert show("{row} ends on {day}.", "ja") == "{row} ends on {day}."


def test_plurals_contexts_and_formats(ending):
    rows = [Message("{count} row", "{count} rows", count=count) for count in (0, 1, 2)]
    assert rows == ["0 rows", "1 row", "2 rows"] and show(rows[2], "ja") == "2行"
    assert [show(Message("Open", context=context), "ja") for context in ("verb", None)] == ["開く", "Open"]
    mixed = Message("{a!r} {b:,} {day:long} {day:iso} {path}", a="x", b=1000, day=DAY, path=Path("p"))
    assert mixed == "'x' 1,000 2025-08-30 2025-08-30 p"
    assert show(mixed, "en", "prose") == "'x' 1,000 30 August 2025 2025-08-30 p"


def test_a_page_may_word_it_otherwise(ending):
    message = joined([Message("Give --day.", on_page=Message("Give it.")), ending, "Plain.", "More."])
    assert show(message, "en", "prose").startswith("Give --day. {day}")
    assert show(message, "ja", "page") == "入力してください。{day}、%sは2025年（令和7年）8月30日まで。Plain. More."


@pytest.mark.parametrize(
    "journey",
    [
        copy.deepcopy,
        lambda message: str(pickle.loads(pickle.dumps(Refused(message)))),
        lambda message: problem_of(Refused(message)).detail,
        lambda message: Layout(columns=[], notes=[message]).model_copy(deep=True).notes[0],
        lambda message: load_stored(Layout, dump_stored(Layout(columns=[], notes=["Plain.", message]))).notes[1],
        lambda message: codec.from_line(codec.to_line(Problem(message))).message,
    ],
)
def test_a_message_survives(ending, journey):
    message = joined([ending, Message("{at}", at=datetime(2025, 1, 1, tzinfo=UTC))], "; ")
    assert (journey(message), show(journey(message), "ja")) == (message, show(message, "ja"))
    assert show(message, "ja").endswith("まで。; 2025年（令和7年）1月1日 09:00")


def test_naming_keeps_the_message(ending):
    with pytest.raises(Refused, match=r"^a\{b\}: Give it\.$") as raised, naming(Path("a{b}")):
        raise Refused(Message("Give it."))
    assert show(str(raised.value), "ja") == "a{b}：入力してください。"


def test_public_json_and_digests_hold_only_english(ending):
    assert json.loads(Layout(columns=[], notes=[ending]).model_dump_json())["notes"] == [ending]
    released = f'{{"Problem":{{"message":"{ending}"}}}}'
    assert codec.digest([Problem(ending)]) == hashlib.sha256(released.encode()).hexdigest()
    assert show(codec.from_line(released).message, "ja") == ending


@pytest.mark.parametrize("key", ["{row.__class__}", "{gone}", "{row:d}", "{"])
def test_a_stored_key_that_does_not_fit_gives_the_stored_english(ending, key):
    body = codec.encode(Problem(ending)).replace('["{row} ends on {day}."', f'["{key}"')
    assert show(codec.decode("Problem", body).message, "ja") == ending


@pytest.mark.parametrize(
    ("code", "catalogue", "fault"),
    [
        ('Message("A {x}", x=Message("B", context="c"))', 'msgid "A {x}"\nmsgstr "あ{x}"', 'msgctxt "c"\nmsgid "B"'),
        ("", 'msgid "A"\nmsgstr "あ"', "stale"),
        ('Message("A")', 'msgid "A"\nmsgstr ""', "empty"),
        ('Message("A {x}", x=1)', 'msgid "A {x}"\nmsgstr "あ{y}"', "other placeholders"),
        ('import service.cli.tables; table(["Due", "別表"], [])', "", 'msgid "Due"'),
        ('import service.cli.output; counted(2, "cat")', "", 'msgid_plural "{count:,} cats"'),
        ('Message("A {x}")', 'msgid "A {x}"\nmsgstr "あ{x}"', "no value for ['x']"),
        ('Message(f"A {x}")', "", "must be literals"),
    ],
)
def test_a_fault_in_the_catalogue_is_found(tmp_path, code, catalogue, fault):
    (tmp_path / "a.py").write_text(f"from ingest.messages import Message\n{code}", encoding="utf-8")
    (tmp_path / "a.po").write_text(catalogue, encoding="utf-8")
    [found] = faults([tmp_path / "a.py"], [tmp_path / "a.po"])
    assert fault in found


def test_an_english_command_loads_no_babel(tmp_path, monkeypatch):
    monkeypatch.setenv("DENAN_HOME", str(tmp_path))
    command = [sys.executable, "-X", "importtime", "-m", "service", "applies", "2025-08-30", "J60335-2-2"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert "J60335-2-2(H20)" in done.stdout and "ingest.messages" in done.stderr and "babel" not in done.stderr


def test_the_summary_is_that_of_the_json(tracker):
    for day in (date(2010, 1, 1), date(2015, 10, 8), date(2018, 10, 7), DAY):
        for query in (None, "J60335-2-2", "電気スタンド", "vacuum cleaner", "電気冷蔵庫"):
            found = applies(tracker.ledger.timeline(), day, query)
            by_product = products_summary(found.products, found.editions, day)
            assert found.summary == with_reports(
                by_product if found.products else editions_summary(found.editions, day), found.reported
            )


def test_an_error_takes_the_arguments_of_a_message():
    from ingest.errors import NotationError

    error = pickle.loads(pickle.dumps(NotationError("{text} is not a date: there is no day 0.", text="{x}")))
    assert (str(error), show(str(error), "ja")) == (
        "{x} is not a date: there is no day 0.",
        "{x} は日付ではありません。0日は存在しません。",
    )
    assert [show(str(NotationError("a {user} {0}")), "ja"), str(NotationError("a", 1))] == ["a {user} {0}", "('a', 1)"]
