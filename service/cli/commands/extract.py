from pathlib import Path
from typing import Annotated

import typer

from service.cli.clauses import show_clause_changes
from service.cli.files import read_document
from service.cli.output import AsJson, emit, say, say_more, t
from service.cli.products import show_product_changes
from service.cli.proposals_and_texts import show_proposal, show_text
from service.cli.tables import table
from service.cli.views import changes_words, notice_words, product_rows_words, show_problems, show_row_changes
from service.language.phrases import term
from service.models.documents import Extraction
from service.usecases.extract import describe

app = typer.Typer()
MOST_ROWS = 40


@app.command("extract", rich_help_panel="Documents")
def command(
    file: Annotated[Path, typer.Argument(help="PDF, Word, HTML, xlsx, CSV or text.")], as_json: AsJson = False
) -> None:
    """What a file says. Stores nothing."""
    emit(describe(read_document(file)[1]), as_json, _show)


def _show(found: Extraction) -> None:
    pages = [t("{count:,} page", "{count:,} pages", count=found.pages)] if found.pages else []
    say(t("{name} ({tag})", name=term(found.kind), tag=[found.format, *pages]), "bold")
    if found.notice:
        say(notice_words(found.notice))
    for proposal in found.proposals:
        show_proposal(proposal)
    for text in found.standard_texts:
        if text.enclosed:
            say(t("It encloses a standard's text:"))
        show_text(text)
    if found.comparisons or not (found.proposals or found.standard_texts):
        _show_tables(found)
    say()
    say(t("Problems and notes:") if found.problems else t("No problems."))
    show_problems(found.problems, most_notes=10)


def _show_tables(found: Extraction) -> None:
    rows = [t("{count:,} row", "{count:,} rows", count=len(found.standards)), changes_words(len(found.changes))]
    comparisons = t("{count:,} comparison", "{count:,} comparisons", count=len(found.comparisons))
    others = t("{count:,} other table", "{count:,} other tables", count=len(found.tables))
    say(t("別表第十二: {rows}. {tables}.", rows=rows, tables=[comparisons, others]))
    if found.products or found.product_changes:
        rows = [product_rows_words(len(found.products)), changes_words(len(found.product_changes))]
        say(t("別表第十: {rows}.", rows=rows))
        show_product_changes(found.product_changes)
    if found.changes:
        say()
        show_row_changes(found.changes)
    elif found.standards:
        say()
        cells = ([row.id, row.table, row.text, row.valid_until, row.mark and term(row.mark)] for row in found.standards)
        table([t("Edition"), "表", t("Text"), t("Last day"), t("Mark")], cells)
    elif not found.clause_changes:
        _show_underlined(found)
    show_clause_changes(found.clause_changes)


def _show_underlined(found: Extraction) -> None:
    rows = [row for sides in found.comparisons for row in sides.rows if row.new_marked or row.old_marked]
    cells = ([row.page or row.line, " / ".join(row.new_marked), " / ".join(row.old_marked)] for row in rows[:MOST_ROWS])
    table([t("Page") if found.pages else t("Line"), t("Underlined, new"), t("Underlined, old")], cells)
    say_more(len(rows) - MOST_ROWS)
