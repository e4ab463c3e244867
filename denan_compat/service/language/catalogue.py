"""Use ingest.messages.Message and service.language.show."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from string import Formatter

from service.language.catalogue import LANGUAGES, Language

__all__ = ["Catalogue"]

_NUMBER = re.compile(r"\[([^|\]]*)\|([^\]]*)\]")


class Catalogue:
    """Keys with (English, Japanese). `{name}` is filled in, and `[one|many]` is chosen by `count`.

    The result is plain text, for the caller to escape.
    """

    def __init__(self, messages: Mapping[str, tuple[str, str]]) -> None:
        for key, (english, japanese) in messages.items():
            if not (english and japanese) or _names(english) != _names(japanese):
                raise ValueError(f"The message {key!r} must have both languages, with the same placeholders.")
        self.messages = dict(messages)

    def say(self, language: Language, key: str, /, **values: object) -> str:
        message = self.messages[key][LANGUAGES.index(language)]
        if "count" in values:
            message = _NUMBER.sub(lambda found: found[1 if values["count"] == 1 else 2], message)
        return message.format_map(values)

    def speaker(self, language: Language) -> Callable[..., str]:
        """`say` for one language, such as a template's `t`."""
        return partial(self.say, language)


def _names(message: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(message) if name}
