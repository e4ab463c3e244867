from typing import Annotated

import typer

from service.cli.output import AsJson, emit, japan_time, say, say_more
from service.cli.products import show_product_changes
from service.cli.tables import table
from service.cli.views import fields_words, notice_words, show_coverage, when
from service.models.feed import EditionEffect, Feed
from service.tracker import Tracker
from service.usecases.feed import reading

app = typer.Typer()
MOST_ROWS = 20


@app.command("changes", rich_help_panel="Alerts")
def command(
    after: Annotated[str | None, typer.Option(metavar="CURSOR", help="From an earlier answer, or `now`.")] = None,
    limit: Annotated[int, typer.Option(min=1, max=reading.LONGEST_PAGE)] = reading.PAGE,
    as_json: AsJson = False,
) -> None:
    """What was recorded, took effect, ended or was corrected, oldest first."""
    emit(reading.changes(Tracker(), after or None, limit), as_json, _show)


def _show(feed: Feed) -> None:
    for event in feed.events:
        say(f"{japan_time(event.recorded_at)} JST  {event.summary}", "bold")
        for one in event.corrected_notices:
            for word, notice in (("was", one.old), ("now", one.new)):
                say(f"  {word}: {notice_words(notice) if notice else 'not in the ledger'}")
        table(["Action", "Edition", "Change", "When"], map(_row, event.editions[:MOST_ROWS]), whole=(0, 1))
        say_more(len(event.editions) - MOST_ROWS)
        show_product_changes(event.products, MOST_ROWS)
        say()
    lead = "More events wait" if feed.more else "That is all" if feed.events else "Nothing new"
    say(f"{lead}. To read on: denan changes --after {feed.cursor}")
    show_coverage(feed.coverage)


def _row(one: EditionEffect) -> list[object]:
    shown = one.new or one.old
    return [
        one.action,
        one.id,
        fields_words(one.fields) or (shown and shown.text),
        one.between and when(None, one.between),
    ]
