"""Files that a command writes, and the `--output` option that names them."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, BinaryIO

import typer

from service import writers
from service.cli.language import ASKED
from service.cli.output import SPOKEN, t, tell
from service.errors import Refused
from service.writers import spreadsheets

if TYPE_CHECKING:  # every command that has `--output` loads this module
    from service.models.side_by_side import SideBySide
    from service.usecases.check import Report


def output_option(*formats: str) -> Any:
    endings = [f".{form}" for form in formats]

    def known(path: Path | None) -> Path | None:
        if path and format_of(path) not in formats:
            raise typer.BadParameter(t("The name must end in {endings}.", endings=t(" or ").join(endings)))
        return path

    words = f"Also save it as {' or '.join(endings)}." + " HTML and Word give a 新旧対照表." * ("html" in formats)
    return typer.Option("--output", "-o", metavar="FILE", callback=known, help=words)


SheetOutput = Annotated[Path | None, output_option(*spreadsheets.MEDIA_TYPES)]
TableOutput = Annotated[Path | None, output_option(*writers.MEDIA_TYPES)]


def format_of(path: Path) -> str:
    return path.suffix.lower()[1:]


def overwrites(output: Path | None, *inputs: Path) -> bool:
    return bool(output and output.exists() and any(file.exists() and output.samefile(file) for file in inputs))


def save_sheet(sheet: spreadsheets.Sheet, path: Path) -> None:
    """Writes a CSV or a workbook. Scripts read a CSV's heads and codes, so it follows `--lang` and never the locale."""
    form: spreadsheets.Format = "csv" if format_of(path) == "csv" else "xlsx"
    with _saving(path) as file:
        spreadsheets.write_sheet(sheet, form, file, (ASKED if form == "csv" else SPOKEN).get())


def save_report(report: "Report", original: bytes | None, path: Path) -> None:
    """Writes a checked list: as CSV, or as a workbook that gives the list's own file back."""
    from service.usecases.reports import check_sheet
    from service.usecases.workbook import write_workbook

    if format_of(path) == "csv":
        save_sheet(check_sheet(report), path)
        return
    with _saving(path) as file:
        write_workbook(report, original, file, SPOKEN.get())


def save_table(table: "SideBySide", path: Path) -> None:
    """Writes a 新旧対照表."""
    form = next((form for form in writers.MEDIA_TYPES if form == format_of(path)), None)
    if form is None:
        raise Refused("{path}: a 新旧対照表 is written as .html or .docx.", path=path)
    with _saving(path) as file:
        file.write(writers.write(table, form, SPOKEN.get()))


@contextmanager
def _saving(path: Path) -> Iterator[BinaryIO]:
    with writing_to(path) as partial, partial.open("wb") as file:
        yield file
    tell(t("Wrote {path}.", path=path))


@contextmanager
def writing_to(path: Path) -> Iterator[Path]:
    """Gives a temporary file that takes the path's place only when it is whole. A link is followed."""
    target = Path(os.path.realpath(path))
    partial = target.parent / f".denan-{os.getpid()}.partial"
    try:
        if path.exists() and not path.is_file():
            raise Refused("{path} cannot be written: it is a folder, a pipe or a device. Name a file.", path=path)
        try:
            yield partial
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise Refused("{path} cannot be written: {why}.", path=path, why=error.strerror) from None
