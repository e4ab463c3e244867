from datetime import datetime

import typer

from ingest.notation.dates import JAPAN
from service.cli.output import AsJson, emit, say, table
from service.models.watch import Consultation, Sources
from service.tracker import Tracker
from service.usecases.consultations import consultations
from service.usecases.sources import sources

app = typer.Typer()
_STATES = {"never": "never checked", "ok": "ok", "failed": "COULD NOT CHECK"}


@app.command("sources", rich_help_panel="Run")
def command(as_json: AsJson = False) -> None:
    """The health of each watched source. Contacts none of them."""
    tracker = Tracker()
    emit(sources(tracker), as_json, _show)
    for one in [] if as_json else consultations(tracker, tracker.today(), tracker.today()):
        say(f"Open consultation, not law: {consultation_words(one)}")


def consultation_words(one: Consultation) -> str:
    when = f"comments until {_time(one.deadline)} JST" if one.deadline else "deadline unknown"
    when = f"result published on {one.result_published}" if one.result_published else when
    return f"{one.title} ({when}) {one.link or ''}".rstrip()


def _show(found: Sources) -> None:
    rows = (
        [one.address, one.kind, _STATES[one.state], *map(_time, (one.last_checked, one.last_success, one.last_change))]
        for one in found.sources
    )
    table(["Source", "Kind", "State", "Checked (JST)", "Last success", "Last change"], rows, whole=(1,))
    if found.checking:
        say("A check is under way.")
    for failure in (failure for one in found.sources for failure in one.failures):
        say(f"{failure.address}: {failure.message}", "red")


def _time(moment: datetime | None) -> str | None:
    return f"{moment.astimezone(JAPAN):%Y-%m-%d %H:%M}" if moment else None
