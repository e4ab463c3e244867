"""Files named on the command line, and who is naming them."""

import getpass
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from ingest.errors import InputError, UnreadableFile
from ingest.limits import MAX_FILE_BYTES
from service.cli.output import printable
from service.errors import Refused

if TYPE_CHECKING:
    from ingest.extraction import Extraction

LONG_FILE = 100  # pages


def read_bytes(path: Path) -> bytes:
    """One byte past the limit is enough for a reader to refuse the file."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise UnreadableFile(f"{path} cannot be read: {error.strerror}.") from None


def read_document(path: Path) -> tuple[bytes, "Extraction"]:
    # Imported here, so that a command that reads no document does not load every parser.
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    from ingest.extraction import extract

    content = read_bytes(path)
    terminal = sys.stderr.isatty()
    with naming(path), Progress(console=Console(stderr=True), transient=True, disable=not terminal) as bar:
        task = bar.add_task(escape(printable(path.name)), total=None)
        tenths = 0

        def advance(done: int, pages: int) -> None:
            nonlocal tenths
            bar.update(task, completed=done, total=pages)
            if not terminal and pages >= LONG_FILE and 10 * done // pages > tenths:
                tenths = 10 * done // pages
                print(f"{printable(path.name)}: page {done} of {pages}", file=sys.stderr)

        return content, extract(content, advance)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Puts the file's name before any refusal."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None


@contextmanager
def writing_to(path: Path) -> Iterator[Path]:
    """Gives a temporary file that takes the path's place only when it is whole."""
    partial = path.with_name(f".{path.name}.partial") if path.name else path / ".partial"
    try:
        try:
            yield partial
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise Refused(f"{path} cannot be written: {error.strerror}.") from None


def local_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's uid may have no name
        return "local"
