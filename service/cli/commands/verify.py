from contextlib import closing

import typer

from service.cli.output import AsJson, emit, say, t
from service.ledger.database import Database
from service.models.verify import Verification
from service.settings import Settings, load
from service.usecases.verify import verify

app = typer.Typer()


@app.command("verify", rich_help_panel="Run")
def command(as_json: AsJson = False) -> None:
    """Check every hash, and that the stored files still give the timeline. Exits with 1 on a fault."""
    with closing(Database(load(Settings))) as database:
        result = verify(database)
    emit(result, as_json, _show)
    if result.faults:
        raise typer.Exit(1)


def _show(result: Verification) -> None:
    entries, files = result.entries, result.originals
    say(t("Entries checked: {entries:,}. Files hashed and read again: {files:,}.", entries=entries, files=files))
    if bundled := result.without_original:
        say(t("Bundled documents, checked by the digest of their facts alone: {count:,}.", count=bundled))
    for note in result.notes:
        say(note)
    for fault in result.faults:
        say(fault, "red")
    faults = t("{count:,} fault found.", "{count:,} faults found.", count=len(result.faults))
    say(faults if result.faults else t("The ledger is whole."), "bold")
