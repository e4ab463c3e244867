from typing import Annotated

import typer

from ingest.statements import appendix_name
from service.cli.documents import HELD, show_state
from service.cli.output import AsJson, count, emit, say
from service.cli.views import consultation_words
from service.models.watch import Confirmation, SourceCheck, WatchReport
from service.tracker import Tracker
from service.watch.run import watch

app = typer.Typer()
_RESULTS = {
    "could_not_check": ("COULD NOT CHECK", "bold red"),
    "changed": ("Changed", "bold green"),
    "waiting": ("Waiting", "bold yellow"),
    "unchanged": ("No change", "bold"),
}


@app.command("watch", rich_help_panel="Run")
def command(
    again: Annotated[
        bool, typer.Option("--again", help="Read failed files anew, and accept a page that has lost its documents.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Look for new documents once. Exits with 1 if a source could not be checked, else 3 if something is held."""
    report = watch(Tracker(), again=again)
    emit(report, as_json, _show)
    raise typer.Exit(1 if report.result == "could_not_check" else HELD if report.held_documents else 0)


def _show(report: WatchReport) -> None:
    for source in report.sources:
        _show_source(source)
    say()
    for confirmation in report.confirmations:
        say(_confirmation_words(confirmation))
    if report.held_documents:
        say(f"{count(report.held_documents, 'document')} held for review: denan review list", "bold yellow")
    if failed := sum(bool(source.failures) for source in report.sources):
        say(f"Could not check {failed} of {count(len(report.sources), 'source')}: a change may be missed.", "bold red")
    elif report.result == "unchanged":
        say("Nothing changed at the sources.", "bold")


def _show_source(source: SourceCheck) -> None:
    words, style = _RESULTS[source.result]
    checked = count(source.checked, "item" if source.kind == "feed" else "file")
    say(f"{words}: {source.address}" + ("" if source.failures else f" ({checked})"), style)
    for failure in source.failures:
        where = "" if failure.address == source.address else f"{failure.address}: "
        say(f"  {where}{failure.message}", "red")
    for address in source.waiting:
        say(f"  {address} is still being written, and is left for the next run.")
    for consultation in source.consultations:
        say(f"  Consultation, not law: {consultation_words(consultation)}")
    for document in source.documents:
        show_state(document, "overwritten in place" if document.overwritten else "new", most_notes=0)
        origin = document.origin
        say(f"  From {origin.address}" + (f" 「{origin.link_text}」" if origin.link_text else ""))
        if origin.date_hint and document.state == "held":
            say(f"  Its name or link mentions {origin.date_hint}. That is only a hint: check it in the document.")


def _confirmation_words(found: Confirmation) -> str:
    name, through = appendix_name(found.appendix), found.verified_through
    if found.obstacle is None:
        return f"{name} was seen unchanged, and is verified through {through}."
    return f"{name} {f'stays verified through {through}' if through else 'is not verified'}. {found.obstacle}"
