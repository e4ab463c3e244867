import typer

from service.cli.output import AsJson, emit, japan_time, say
from service.cli.tables import table
from service.cli.views import consultation_words
from service.models.watch import Sources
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


def _show(found: Sources) -> None:
    rows = []
    for one in found.sources:
        times = map(japan_time, (one.last_checked, one.last_success, one.last_change))
        rows.append([one.address, one.kind, _STATES[one.state], *times])
    table(["Source", "Kind", "State", "Checked (JST)", "Last success", "Last change"], rows, whole=(1,))
    if found.checking:
        say("A check is under way.")
    for failure in (failure for one in found.sources for failure in one.failures):
        say(f"{failure.address}: {failure.message}", "red")
