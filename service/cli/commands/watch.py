from typing import Annotated

import typer

from ingest.messages import Message, joined
from ingest.statements import NOISE, STANDARDS, appendix_name
from service.cli.documents import HELD, show_state
from service.cli.incidents import show_incident_mails
from service.cli.output import AsJson, counted, emit, say, shown, t
from service.cli.views import consultation_words
from service.language.phrases import labelled
from service.models.watch import Confirmation, SourceCheck, WatchReport
from service.notify.digest.sending import send_due
from service.settings import load
from service.settings.mail import MailSettings
from service.tracker import Tracker
from service.watch.run import watch

app = typer.Typer()
_RESULTS = {
    "could_not_check": (Message("COULD NOT CHECK"), "bold red"),
    "changed": (Message("Changed", context="source"), "bold green"),
    "waiting": (Message("Waiting"), "bold yellow"),
    "unchanged": (Message("No change"), "bold"),
}


@app.command("watch", rich_help_panel="Run")
def command(
    again: Annotated[
        bool, typer.Option("--again", help="Read failed files anew, and accept a page that has lost its documents.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Look for new documents once. Exits with 1 if a source could not be checked, else 3 if something is held."""
    report = watch(tracker := Tracker(), again=again)
    emit(report, as_json, _show)
    if (settings := load(MailSettings)).digest_sending:
        mailed = send_due(tracker, settings, weeks=False)
        if not as_json:
            show_incident_mails(mailed)
    raise typer.Exit(1 if report.result == "could_not_check" else HELD if report.held_documents else 0)


def _show(report: WatchReport) -> None:
    for source in report.sources:
        _show_source(source)
    say()
    for confirmation in report.confirmations:
        if confirmation.verified_through or confirmation.appendix in (NOISE, STANDARDS):
            say(_confirmation_words(confirmation))
    if held := report.held_documents:
        say(t("{documents} held for review: denan review list", documents=counted(held, "document")), "bold yellow")
    if failed := sum(bool(source.failures) for source in report.sources):
        total = counted(len(report.sources), "source")
        say(t("Could not check {count} of {total}: a change may be missed.", count=failed, total=total), "bold red")
        for remedy in dict.fromkeys(source.remedy for source in report.sources if source.remedy):
            say(remedy, "bold")
    elif report.result == "unchanged":
        say(t("Nothing changed at the sources."), "bold")


def _show_source(source: SourceCheck) -> None:
    words, style = _RESULTS[source.result]
    checked = counted(source.checked, "item") if source.kind == "feed" else counted(source.checked, "file")
    say(labelled(words, source.address + ("" if source.failures else f" ({checked})")), style)
    for failure in source.failures:
        where = "" if failure.address == source.address else f"{failure.address}: "
        say(f"  {where}{shown(failure.message)}", "red")
    for address in source.waiting:
        say(t("  {address} is still being written, and is left for the next run.", address=address))
    if count := len(source.left_out):
        say(
            t(
                "  {count} file of an amendment older than the bundled tables could not be used. --json names it.",
                "  {count} files of amendments older than the bundled tables could not be used. --json names them.",
                count=count,
            )
        )
    for consultation in source.consultations:
        say(labelled(t("  Consultation, not law"), consultation_words(consultation)))
    for document in source.documents:
        remark = t("overwritten in place") if document.overwritten else t("new", context="file")
        show_state(document, remark, most_notes=0)
        origin = document.origin
        say(t("  From {address}", address=origin.address) + (f" 「{origin.link_text}」" if origin.link_text else ""))
        if (day := origin.date_hint) and document.state == "held":
            say(t("  Its name or link mentions {day}. That is only a hint: check it in the document.", day=day))


def _confirmation_words(confirmation: Confirmation) -> str:
    name, day = appendix_name(confirmation.appendix), confirmation.verified_through
    if confirmation.obstacle is None:
        return t("{name} was seen unchanged, and is verified through {day}.", name=name, day=day)
    stays = t("{name} stays verified through {day}.", name=name, day=day)
    return joined([stays if day else t("{name} is not verified.", name=name), confirmation.obstacle])
