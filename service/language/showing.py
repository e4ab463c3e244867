"""Shows a message in a language. Babel and the catalogue are loaded only once they are needed."""

from collections.abc import Iterable
from datetime import date, datetime
from functools import lru_cache
from string import Formatter
from typing import Literal

from ingest.messages import JOINED, STYLES, Message
from service.language.catalogue import Language, translations
from service.language.dates import date_words, long_date, moment_words

_SPELT = dict(enumerate(("No", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine")))
Style = Literal["plain", "prose", "page"]


def show(text: str, language: Language, style: Style = "plain") -> str:
    """Puts a message into a language. Other text stays as it is, and so does `plain` English, which has ISO dates.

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


@lru_cache(maxsize=4096)
def _parsed(form: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(form))


def _value(value: object, spec: str, conversion: str | None, language: Language, style: Style) -> str:
    if isinstance(value, tuple):
        return _listed((_value(inner, spec, conversion, language, style) for inner in value), language)
    if isinstance(value, datetime) and spec != "iso":
        return moment_words(value, language)
    if isinstance(value, date) and spec != "iso":
        return (long_date if spec.startswith("long") else date_words)(value, language, era=spec.endswith("era"))
    if spec == "spelt" and language == "en" and isinstance(value, int):
        return _SPELT.get(value, str(value))
    value = show(value, language, style) if isinstance(value, str) else value
    return format(repr(value) if conversion == "r" else value, "" if spec in STYLES else spec)


def _listed(names: Iterable[str], language: Language) -> str:
    """A, B, C or A、B、C."""
    from babel.lists import format_list

    return format_list(list(names), "unit" if language == "en" else "standard", language)


def _join(parts: list[str], separator: str, language: Language) -> str:
    """Joins texts that are already shown. No space follows a Japanese full stop."""
    tight = language == "ja" and separator == " "
    return "".join([*(part if tight and part.endswith("。") else part + separator for part in parts[:-1]), *parts[-1:]])
