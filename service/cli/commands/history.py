from typing import Annotated

import typer

from service.cli.behind import show_documents
from service.cli.clauses import LEGEND, show_clause_history, show_note
from service.cli.output import AsJson, emit, say, styled
from service.cli.products import version_words
from service.cli.tables import table
from service.cli.views import cite_first, edition_status, fields_words, show_coverage, when
from service.models.answers import History
from service.models.editions import Version
from service.tracker import Tracker
from service.usecases.history import history

app = typer.Typer()


@app.command("history", rich_help_panel="Ask")
def command(
    query: Annotated[list[str], typer.Argument(help="A number, a product, or a clause such as 第2章 1.1.1.")],
    as_json: AsJson = False,
) -> None:
    """Every version of a standard, product or clause."""
    tracker = Tracker()
    emit(history(tracker.ledger.timeline(), " ".join(query), tracker.today()), as_json, _show)


def _show(answer: History) -> None:
    for product in answer.products:
        say(product.id + ("" if product.match == "exact" else " (suggested)"), "bold")
        rows = ([when(v.on, v.between), version_words(v), cite_first(v.sources)] for v in product.versions)
        table(["When", "Radio noise", "Source"], rows)
        say()
    for edition in answer.editions:
        suggested = " (suggested)" if edition.match == "suggested" else ""
        say(styled(f"{edition.id}{suggested}  {edition.title or ''}  ", "bold") + edition_status(edition))
        table(["When", "Event", "Detail", "Source"], map(_row, edition.versions), whole=(1,))
        if edition.successors:
            say(f"Succeeded by {', '.join(edition.successors)}.")
        say()
    show_documents(answer.documents)
    for clause in answer.clauses:
        show_clause_history(clause)
    say(f"Changes are shown as {LEGEND}" if answer.clauses else f"Each status is for {answer.on}.")
    show_note(answer.clauses_note)
    show_coverage(answer.coverage)


def _row(version: Version) -> list[object]:
    end = f", last day {version.valid_until}" if version.valid_until else ""
    detail = fields_words(version.fields) or f"{version.text}{end}"
    return [when(version.on, version.between), version.event, detail, cite_first(version.sources)]
