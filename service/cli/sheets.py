"""The `--output` option: an answer saved as a spreadsheet."""

from pathlib import Path
from typing import Annotated

import typer

from service.cli.output import printable
from service.spreadsheets import MEDIA_TYPES, Sheet, write_sheet


def _known_format(path: Path | None) -> Path | None:
    if path and path.suffix.lower()[1:] not in MEDIA_TYPES:
        raise typer.BadParameter("The name must end in .csv or .xlsx.")
    return path


Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", callback=_known_format, help="Also save it as .csv or .xlsx."),
]


def save_sheet(sheet: Sheet, path: Path) -> None:
    from service.cli.files import writing_to  # it brings the document readers, which most runs do without

    with writing_to(path) as partial, partial.open("wb") as file:
        write_sheet(sheet, "csv" if path.suffix.lower() == ".csv" else "xlsx", file)
    typer.echo(f"Wrote {printable(str(path))}.", err=True)
