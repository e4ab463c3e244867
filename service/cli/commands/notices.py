from typing import Annotated

import typer

from ingest.messages import joined
from service.cli.appendices import show_appendix_changes, show_ends
from service.cli.clauses import show_clause_changes
from service.cli.output import SPOKEN, AsJson, emit, heading, say, styled, t
from service.cli.products import show_product_changes
from service.cli.saving import TableOutput, save_table
from service.cli.tables import table
from service.cli.views import notice_words, show_coverage, show_row_changes, tag
from service.language.citations import source_line
from service.language.phrases import labelled, reported_summary, term
from service.language.terms import COMMA
from service.models.notices import NoticeDetail, Notices, NoticeSummary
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
        raise typer.BadParameter(t("Name the notice to write."), param_hint="--output")
    tracker = Tracker()
    if number:
        answer = notice(tracker.ledger.timeline(), number, tracker.today())
        if output:
            save_table(of_notice(answer, SPOKEN.get()), output)
        emit(answer, as_json, _show_notice)
    else:
        emit(notices(tracker.ledger.timeline(), tracker.today()), as_json, _show_all)


def _show_all(answer: Notices) -> None:
    if not answer.notices:
        say(t("The ledger holds no notice."))
    heads = ["Notice", "Promulgated", "Effective", "Old rules usable until", "別表", "Editions", "Products"]
    table(heads, map(_row, answer.notices), whole=(0, 1, 2))
    show_ends([end for row in answer.notices for end in row.ends])
    if answer.reported:
        heading(t("Reported at second hand, and not in the ledger"))
        language = SPOKEN.get()
        rows = ([row.promulgated, row.appendix, reported_summary(row, language), row.source] for row in answer.reported)
        table(["Promulgated", "別表", t("Report", context="column"), "Source"], rows)
    show_coverage(answer.coverage)


def _row(row: NoticeSummary) -> list[object]:
    grace = row.transition_until and styled(row.transition_until).plain + tag(row.transition_basis)
    counts = {"added": row.added, "removed": row.removed, "changed": row.changed}
    editions = joined((t("{count} {what}", count=count, what=term(what)) for what, count in counts.items()), COMMA)
    appendices = ", ".join(map(str, row.appendices))
    return [row.number, row.promulgated, row.effective, grace, appendices, editions, row.products_changed]


def _show_notice(answer: NoticeDetail) -> None:
    say(notice_words(answer), "bold")
    say(answer.title)
    say(source_line(*answer.sources))
    if answer.ends:
        say()
        show_appendix_changes(answer.ends)
    if answer.changes:
        say()
        show_row_changes(answer.changes)
    if answer.products:
        say()
        show_product_changes(answer.products)
    show_clause_changes(answer.clauses, answer.clauses_note)
    for note in answer.notes:
        say(labelled(t("note"), note), "dim")
    show_coverage(answer.coverage)
