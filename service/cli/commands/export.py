from pathlib import Path
from typing import Annotated

import typer

from service.cli.output import counted, say, t
from service.cli.saving import overwrites, writing_to
from service.errors import Refused
from service.ledger.archive import export
from service.tracker import Tracker

app = typer.Typer()


@app.command("export", rich_help_panel="Run")
def command(file: Annotated[Path, typer.Argument(help="The zip file to write.")]) -> None:
    """Write the whole ledger, with its documents, to one file. Tokens, portfolios and alerts are not in it."""
    tracker = Tracker()
    if tracker.database.is_sqlite and overwrites(file, Path(tracker.database.name)):
        raise Refused("{file} is the ledger's own database. Give another name.", file=file)
    with writing_to(file) as partial:
        contents = export(tracker.ledger, partial)
    documents = counted(contents.documents, "original document")
    say(t("Wrote {file}: {count:,} entries and {documents}.", file=file, count=contents.entries, documents=documents))
