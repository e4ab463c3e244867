from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ingest.errors import InputError, UnreadableFile
from ingest.readers.zips import Packed, is_litter
from service.cli.documents import HELD
from service.cli.files import expand_wildcards, extract_with_progress, local_user, read_bytes
from service.cli.output import AsJson, emit
from service.cli.updates import show_update
from service.tracker import Tracker
from service.usecases.update import lacking, update

app = typer.Typer()


@app.command("update", rich_help_panel="Documents")
def command(
    paths: Annotated[
        list[Path] | None, typer.Argument(metavar="[PATH]...", help="Files, zips or folders, in any order.")
    ] = None,
    current: Annotated[
        bool, typer.Option("--current", help="The full tables are those that METI shows today.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Bring up to date: say what to download from METI, or record what you downloaded.

    It fetches nothing. If a file cannot be read, the others are recorded, and it exits with 1.
    """
    tracker = Tracker()
    if not paths:
        emit(lacking(tracker), as_json, show_update)
        return
    given = (file for path in paths for file in _named(path))
    result = update(tracker, given, extract_with_progress, local_user(), current=current)
    emit(result, as_json, show_update)
    if any(file.outcome == "unreadable" for file in result.files):
        raise typer.Exit(1)
    if any(document.state == "held" or document.newly_held for document in result.documents):
        raise typer.Exit(HELD)


def _named(argument: Path) -> Iterator[Packed]:
    """The files that an argument stands for: itself, those that it matches, or those in and below it."""
    try:
        paths = expand_wildcards([argument])
    except InputError as error:
        yield str(argument), error
        return
    files = (file for path in paths for file in _within(path))
    yield next(files, (str(argument), UnreadableFile("The folder holds no file.")))
    yield from files


def _within(path: Path, seen: frozenset[Path] = frozenset()) -> Iterator[Packed]:
    try:
        if not path.is_dir():
            if not seen or path.is_file() or not path.exists():  # in a folder, a pipe would never end
                yield str(path), read_bytes(path)
        elif (folder := path.resolve()) not in seen:  # a link may lead back up
            for child in sorted(path.iterdir()):
                yield from () if is_litter(child.name) else _within(child, seen | {folder})
    except OSError as error:
        yield str(path), UnreadableFile("{path} cannot be read: {why}.", path=path, why=error.strerror)
    except InputError as error:
        yield str(path), error
