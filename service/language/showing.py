"""Shows a message in a language. Babel and the catalogue are loaded only once they are needed."""

from collections.abc import Iterable
from datetime import date, datetime
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter
from typing import Literal

from ingest.messages import DATE_STYLES, JOINED, Key, Message
from service.language.catalogue import Language
from service.language.dates import date_words, long_date, moment_words

LOCALES = Path(__file__).with_name("locales")
Style = Literal["plain", "prose", "page"]


def show(text: str, language: Language, style: Style = "plain") -> str:
    """What is not a message stays as it is, and so does `plain` English, which has ISO dates.

    `prose` writes English dates in words too. `page` does that, and takes a message's `on_page` wording.
    """
    if not isinstance(text, Message) or (language == "en" and style == "plain"):
        return text
    values = text.values
    if style == "page" and "on_page" in values:
        return show(values["on_page"], language, style)
    try:
        if text.key == JOINED:
            separator, *parts = (show(part, language, style) for part in (values["separator"], *values["parts"]))
            return _join(parts, separator, language)
        form = translations(language).get(text.key) or text.key.english(values)
        return "".join(
            literal + ("" if name is None else _value(values[name], spec or "", conversion, language, style))
            for literal, name, spec, conversion in _parsed(form)
        )
    except (KeyError, TypeError, ValueError):  # a stored message whose values do not fit its key
        return text


def list_words(names: Iterable[str], language: Language) -> str:
    """A, B, C or A、B、C."""
    from babel.lists import format_list

    return format_list(list(names), "unit" if language == "en" else "standard", language)


@cache
def translations(language: Language) -> dict[Key, str]:
    return {key: form for file in sorted((LOCALES / language).glob("*.po")) for key, form in entries(file) if form}


def entries(file: Path) -> list[tuple[Key, str]]:
    """Of one .po file. Japanese has one form for every count."""
    from babel.messages.pofile import read_po

    with file.open("rb") as opened:
        found = [entry for entry in read_po(opened, abort_invalid=True) if entry.id]
    return [
        (Key(entry.id, None, entry.context), str(entry.string))
        if isinstance(entry.id, str)
        else (Key(entry.id[0], entry.id[1], entry.context), (entry.string or [""])[0])
        for entry in found
    ]


@lru_cache(maxsize=4096)
def _parsed(form: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(form))


def _value(value: object, spec: str, conversion: str | None, language: Language, style: Style) -> str:
    if isinstance(value, tuple):
        return list_words((_value(inner, spec, conversion, language, style) for inner in value), language)
    if isinstance(value, datetime) and spec != "iso":
        return moment_words(value, language)
    if isinstance(value, date) and spec != "iso":
        return (long_date if spec.startswith("long") else date_words)(value, language, era=spec.endswith("era"))
    value = show(value, language, style) if isinstance(value, str) else value
    return format(repr(value) if conversion == "r" else value, "" if spec in DATE_STYLES else spec)


def _join(parts: list[str], separator: str, language: Language) -> str:
    """No space follows a Japanese full stop."""
    tight = language == "ja" and separator == " "
    return "".join([*(part if tight and part.endswith("。") else part + separator for part in parts[:-1]), *parts[-1:]])
