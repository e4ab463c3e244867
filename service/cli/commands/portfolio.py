from collections.abc import Sequence
from functools import partial
from typing import Annotated

import typer

from ingest.lists.columns import Hints
from ingest.lists.items import read_list
from ingest.messages import joined
from service.cli import lists
from service.cli.files import local_user
from service.cli.list_options import Failing, ListFile, On, read_file, with_hints
from service.cli.output import AsJson, counted, emit, japan_time, say, say_more, t
from service.cli.saving import SheetOutput
from service.cli.tables import table
from service.cli.views import show_coverage
from service.language.citations import when
from service.language.phrases import labelled
from service.language.terms import COMMA
from service.models.portfolios import CitingItem, PortfolioNotices, Portfolios, SavedPortfolio, TouchedItem
from service.tracker import Tracker
from service.usecases import portfolios
from service.usecases.workbook import portfolio_with_file

app = typer.Typer()
group = typer.Typer(help="Product lists saved under a name.", no_args_is_help=True)
app.add_typer(group, name="portfolio", rich_help_panel="Products")
Name = Annotated[str, typer.Argument(metavar="NAME")]
_Forget = Annotated[bool, typer.Option("--forget-columns", help="Do not use the columns chosen for the earlier file.")]


@group.command()
@with_hints
def save(name: Name, file: ListFile, hints: Hints, as_json: AsJson = False, *, forget_columns: _Forget = False) -> None:
    """Save a list, or replace the one of that name."""
    tracker = Tracker()
    read = read_list if forget_columns else partial(portfolios.read_for_portfolio, tracker, name)
    product_list = read_file(file, hints, read)
    emit(portfolios.save_portfolio(tracker, name, product_list, local_user()), as_json, _show_saved)


@group.command("list")
def list_(as_json: AsJson = False) -> None:
    """The saved lists."""
    emit(portfolios.list_portfolios(Tracker()), as_json, _show_all)


@group.command()
def status(
    name: Name, on: On = None, fail_on: Failing = None, output: SheetOutput = None, as_json: AsJson = False
) -> None:
    """A saved list against the table, as `denan check` shows it."""
    tracker = Tracker()
    report, original = portfolio_with_file(tracker, name, tracker.day(on), wanted=bool(output))
    lists.deliver(report, output, as_json, fail_on, original)


@group.command()
def notices(name: Name, as_json: AsJson = False) -> None:
    """The items that each notice touches."""
    emit(portfolios.portfolio_notices(Tracker(), name), as_json, _show_notices)


@group.command()
def delete(name: Name, as_json: AsJson = False) -> None:
    """Delete a saved list."""
    emit(portfolios.delete_portfolio(Tracker(), name), as_json, lambda gone: say(t("Deleted {name}.", name=gone.name)))


def _show_saved(saved: SavedPortfolio) -> None:
    done = t("Replaced {name}.", name=saved.name) if saved.replaced else t("Saved {name}.", name=saved.name)
    say(joined([done, t("See its lines with `denan portfolio status`.")]))
    lists.show_head(saved.status)
    show_coverage(saved.status.coverage)


def _show_all(answer: Portfolios) -> None:
    if not answer.portfolios:
        say(t("No portfolio is saved. Save one with: denan portfolio save NAME FILE"))
    rows = ([row.name, row.lines, japan_time(row.saved_at, "%Y-%m-%d"), row.saved_by] for row in answer.portfolios)
    table(["Name", "Citations", "Saved", "By"], rows)


def _show_notices(answer: PortfolioNotices) -> None:
    if not answer.notices:
        say(t("No notice in the ledger touches {name}.", name=answer.name) + "\n")
    for notice in answer.notices:
        effect = t("in effect {when}", when=when(notice.effective, notice.between))
        _show_items(joined([notice.number or t("A missing notice"), effect], COMMA), notice.items)
    for report in answer.reported:
        _show_items(t("Missing notice of {day}, known at second hand", day=report.promulgated), report.items)
    show_coverage(answer.coverage)


def _last_day(item: CitingItem) -> object:
    if not isinstance(item, TouchedItem) or not item.last_day:
        return None
    return t("{day}, if it was tested to this", day=item.last_day) if item.by_name else item.last_day


def _show_items(title: str, items: Sequence[CitingItem]) -> None:
    say(labelled(title, counted(len(items), "citation")), "bold")
    rows = ([row.line, row.sku, row.cited, row.edition, _last_day(row)] for row in items[: lists.MOST_ROWS])
    table(["Line", "Item", "Cited", "Edition", "Last day"], rows)
    say_more(len(items) - lists.MOST_ROWS)
    say()
