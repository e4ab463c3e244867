"""Printing for a person. Every string goes out as text: never as markup, never as terminal controls."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable
from contextvars import ContextVar
from datetime import date, datetime
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from ingest.messages import Message
from ingest.notation.dates import JAPAN
from service.language import Language, show

if TYPE_CHECKING:  # `--json` needs no rich, which takes long to load
    from pydantic import BaseModel
    from rich.console import Console
    from rich.text import Text

M = TypeVar("M", bound="BaseModel")
AsJson = Annotated[bool, typer.Option("--json", help="Print what the API returns, and nothing else.")]
PIPE_WIDTH = 240
SPOKEN: ContextVar[Language] = ContextVar("spoken", default="en")


def shown(text: str) -> str:
    return show(text, SPOKEN.get())


def t(*texts: str, **values: Any) -> str:
    """A message, shown at once. An error takes a `Message` instead, since `--json` prints its English."""
    return shown(Message(*texts, **values))


def counted(count: int, noun: str) -> str:
    """A number with its noun, shown at once. The noun is a literal whose plural adds an s."""
    return t(*(f"{{count:,}} {form}" for form in (noun, f"{noun}s")), count=count)


def emit(result: M, as_json: bool, show: Callable[[M], None]) -> None:
    if as_json:
        print(result.model_dump_json())
    else:
        show(result)


def printable(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)


def styled(value: object, style: str = "") -> Text:
    """Any value as text for the terminal: a message or a day in the command's language."""
    from rich.text import Text

    if isinstance(value, Text):
        return value
    text = t("{day}", day=value) if isinstance(value, date) else shown("" if value is None else str(value))
    return Text(printable(text), style)


def console() -> Console:
    from rich.console import Console

    return Console(highlight=False, width=None if sys.stdout.isatty() else PIPE_WIDTH)


def say(value: object = "", style: str = "", indent: int = 0) -> None:
    console().print(styled(" " * indent) + styled(value, style), soft_wrap=True)


def paragraph(value: object, style: str = "", indent: int = 0, bullet: str = "") -> None:
    """Prints a text wrapped to the terminal, every line indented. An empty one prints nothing."""
    out, text = console(), styled(value, style)
    if not text.plain:
        return
    for number, line in enumerate(text.wrap(out, max(out.width - indent - len(bullet), 20), overflow="fold")):
        line.rstrip()
        out.print(styled(" " * indent + (" " * len(bullet) if number else bullet)) + line, soft_wrap=True)


def heading(text: str) -> None:
    say()
    say(text, "bold")


def say_more(rest: int, how: str = "--json") -> None:
    """Says how much of a list was left out."""
    if rest > 0:
        say(t("... and {count:,} more ({how} lists all).", count=rest, how=how))


def japan_time(moment: datetime | None, form: str = "%Y-%m-%d %H:%M") -> str | None:
    return moment.astimezone(JAPAN).strftime(form) if moment else None


def tell(message: str) -> None:
    """Prints on standard error, so that a pipe gets the answer alone."""
    print(printable(shown(message)), file=sys.stderr)


def complain(message: str) -> None:
    tell(f"denan: {shown(message)}")
