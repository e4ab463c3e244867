import typer

from service.cli.output import AsJson, emit, japan_time, say, t
from service.cli.tables import table
from service.cli.views import consultation_words
from service.language.phrases import labelled, term
from service.models.watch import Sources
from service.tracker import Tracker
from service.usecases.consultations import consultations
from service.usecases.sources import sources

app = typer.Typer()


@app.command("sources", rich_help_panel="Run")
def command(as_json: AsJson = False) -> None:
    """The health of each watched source. Contacts none of them."""
    tracker = Tracker()
    emit(sources(tracker), as_json, _show)
    for consultation in [] if as_json else consultations(tracker, tracker.today(), tracker.today()):
        say(labelled(t("Open consultation, not law"), consultation_words(consultation)))


def _show(answer: Sources) -> None:
    states = {"never": t("never checked"), "ok": t("ok", context="source"), "failed": t("COULD NOT CHECK")}
    rows = []
    for source in answer.sources:
        times = map(japan_time, (source.last_checked, source.last_success, source.last_change))
        rows.append([source.address, term(source.kind), states[source.state], *times])
    heads = [t("Source", context="column"), "Kind", "State", "Checked (JST)", "Last success", "Last change"]
    table(heads, rows, whole=(1,))
    if answer.checking:
        say(t("A check is under way."))
    for failure in (failure for source in answer.sources for failure in source.failures):
        say(labelled(failure.address, failure.message), "red")
    for remedy in dict.fromkeys(source.remedy for source in answer.sources if source.remedy):
        say(remedy, "bold")
