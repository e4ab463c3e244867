"""Jinja, with everything escaped, and the filters and functions that templates use."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import islice
from math import ceil
from typing import Generic, TypeVar
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from ingest.blocks import Position
from ingest.messages import Message, messages_in
from ingest.notation.editions import number_of
from ingest.redline.text import redline
from service.language import Language, coverage_text, date_words, long_date, moment_words, rule_words, rules_words, show
from service.language import reported as reporting
from service.language.appendices import change_words, with_own_ends
from service.language.citations import place_words
from service.language.phrases import moved_words, reported_summary
from service.language.products import ROLES, choose_a_route, companion_lines
from service.language.scope import item_words, mark_words, names_by_mark
from service.language.summary import told_in_lead
from service.models.common import Source
from service.models.side_by_side import Grid, Run
from service.settings.watch import is_web_address
from service.usecases.digest.watching import public_address
from service.usecases.side_by_side.pieces import sides
from service.web.vocabulary import VOCABULARY

T = TypeVar("T")
_LANGUAGES = {"ja": "日本語", "en": "English"}  # each in its own words


def place_of(at: Source | Position) -> dict[str, object]:
    """A place in a document, as the parameters of a URL."""
    return {"page": at.page, "line": at.line, "box": at.box and ",".join(map(str, at.box))}


def marked(old: str | None, new: str | None) -> tuple[list[Run], list[Run]]:
    """New, then old, with the characters that differ marked."""
    return sides(redline(old or "", new or ""))


@dataclass(frozen=True, slots=True)
class Paged(Generic[T]):
    items: list[T]
    number: int
    last: int
    total: int


def paged(items: Iterable[T], total: int, number: int, size: int = 50) -> Paged[T]:
    last = max(1, ceil(total / size))
    number = min(max(number, 1), last)
    return Paged(list(islice(items, (number - 1) * size, number * size)), number, last, total)


def wording(language: Language) -> dict[str, Callable[..., object]]:
    """The functions that write in the page's language. `reworded` gives None for what has no translation."""
    say = partial(show, language=language, style="page")
    return {
        "t": lambda *texts, **values: say(Message(*texts, **values)),
        "term": lambda group, name: say(VOCABULARY[group][name]),
        "reworded": lambda text: say(text) if isinstance(text, Message) else None,
        "long_date": partial(long_date, language=language),
        "short_date": partial(date_words, language=language, era=False),
        "moment": partial(moment_words, language=language),
        "rule_words": partial(rule_words, language=language),
        "rules_words": partial(rules_words, language=language),
        "coverage_text": partial(coverage_text, language=language),
        "reported_summary": partial(reported_summary, language=language),
    }


def _advises(text: str) -> bool:
    """Whether a refusal already says what to do on a page, so that general advice would only distract."""
    nested = (message.values for message in messages_in(text))
    return any({"on_page", "advised"} & {*values} or any(map(_advises, messages_in(values))) for values in nested)


TEMPLATES = Environment(
    loader=PackageLoader("service.web"),
    autoescape=True,
    undefined=StrictUndefined,
)
TEMPLATES.filters |= {
    "as_option": lambda name: (name, name),
    "number_of": number_of,
    "place": place_of,
    "public_address": public_address,
    "segment": lambda text: quote(text, safe=""),
    "thousands": "{:,}".format,
    "upper_first": lambda text: text[:1].upper() + text[1:],
}
TEMPLATES.tests |= {
    "grid": lambda side: isinstance(side, Grid),
    "message_of": lambda name, group: name in VOCABULARY[group],
    "web_address": is_web_address,
}
_WORDS = (choose_a_route, companion_lines, mark_words, moved_words, names_by_mark, place_words, told_in_lead)
TEMPLATES.globals |= {
    function.__name__: function for function in (*_WORDS, change_words, item_words, marked, with_own_ends)
}
TEMPLATES.globals |= {"advises": _advises, "reporting": reporting, "roles": ROLES, "language_names": _LANGUAGES}
