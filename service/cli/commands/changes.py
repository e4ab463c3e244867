from typing import Annotated

import typer

from service.cli.appendices import show_appendix_changes
from service.cli.incidents import show_incident
from service.cli.output import AsJson, emit, japan_time, say, shown, t
from service.cli.products import show_product_changes
from service.cli.tables import table
from service.cli.views import notice_words, show_coverage
from service.language.citations import when
from service.language.phrases import fields_words, term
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
        say(f"{japan_time(event.recorded_at)} JST  {shown(event.summary)}", "bold")
        for corrected in event.corrected_notices:
            for word, notice in ((t("was"), corrected.old), (t("now"), corrected.new)):
                say(f"{word}: {notice_words(notice) if notice else t('not in the ledger')}", indent=2)
        table(["Action", "Edition", "Change", "When"], map(_row, event.editions), whole=(0, 1), most=MOST_ROWS)
        show_appendix_changes(event.appendices)
        show_product_changes(event.products, MOST_ROWS)
        say()
    for incident in feed.incidents:
        show_incident(incident)
    lead = (
        t("More events wait") if feed.more else t("That is all") if feed.events or feed.incidents else t("Nothing new")
    )
    say(t("{lead}. To read on: denan changes --after {cursor}", lead=lead, cursor=feed.cursor))
    show_coverage(feed.coverage)


def _row(effect: EditionEffect) -> list[object]:
    row = effect.new or effect.old
    change = fields_words(effect.fields) or (row and row.text)
    return [term(effect.action), effect.id, change, effect.between and when(None, effect.between)]
