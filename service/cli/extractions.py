"""Shows what a file says."""

from service.cli.appendices import show_appendix_changes
from service.cli.clauses import show_clause_changes
from service.cli.output import counted, say, t
from service.cli.products import show_product_changes
from service.cli.proposals_and_texts import show_proposal, show_text
from service.cli.tables import table
from service.cli.views import notice_words, show_problems, show_row_changes
from service.language.phrases import tagged, term
from service.language.scope import statute_words
from service.models.documents import Extraction

MOST_ROWS = 40


def show_extraction(extraction: Extraction) -> None:
    pages = [counted(extraction.pages, "page")] if extraction.pages else []
    say(tagged(term(extraction.kind), [extraction.format, *pages]), "bold")
    if extraction.notice:
        say(notice_words(extraction.notice))
    for proposal in extraction.proposals:
        show_proposal(proposal)
    for text in extraction.standard_texts:
        if text.enclosed:
            say(t("It encloses a standard's text:"))
        show_text(text)
    if extraction.statute:
        say(statute_words(extraction.statute))
        say(counted(len(extraction.statute.rows), "row"))
    elif extraction.comparisons or not (extraction.proposals or extraction.standard_texts):
        _show_tables(extraction)
    say()
    say(t("Problems and notes:") if extraction.problems else t("No problems."))
    show_problems(extraction.problems, most_notes=10)


def _show_tables(extraction: Extraction) -> None:
    rows = [counted(len(extraction.standards), "row"), counted(len(extraction.changes), "change")]
    tables = [counted(len(extraction.comparisons), "comparison"), counted(len(extraction.tables), "other table")]
    say(t("別表第十二: {rows}. {tables}.", rows=rows, tables=tables))
    if extraction.products or extraction.product_changes:
        rows = [counted(len(extraction.products), "product row"), counted(len(extraction.product_changes), "change")]
        say(t("別表第十: {rows}.", rows=rows))
        show_product_changes(extraction.product_changes)
    show_appendix_changes(extraction.appendices)
    if extraction.changes:
        say()
        show_row_changes(extraction.changes)
    elif extraction.standards:
        say()
        standards = extraction.standards
        cells = ([row.id, row.table, row.text, row.valid_until, row.mark and term(row.mark)] for row in standards)
        table(["Edition", "表", "Text", "Last day", "Mark"], cells)
    elif not extraction.clause_changes:
        _show_underlined(extraction)
    show_clause_changes(extraction.clause_changes)


def _show_underlined(extraction: Extraction) -> None:
    rows = [row for sides in extraction.comparisons for row in sides.rows if row.new_marked or row.old_marked]
    cells = ([row.page or row.line, " / ".join(row.new_marked), " / ".join(row.old_marked)] for row in rows)
    table([t("Page") if extraction.pages else t("Line"), "Underlined, new", "Underlined, old"], cells, most=MOST_ROWS)
