from typing import Annotated

import typer

from service.cli.clauses import show_clause_changes
from service.cli.output import AsJson, emit, say
from service.cli.products import show_product_changes
from service.cli.side_by_side import TableOutput, save_table
from service.cli.tables import table
from service.cli.views import cite, notice_words, show_coverage, show_row_changes
from service.models.notices import NoticeDetail, Notices
from service.tracker import Tracker
from service.usecases.notices import notice, notices
from service.usecases.side_by_side import of_notice

app = typer.Typer()


@app.command("notices", rich_help_panel="Ask")
def command(
    number: Annotated[str | None, typer.Argument(help="Such as 20220816保局第1号.")] = None,
    as_json: AsJson = False,
    output: TableOutput = None,
) -> None:
    """Notices with their dates, transitions and changes."""
    if output and not number:
        raise typer.BadParameter("Name the notice to write.", param_hint="--output")
    tracker = Tracker()
    if number:
        answer = notice(tracker.ledger.timeline(), number, tracker.today())
        if output:
            save_table(of_notice(answer), output)
        emit(answer, as_json, _show_one)
    else:
        emit(notices(tracker.ledger.timeline(), tracker.today()), as_json, _show_all)


def _show_all(answer: Notices) -> None:
    if not answer.notices:
        say("The ledger holds no notice.")
    rows = (
        [
            one.number,
            one.promulgated,
            one.effective,
            one.transition_until and f"{one.transition_until} ({one.transition_basis})",
            ", ".join(map(str, one.appendices)),
            f"{one.added} added, {one.removed} removed, {one.changed} changed",
            one.products_changed,
        ]
        for one in answer.notices
    )
    table(
        ["Notice", "Promulgated", "Effective", "Old rules usable until", "別表", "Editions", "Products"],
        rows,
        whole=(0, 1, 2),
    )
    if answer.reported:
        say()
        say("Reported at second hand, and not in the ledger", "bold")
        table(
            ["Promulgated", "別表", "Report", "Source"],
            ([r.promulgated, r.appendix, r.summary, r.source] for r in answer.reported),
        )
    show_coverage(answer.coverage.model_copy(update={"missing_notices": []}))


def _show_one(answer: NoticeDetail) -> None:
    say(notice_words(answer), "bold")
    say(answer.title)
    say(f"Source: {'; '.join(map(cite, answer.sources))}")
    if answer.changes:
        say()
        show_row_changes(answer.changes)
    if answer.products:
        say()
        show_product_changes(answer.products)
    show_clause_changes(answer.clauses, answer.clauses_note)
    for note in answer.notes:
        say(f"note: {note}", "dim")
    show_coverage(answer.coverage)
