from pathlib import Path
from typing import Annotated

import typer

from service.cli.behind import show_proposal, show_text
from service.cli.clauses import show_clause_changes
from service.cli.files import read_document
from service.cli.output import AsJson, count, emit, say, say_more
from service.cli.products import show_product_changes
from service.cli.tables import table
from service.cli.views import notice_words, show_problems, show_row_changes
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
    pages = f", {count(found.pages, 'page')}" if found.pages else ""
    say(f"{found.kind} ({found.format}{pages})", "bold")
    if found.notice:
        say(notice_words(found.notice))
    for proposal in found.proposals:
        show_proposal(proposal)
    for text in found.standard_texts:
        if text.enclosed:
            say("It encloses a standard's text:")
        show_text(text)
    if found.comparisons or not (found.proposals or found.standard_texts):
        _show_tables(found)
    say()
    say("Problems and notes:" if found.problems else "No problems.")
    show_problems(found.problems, most_notes=10)


def _show_tables(found: Extraction) -> None:
    parts = [count(len(found.comparisons), "comparison"), count(len(found.tables), "other table")]
    say(f"別表第十二: {count(len(found.standards), 'row')}, {count(len(found.changes), 'change')}. {', '.join(parts)}.")
    if found.products or found.product_changes:
        say(f"別表第十: {count(len(found.products), 'product row')}, {count(len(found.product_changes), 'change')}.")
        show_product_changes(found.product_changes)
    if found.changes:
        say()
        show_row_changes(found.changes)
    elif found.standards:
        say()
        table(
            ["Edition", "表", "Text", "Last day", "Mark"],
            ([r.id, r.table, r.text, r.valid_until, r.mark] for r in found.standards),
        )
    elif not found.clause_changes:
        _show_underlined(found)
    show_clause_changes(found.clause_changes)


def _show_underlined(found: Extraction) -> None:
    rows = [row for one in found.comparisons for row in one.rows if row.new_marked or row.old_marked]
    cells = ([row.page or row.line, " / ".join(row.new_marked), " / ".join(row.old_marked)] for row in rows[:MOST_ROWS])
    table(["Page" if found.pages else "Line", "Underlined, new", "Underlined, old"], cells)
    say_more(len(rows) - MOST_ROWS)
