"""The option that also writes a diff as a 新旧対照表."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from service.cli.files import writing_to
from service.cli.output import printable
from service.errors import Refused
from service.models.side_by_side import SideBySide
from service.writers import MEDIA_TYPES, write


def output_option(*formats: str) -> Any:
    endings = " or ".join(f".{form}" for form in formats)

    def known(path: Path | None) -> Path | None:
        if path and format_of(path) not in formats:
            raise typer.BadParameter(f"The name must end in {endings}.")
        return path

    words = f"Also save it as {endings}. HTML and Word give a 新旧対照表."
    return typer.Option("--output", "-o", metavar="FILE", callback=known, help=words)


TableOutput = Annotated[Path | None, output_option(*MEDIA_TYPES)]


def format_of(path: Path) -> str:
    return path.suffix.lower()[1:]


def save_table(table: SideBySide, path: Path) -> None:
    form = next((form for form in MEDIA_TYPES if form == format_of(path)), None)
    if form is None:
        raise Refused(f"{path}: a 新旧対照表 is written as .html or .docx.")
    with writing_to(path) as partial:
        partial.write_bytes(write(table, form))
    print(f"Wrote {printable(str(path))}.", file=sys.stderr)
