from pathlib import Path
from typing import Annotated

import typer

from service.cli.output import counted, say, t
from service.ledger.archive import restore
from service.settings import Settings, load
from service.tracker import Tracker

app = typer.Typer()


@app.command("restore", rich_help_panel="Run")
def command(file: Annotated[Path, typer.Argument(help="A file from `denan export`.")]) -> None:
    """Fill a new ledger from an export, with every recorded time kept."""
    # The export brings its own copy of the bundled facts.
    tracker = Tracker(load(Settings).model_copy(update={"bundled": False}))
    contents = restore(tracker.ledger, file, tracker.today())
    documents = counted(contents.documents, "original document")
    say(t("Restored {count:,} entries and {documents}.", count=contents.entries, documents=documents))
