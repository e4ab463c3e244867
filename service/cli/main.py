"""Entry point. Exit status: 0 done, 1 refused, 2 wrong usage, 3 held for review."""

import gc
import io
import os
import pkgutil
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Annotated

import typer

from ingest.errors import InputError
from service.cli import commands
from service.cli.output import tell
from service.errors import Refused, StorageError

# New objects between two collections. Python's 700 costs a quarter of a large ingest, but suits a process that stays.
COLLECT_AFTER = 50_000
_LONG_LIVED = ("serve", "watch")


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(version("denan-tracker"))
        raise typer.Exit


def build(wanted: str | None = None) -> typer.Typer:
    """Imports only the command that is wanted, which keeps the start quick."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

    @app.callback()
    def denan(
        _: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
    ) -> None:
        """Which JIS or J-standard applies under Japan's 電気用品安全法 (PSE) on a given day, and what changed."""

    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in [wanted] if wanted in names else names:
        app.add_typer(import_module(f"{commands.__name__}.{name}").app)
    return app


def _build_sparing_the_collector(wanted: str | None) -> typer.Typer:
    """Modules are never garbage, yet searching them for cycles, on import and on exit, is a quarter of a short run."""
    gc.disable()
    app = build(wanted)
    gc.freeze()
    gc.enable()
    if wanted not in _LONG_LIVED:
        gc.set_threshold(COLLECT_AFTER)
    return app


def main(arguments: list[str] | None = None) -> None:
    """Without `arguments`, the process is ours alone."""
    builder = _build_sparing_the_collector if arguments is None else build
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would otherwise get the ANSI code page
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        try:
            _run(builder, arguments)
        finally:
            _flush()
    except OSError as error:  # above all, standard output sent to a full disk
        tell(f"denan: {error.filename or 'A read or write failed'}: {error.strerror or error}.")
        sys.exit(1)


def _run(builder: Callable[[str | None], typer.Typer], arguments: list[str]) -> None:
    try:
        # Bytes that the locale cannot decode arrive as lone surrogates, which JSON and databases refuse.
        if any(re.search(r"[\ud800-\udfff]", one) and not os.path.lexists(one) for one in arguments):
            raise Refused("An argument is not valid text. Set the terminal to UTF-8.")
        builder(arguments[0] if arguments else None)(arguments, prog_name="denan")
    except (InputError, StorageError) as error:
        tell(f"denan: {error}")
        if "--json" in arguments:
            from service.problems import problem_of

            print(problem_of(error).model_dump_json())
        sys.exit(1)


def _flush() -> None:
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        with suppress(OSError):  # or Python tries again on exit, and ends with its own message and status
            sys.stdout.close()
        raise
