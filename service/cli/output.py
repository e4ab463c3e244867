"""Printing for a person. Every string goes out as text: never as markup, never as terminal controls."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable
from datetime import datetime
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer
from rich.console import Console
from rich.text import Text

from ingest.notation.dates import JAPAN

if TYPE_CHECKING:
    from pydantic import BaseModel

M = TypeVar("M", bound="BaseModel")
AsJson = Annotated[bool, typer.Option("--json", help="Print what the API returns, and nothing else.")]
PIPE_WIDTH = 240


def emit(result: M, as_json: bool, show: Callable[[M], None]) -> None:
    if as_json:
        print(result.model_dump_json())
    else:
        show(result)


def printable(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)


def styled(value: object, style: str = "") -> Text:
    return value if isinstance(value, Text) else Text("" if value is None else printable(str(value)), style)


def console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else PIPE_WIDTH)


def say(value: object = "", style: str = "") -> None:
    console().print(styled(value, style), soft_wrap=True)


def say_more(rest: int, how: str = "--json") -> None:
    """After a list that was cut short."""
    if rest > 0:
        say(f"... and {rest:,} more ({how} lists all).")


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def japan_time(moment: datetime | None, form: str = "%Y-%m-%d %H:%M") -> str | None:
    return moment.astimezone(JAPAN).strftime(form) if moment else None


def tell(message: str) -> None:
    """On standard error, so that a pipe gets the answer alone."""
    print(printable(message), file=sys.stderr)
