import typer

from ingest.lists.columns import Hints
from service.cli import lists
from service.cli.output import AsJson
from service.cli.sheets import Output
from service.errors import Refused
from service.tracker import Tracker
from service.usecases.check import check_list

app = typer.Typer()


@app.command("check", rich_help_panel="Products")
def command(
    file: lists.ListFile,
    on: lists.On = None,
    fail_on: lists.Failing = None,
    output: Output = None,
    as_json: AsJson = False,
    sku_column: lists.SkuColumn = None,
    standard_column: lists.StandardColumn = None,
    date_column: lists.DateColumn = None,
    date_order: lists.DateOrder = None,
    sheet: lists.SheetName = None,
) -> None:
    """A product list against the table: which items must be retested, and by when."""
    if output and output.exists() and file.exists() and output.samefile(file):
        raise Refused(f"--output would overwrite the list {file}. Give another name.")
    tracker = Tracker()
    day = tracker.day(on) if on else None
    found = lists.read_file(file, Hints(sku_column, tuple(standard_column or ()), date_column, date_order, sheet))
    lists.deliver(check_list(tracker.ledger.timeline(), found, day, tracker.today()), output, as_json, fail_on)
