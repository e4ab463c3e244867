"""Printing for a person. Every string goes out as text: never as markup, never as terminal controls."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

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


def table(heads: Sequence[str], rows: Iterable[Sequence[object]], whole: Sequence[int] = (0,)) -> None:
    """Columns in `whole` are never wrapped. One with nothing in it is left out."""
    cells = [[styled(cell) for cell in row] for row in rows]
    used = [index for index in range(len(heads)) if any(row[index].plain for row in cells)]
    grid = Table(box=None, pad_edge=False, header_style="bold underline")
    for index in used:
        grid.add_column(heads[index], no_wrap=index in whole, overflow="fold")
    for row in cells:
        grid.add_row(*(row[index] for index in used))
    out = console()
    with out.capture() as captured:
        out.print(grid)
    if cells:
        print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
