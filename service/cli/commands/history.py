from typing import Annotated

import typer

from service.cli.appendices import show_appendices, show_appendix_changes
from service.cli.clauses import LEGEND, show_clause_history, show_note
from service.cli.output import AsJson, emit, say, styled, t
from service.cli.proposals_and_texts import show_documents
from service.cli.reported import show_first_reports, show_other_reports
from service.cli.tables import table
from service.cli.views import edition_status, marked, reported_status, show_coverage, show_plain_rows, tag
from service.language.appendices import with_own_ends
from service.language.citations import last_day_line, when, with_last_day
from service.language.phrases import cite_first, fields_words, term
from service.language.products import version_words
from service.language.reported import reported_only
from service.models.answers import History
from service.models.editions import Version
from service.tracker import Tracker
from service.usecases.history import history

app = typer.Typer()


@app.command("history", rich_help_panel="Ask")
def command(
    query: Annotated[list[str], typer.Argument(help="A number, a product, a 別表, or a clause such as 第2章 1.1.1.")],
    as_json: AsJson = False,
) -> None:
    """Every version of a standard, product, appendix or clause."""
    tracker = Tracker()
    emit(history(tracker.ledger.timeline(), " ".join(query), tracker.today()), as_json, _show)


def _show(answer: History) -> None:
    reports = answer.reported
    say(t("History of {query}", query=answer.query), "bold")
    show_first_reports(reports)
    if not answer.products:
        show_appendices(answer.appendices, reports)
    say()
    show_appendix_changes([row.end for row in with_own_ends(answer.appendices) if row.end])
    for product in answer.products:
        say(marked(product.id, product.match), "bold")
        rows = ([when(row.on, row.between), version_words(row), cite_first(row.sources)] for row in product.versions)
        table(["When", "Radio noise", "Source"], rows)
        say()
    for edition in answer.editions:
        suggested = tag("suggested") if edition.match == "suggested" else ""
        say(styled(f"{edition.id}{suggested}  {edition.title or ''}  ", "bold") + edition_status(edition, reports))
        table(["When", "Event", "Detail", "Source"], map(_row, edition.versions), whole=(1,))
        if edition.successors:
            say(t("Succeeded by {names}.", names=edition.successors))
        if stated := edition.last_day_source:
            say(last_day_line(stated))
        say()
    for report in reported_only(reports):
        say(styled(f"{report.id}  ", "bold") + reported_status(report))
        say()
    show_plain_rows(answer.rows)
    show_documents(answer.documents)
    for clause in answer.clauses:
        show_clause_history(clause)
    legend = t("Changes are shown as {legend}", legend=LEGEND)
    say(legend if answer.clauses else t("Each status is for {day}.", day=answer.on))
    show_note(answer.clauses_note)
    show_other_reports(reports)
    show_coverage(answer.coverage, reports)


def _row(version: Version) -> list[object]:
    detail = fields_words(version.fields) or with_last_day(version.text, version.valid_until)
    return [when(version.on, version.between), term(version.event), detail, cite_first(version.sources)]
