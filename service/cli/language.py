"""The language that a command speaks: `--lang`, else DENAN_LANG, else the locale."""

import os
import re
import sys
from collections.abc import Iterator
from contextvars import ContextVar
from typing import Any

import typer

from service.cli.output import SPOKEN
from service.errors import Refused
from service.language import LANGUAGES, Language, show
from service.language.phrases import term

ASKED: ContextVar[Language] = ContextVar("asked", default="en")  # by `--lang` alone
_WINDOWS_JAPANESE = 0x411


def language_option(**settings: Any) -> Any:
    return typer.Option("--lang", callback=_choose, is_eager=True, help="By default, the locale's.", **settings)


def _choose(language: Language | None) -> Language | None:
    if language:
        SPOKEN.set(language)
        ASKED.set(language)
    return language


def usual_language() -> Language:
    if (setting := os.environ.get("DENAN_LANG")) and setting not in LANGUAGES:
        raise Refused("A setting cannot be read. {faults}.", faults="DENAN_LANG: Input should be 'en' or 'ja'")
    names = [setting, *map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"))]
    if sys.platform == "win32":
        from ctypes import windll

        names.append("ja" if windll.kernel32.GetUserDefaultUILanguage() == _WINDOWS_JAPANESE else "en")
    return "ja" if re.match(r"(?i)ja(panese)?(?![a-z])", next(filter(None, names), "")) else "en"


def offer_languages(root: Any, arguments: list[str]) -> None:
    """Gives the root's `--lang` to each command that has none, and words the help, which precedes all parsing."""
    option = next(option for option in root.params if "--lang" in option.opts)
    for command in _commands(root):
        if not any("--lang" in parameter.opts for parameter in command.params):
            command.params.append(option)
    language = [SPOKEN.get(), *re.findall(r"--lang[ =](en|ja)\b", " ".join(arguments))][-1]
    for owner, name, text in list(help_texts(root)) if language != "en" else ():
        setattr(owner, name, show(term(text, context="help"), language))
    if language != "en" and "--help" in arguments:
        _fold_long_words()


def _fold_long_words() -> None:
    """Typer's tables wrap help only at a space and cut a longer run short, as every Japanese sentence is.

    It has no setting for that, but passes every text through its highlighter.
    """
    from rich.text import Text
    from typer import rich_utils

    class Folding(rich_utils.OptionHighlighter):
        def highlight(self, text: Text) -> None:
            super().highlight(text)
            text.overflow = "fold"

    rich_utils.highlighter = Folding()


def help_texts(root: Any) -> Iterator[tuple[object, str, str]]:
    """Finds every help text, with the command or option that holds it and the attribute that it is held in."""
    for owner in (owner for command in _commands(root) for owner in (command, *command.params)):
        for name in ("help", "rich_help_panel"):
            if (text := getattr(owner, name, None)) and isinstance(text, str):
                yield owner, name, text


def _commands(command: Any) -> Iterator[Any]:
    yield command
    for child in getattr(command, "commands", {}).values():
        yield from _commands(child)
