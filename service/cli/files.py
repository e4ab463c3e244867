"""Files named on the command line, and who is acting and why."""

import getpass
import glob
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ingest.errors import UnreadableFile
from ingest.limits import MAX_FILE_BYTES
from service.cli.output import printable, t, tell
from service.errors import naming

if TYPE_CHECKING:
    from ingest.extraction import Extraction

Why = Annotated[str, typer.Option("--why", "--reason", help="The reason, kept in the ledger.")]
Who = Annotated[str | None, typer.Option("--by", help="Who decides; your login name by default.")]
_LONG_FILE_PAGES = 100


def expand_wildcards(paths: list[Path]) -> list[Path]:
    """Puts the files that match in the place of each pattern, which a Windows shell leaves to the program.

    As on Windows, only * and ? are wildcards. A name that exists is never a pattern.
    """
    files = []
    for path in paths:
        if os.path.lexists(path) or not {"*", "?"} & set(str(path)):
            files.append(path)
            continue
        names = glob.glob(str(path).replace("[", "[[]"))  # noqa: PTH207 - Path.glob takes hidden files, and no root
        if not (matches := sorted(match for match in map(Path, names) if not match.is_dir())):
            raise UnreadableFile("No file matches {path}.", path=path)
        files += matches
    return files


def read_bytes(path: Path) -> bytes:
    """Reads a file up to one byte past the limit, which is enough for a reader to refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise UnreadableFile("{path} cannot be read: {why}.", path=path, why=error.strerror) from None


def read_document(path: Path) -> tuple[bytes, "Extraction"]:
    content = read_bytes(path)
    with naming(path):
        return content, extract_with_progress(path.name, content)


def extract_with_progress(name: str, content: bytes) -> "Extraction":
    # Imported here, so that a command that reads no document does not load every parser.
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    from ingest.readers.detect import read

    terminal = sys.stderr.isatty()
    with Progress(console=Console(stderr=True), transient=True, disable=not terminal) as bar:
        task = bar.add_task(escape(printable(name)), total=None)
        tenths = 0

        def advance(done: int, pages: int) -> None:
            nonlocal tenths
            if done == 1:  # the parsers and models load while a long PDF's workers read on
                import_module("service.usecases.extract")
            bar.update(task, completed=done, total=pages)
            if not terminal and pages >= _LONG_FILE_PAGES and 10 * done // pages > tenths:
                tenths = 10 * done // pages
                tell(t("{file}: page {page} of {pages}", file=name, page=done, pages=pages))

        layout = read(content, progress=advance)
        from ingest.extraction import extract_layout

        return extract_layout(layout, content)


def local_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's uid may have no name
        return "local"
