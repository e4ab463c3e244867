from pathlib import Path
from typing import Annotated

import typer

from service.cli.files import writing_to
from service.cli.output import count, say
from service.ledger.archive import export
from service.tracker import Tracker

app = typer.Typer()


@app.command("export", rich_help_panel="Run")
def command(file: Annotated[Path, typer.Argument(help="The zip file to write.")]) -> None:
    """Write the whole ledger, with its documents, to one file. Tokens, portfolios and alerts are not in it."""
    with writing_to(file) as partial:
        contents = export(Tracker().ledger, partial)
    say(f"Wrote {file}: {contents.entries:,} entries and {count(contents.documents, 'original document')}.")
