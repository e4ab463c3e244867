"""Entry point. Exit status: 0 done, 1 refused, 2 wrong usage, 3 held for review."""

import atexit
import gc
import io
import os
import pkgutil
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from importlib import import_module
from typing import Annotated

import typer

from ingest.errors import InputError
from ingest.messages import Message
from service.cli import commands
from service.cli.language import language_option, offer_languages, usual_language
from service.cli.output import SPOKEN, complain
from service.errors import Refused, StorageError
from service.language import Language

# New objects between two collections. Python's 700 costs a quarter of a large ingest, but suits a process that stays.
COLLECT_AFTER = 50_000
_LONG_LIVED = ("serve", "watch")


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(version("denan-tracker"))
        raise typer.Exit


def build(wanted: str | None = None) -> typer.Typer:
    """Makes the app. It imports only the command that is wanted, which keeps the start quick."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

    @app.callback()
    def denan(
        context: typer.Context,
        _: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
        language: Annotated[Language | None, language_option(expose_value=False)] = None,
    ) -> None:
        """Which JIS or J-standard applies under Japan's 電気用品安全法 (PSE) on a given day, and what changed."""
        context.default_map = {"digest": {"language": SPOKEN.get()}}

    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in [wanted] if wanted in names else names:
        app.add_typer(import_module(f"{commands.__name__}.{name}").app)
    return app


def _build_sparing_the_collector(wanted: str | None) -> typer.Typer:
    """Builds the app and hides its modules from the collector: searching them is a quarter of a short run."""
    gc.disable()
    if wanted not in _LONG_LIVED:
        gc.set_threshold(COLLECT_AFTER)
        os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # or it reads every installed package's metadata
    app = build(wanted)
    gc.freeze()
    if wanted in ("check", "extract"):  # they keep nearly all that they make, so no collection pays, not even on exit
        atexit.register(gc.freeze)
    else:
        gc.enable()
    return app


def main(arguments: list[str] | None = None) -> None:
    """Runs one command and exits. Without `arguments`, it takes the process's own, and tunes the process for it."""
    builder = _build_sparing_the_collector if arguments is None else build
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would otherwise get the ANSI code page
            stream.reconfigure(encoding="utf-8", errors="replace")
    run = copy_context().run  # the command's language ends with it
    try:
        try:
            run(_run, builder, arguments)
        finally:
            _flush()
    except OSError as error:  # above all, standard output sent to a full disk
        what = error.filename or Message("A read or write failed")
        run(complain, Message("{what}: {why}.", what=what, why=error.strerror or error))
        sys.exit(1)


def _run(builder: Callable[[str | None], typer.Typer], arguments: list[str]) -> None:
    try:
        SPOKEN.set(usual_language())
        # Bytes that the locale cannot decode arrive as lone surrogates, which JSON and databases refuse.
        if any(re.search(r"[\ud800-\udfff]", word) and not os.path.lexists(word) for word in arguments):
            raise Refused("An argument is not valid text. Set the terminal to UTF-8.")
        wanted = next((word for word in arguments if not re.fullmatch("--lang(=.*)?|en|ja", word)), None)
        offer_languages(root := typer.main.get_command(builder(wanted)), arguments)
        root(arguments, prog_name="denan")
    except (InputError, StorageError) as error:
        complain(str(error))
        if "--json" in arguments:
            from service.models.problems import problem_of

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
