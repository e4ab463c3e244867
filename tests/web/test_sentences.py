"""The Japanese for sentences that the use cases write in English. It is keyed on their wording."""

import ast
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest

from service.web.sentences import LONGEST_TEXT, reworded
from tests.web.support import words

ROOT = Path(__file__).parents[2]
HOLE = "\0"
SENTENCE_END = re.compile(r"(?<=[.?]) |(?<=\.)(?=\{\}$)|(?<=^\{\}) (?=[A-Z])")  # a placeholder may hold a sentence
FROM_DATA = {"{name}, a consultancy (no second source)"}  # test_a_source_in_words_is_translated shows it


def shape(text):
    """With one mark for every placeholder, and without the full stop, which is often added elsewhere."""
    return re.sub(r"(\{\w*\})+", HOLE, text).removesuffix(".")


def strings_in(code):
    """A string's sentences count too. An f-string counts whole, and never by its literal parts."""
    nodes = list(ast.walk(ast.parse(code)))
    parts = {id(part) for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values}
    for node in nodes:
        if isinstance(node, ast.JoinedStr):
            text = "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str) and id(node) not in parts:
            text = node.value
        else:
            continue
        yield from map(shape, [text, text.strip(), *SENTENCE_END.split(text)])


def is_written(key, strings):
    """Whether the code has the key as one string, or as strings that fill each other's placeholders."""
    whole = shape(key)
    templates = [one.split(HOLE) for one in strings if HOLE in one and one.strip(HOLE)]
    templates = [one for one in templates if all(literal in whole for literal in one)]
    templates.append(["", ". ", ""])  # sentences are joined in many ways

    @cache
    def writes(text):
        return text in ("", HOLE) or text in strings or any(fills(literals, text) for literals in templates)

    def fills(literals, text):
        first, *rest = literals
        if not rest or not text.startswith(first):
            return not rest and text == first
        ends = [end for end in range(len(first), len(text) + 1) if text.startswith(rest[0], end)]
        return any(fills(rest, text[end:]) and writes(text[len(first) : end].removesuffix(".")) for end in ends)

    return writes(whole)


def test_every_key_is_a_sentence_that_the_source_writes():
    files = [file for folder in ("ingest", "service") for file in (ROOT / folder).rglob("*.py")]
    strings = {one for file in files for one in strings_in(file.read_text(encoding="utf-8"))}
    keys = tomllib.loads((ROOT / "service/web/sentences.toml").read_text(encoding="utf-8"))
    assert {key for key in keys if not is_written(key, strings)} == FROM_DATA


@pytest.mark.parametrize(
    ("code", "found"),
    [
        ("""f"{row} is {'usable' if a else 'gone'} from {day}." """, True),
        ("""f"{row} is {'valid' if a else 'gone'} from {day}." """, False),
        ("""f"{row} is usable from {day} on." """, False),
        ("""f"Now {row} is usable from {day}." """, False),
    ],
)
def test_a_rewording_is_noticed(code, found):
    assert is_written("{row} is usable from {day}.", set(strings_in(code))) == found


def test_a_sentence_is_translated_whole_or_not_at_all():
    assert (
        reworded("Usable from 2026-06-01. Its first day is not known.", "ja")
        == "2026年6月1日から使用できます。開始日は不明です。"
    )
    assert reworded("Usable from 2026-06-01. Something new.", "ja") is None
    assert reworded("Usable from 2026-13-45.", "ja") == "2026-13-45から使用できます。"


def test_a_very_long_text_is_not_matched_at_all():
    assert reworded(f"Condition: {'x' * 10}", "ja") == f"条件：{'x' * 10}"
    assert reworded(f"Condition: {'x' * LONGEST_TEXT}", "ja") is None


@pytest.mark.parametrize("address", ["/?lang=ja&on=2025-01-01", "/notices?lang=ja"])
def test_a_source_in_words_is_translated(client, address):
    text = words(client.get(address))
    assert "コンサルティング会社 KOUKUSU" in text and "consultancy" not in text
