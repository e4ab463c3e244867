from contextlib import closing

import typer

from ingest.lists.columns import Hints
from service.cli import lists
from service.cli.list_options import Failing, ListFile, On, read_file, with_hints
from service.cli.output import AsJson
from service.cli.saving import SheetOutput, overwrites
from service.errors import Refused
from service.tracker import Tracker
from service.usecases.check import check_list

app = typer.Typer()


@app.command("check", rich_help_panel="Products")
@with_hints
def command(
    file: ListFile,
    hints: Hints,
    on: On = None,
    fail_on: Failing = None,
    output: SheetOutput = None,
    as_json: AsJson = False,
) -> None:
    """A product list against the table: which items must be retested, and by when."""
    if overwrites(output, file):
        raise Refused("--output would overwrite the list {file}. Give another name.", file=file)
    with closing(Tracker()) as tracker:  # no collector will do it: see `main`
        timeline, day, today = tracker.ledger.timeline(), tracker.day(on) if on else None, tracker.today()
    product_list = read_file(file, hints)
    report = check_list(timeline, product_list, day, today)
    lists.deliver(report, output, as_json, fail_on, product_list.original)
