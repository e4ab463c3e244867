"""Use service.language.show, on the message itself."""

import re
import tomllib
from contextlib import suppress
from datetime import date
from functools import cache
from pathlib import Path
from string import Formatter

from service.language import LANGUAGES, Language, date_words, show
from service.language.terms import NONE

__all__ = ["LONGEST_TEXT", "reworded"]

LONGEST_TEXT = 3000  # the patterns backtrack, and a message may quote what a user sent
_ISO_DAY = "[0-9]{4}-[0-9]{2}-[0-9]{2}"


def reworded(text: str, language: Language) -> str | None:
    """None unless sentences.toml knows every sentence, so that nothing is ever dropped or half translated."""
    if len(text) > LONGEST_TEXT:
        return None
    parts, rest = [], text
    while rest:
        found = next(((m, pair) for form, pair in _sentences() if (m := form.match(rest))), None)
        if found is None:
            return None
        match, pair = found
        values = {name: _value(name, value, language) for name, value in match.groupdict().items()}
        parts.append(pair[LANGUAGES.index(language)].format_map(values))
        rest = rest[match.end() :]
        parts.append({"en": "; ", "ja": "、"}[language] if rest.startswith(";") else " " * (language == "en"))
        rest = rest.lstrip("; ")
    return "".join(parts).strip()


def _value(name: str, value: str, language: Language) -> str:
    if name.startswith("day"):
        with suppress(ValueError):
            return date_words(date.fromisoformat(value), language, era=False)
    if name in ("printed", "known") and value == "none":
        return show(NONE, language)
    return (reworded(value, language) or value) if name == "why" else value


@cache
def _sentences() -> list[tuple[re.Pattern[str], tuple[str, str]]]:
    known = tomllib.loads(Path(__file__).with_name("sentences.toml").read_text(encoding="utf-8"))
    pairs = {form: (form, said) if isinstance(said, str) else (said[0], said[1]) for form, said in known.items()}
    return [(_pattern(form), pair) for form, pair in pairs.items()]


def _pattern(form: str) -> re.Pattern[str]:
    body = "".join(
        re.escape(literal) + (f"(?P<{name}>{_ISO_DAY if name.startswith('day') else '.+?'})" if name else "")
        for literal, name, _, _ in Formatter().parse(form)
    )
    # A sentence ends before a space. A phrase ends before a semicolon, or takes the full stop of its sentence along.
    end = "$" if form.endswith("{why}") else "(?= |$)" if form[-1] in ".?" else r"(?:(?=; )|\.?$)"
    return re.compile(body + end)
