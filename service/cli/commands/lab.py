from typing import Annotated

import typer

from ingest.lab_reports import Happening
from service.cli.files import Who, Why, local_user
from service.cli.output import AsJson, emit, japan_time, say, t
from service.language.lab_reports import LAB_REPORT_STATES
from service.language.phrases import labelled
from service.models.lab_reports import LabReport, LabReports
from service.tracker import Tracker
from service.usecases.lab_reports import list_lab_reports, record_lab_report, withdraw_lab_report

app = typer.Typer()
group = typer.Typer(help="Record what your own test lab told you. It never changes a status.", no_args_is_help=True)
app.add_typer(group, name="lab", rich_help_panel="Documents")


@group.command()
def add(
    subject: Annotated[str, typer.Argument(help="An edition such as J60335-1(H27), an appendix or a chapter.")],
    fact: Annotated[Happening, typer.Argument(help="What happened to it, or will.")],
    source: Annotated[str, typer.Option(help="Who told you, or a URL. It is shown in answers.")],
    day: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="The last day of what ends; otherwise the first day. Never guess it."),
    ] = None,
    successors: Annotated[list[str] | None, typer.Option("--successor", help="What follows it. Repeatable.")] = None,
    promulgated: Annotated[str | None, typer.Option(metavar="DATE", help="The day of the notice, if told.")] = None,
    note: Annotated[str | None, typer.Option(help="Anything else. It is shown in answers.")] = None,
    by: Who = None,
    as_json: AsJson = False,
) -> None:
    """Record a lab's report."""
    report = record_lab_report(
        Tracker(), by or local_user(), subject, fact, source,
        day=day, successors=successors or (), promulgated=promulgated, note=note,
    )  # fmt: skip
    emit(report, as_json, _show)


@group.command("list")
def list_(
    everything: Annotated[bool, typer.Option("--all", help="Those withdrawn too.")] = False, as_json: AsJson = False
) -> None:
    """Your labs' reports, and what METI's documents make of them."""
    emit(list_lab_reports(Tracker(), everything=everything), as_json, _show_list)


@group.command()
def withdraw(
    report: Annotated[str, typer.Argument(metavar="ID", help="Its id; the start will do.")],
    why: Why,
    by: Who = None,
    as_json: AsJson = False,
) -> None:
    """Take a lab's report out of the answers. It stays in the ledger."""
    emit(withdraw_lab_report(Tracker(), by or local_user(), report, why), as_json, _show)


def _show_list(listed: LabReports) -> None:
    if not listed.reports:
        say(t("No lab report is recorded."))
    for report in listed.reports:
        _show(report)


def _show(report: LabReport) -> None:
    state = LAB_REPORT_STATES[report.state]
    say(t("{id} ({state}) {sentence}", id=report.id[:12], state=state, sentence=report.sentence), "bold")
    lines = [report.disagreement, labelled(t("Source", context="of a report"), report.source), report.note]
    lines.append(t("Recorded by {name}, {moment}", name=report.recorded_by, moment=japan_time(report.recorded_at)))
    if gone := report.withdrawal:
        lines.append(
            t("Withdrawn by {name}, {moment}: {why}", name=gone.by, moment=japan_time(gone.at), why=gone.reason)
        )
    for line in filter(None, lines):
        say(line, indent=2)
