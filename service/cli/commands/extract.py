from pathlib import Path
from typing import Annotated

import typer

from service.cli.files import read_document
from service.cli.output import AsJson, emit

app = typer.Typer()


@app.command("extract", rich_help_panel="Documents")
def command(
    file: Annotated[Path, typer.Argument(help="PDF, Word, HTML, xlsx, CSV or text.")], as_json: AsJson = False
) -> None:
    """What a file says. Stores nothing."""
    _, extraction = read_document(file)
    # Imported only now, so that a long PDF's workers start sooner.
    from service.cli.extractions import show_extraction
    from service.usecases.extract import describe

    emit(describe(extraction), as_json, show_extraction)
