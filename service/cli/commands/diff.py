import os
import re
from pathlib import Path
from typing import Annotated

import typer

from ingest.contents import read_contents
from ingest.messages import Message, joined
from service import writers
from service.cli.appendices import show_ends
from service.cli.clauses import show_clause_changes, show_note
from service.cli.files import read_bytes
from service.cli.output import SPOKEN, AsJson, counted, emit, heading, say, shown, t
from service.cli.products import show_product_changes
from service.cli.reported import show_first_reports
from service.cli.saving import format_of, output_option, overwrites, save_sheet, save_table
from service.cli.tables import table
from service.cli.views import edition_status, show_coverage, show_plain_rows, show_problems, show_row_changes
from service.errors import Refused, naming
from service.language.citations import unexplained
from service.language.phrases import fields_words, labelled, term
from service.models.answers import Diff, FileDiff
from service.models.editions import EditionChange
from service.models.products import ProductChange
from service.tracker import Tracker
from service.usecases.answer_spreadsheets import diff_sheet
from service.usecases.diff import diff
from service.usecases.file_diff import File, file_diff
from service.usecases.side_by_side import of_diff, of_files
from service.writers import spreadsheets

app = typer.Typer()


@app.command("diff", rich_help_panel="Ask")
def command(
    first: Annotated[str, typer.Argument(metavar="FROM", help="A day, or the old file.")],
    second: Annotated[str, typer.Argument(metavar="TO", help="A day, or the new file.")],
    as_json: AsJson = False,
    output: Annotated[Path | None, output_option(*writers.MEDIA_TYPES, *spreadsheets.MEDIA_TYPES)] = None,
) -> None:
    """What differs between two days, or between two files."""
    if _names_a_file(first) or _names_a_file(second):
        _compare_files(Path(first), Path(second), as_json, output)
        return
    tracker = Tracker()
    answer = diff(tracker.ledger.timeline(), tracker.day(first), tracker.day(second))
    if output and format_of(output) in spreadsheets.MEDIA_TYPES:
        save_sheet(diff_sheet(answer), output)
    elif output:
        save_table(of_diff(answer, SPOKEN.get()), output)
    emit(answer, as_json, _show)


def _names_a_file(argument: str) -> bool:
    """Tells a file from a day. No day ends in letters after a dot, so a mistyped name is not refused as a date."""
    return os.path.isfile(argument) or bool(re.search(r"\.[A-Za-z]{2,5}$", argument))  # noqa: PTH113  never raises


def _compare_files(old: Path, new: Path, as_json: bool, output: Path | None) -> None:
    if overwrites(output, old, new):
        raise Refused("{file} is one of the files compared. Write to another name.", file=output)
    answer = file_diff(_read(old), _read(new))
    if output:
        save_table(of_files(answer), output)
    emit(answer, as_json, _show_files)


def _read(path: Path) -> File:
    content = read_bytes(path)
    with naming(path):
        return File(path.name, read_contents(content))


def _show(answer: Diff) -> None:
    groups = {"added": answer.added, "removed": answer.removed, "changed": answer.changed, "lapsed": answer.lapsed}
    counts = [t("{count} {what}", count=len(editions), what=term(name)) for name, editions in groups.items()]
    say(t("Editions from {first} to {last}: {counts}.", first=answer.from_, last=answer.to, counts=counts), "bold")
    show_first_reports(answer.reported, in_full=False)
    heads = ["Edition", t("On {day}", day=answer.to), "Text", "Change", "Successor", t("By", context="cause")]
    for name, editions in (groups | {Message("listed since an unknown day in between"): answer.undated}).items():
        if editions:
            heading(shown(term(name)).capitalize())
            table(heads, (_row(edition, answer) for edition in editions))
    show_ends(answer.appendices)
    _show_products(answer.products)
    show_plain_rows(answer.rows)
    show_clause_changes(answer.clauses, answer.clauses_note)
    show_coverage(answer.coverage, answer.reported)


def _show_files(answer: FileDiff) -> None:
    editions, products, clauses = len(answer.changes), len(answer.products), len(answer.clauses)
    counts = [counted(editions, "edition")] if editions else []
    counts += [counted(products, "product row")] if products else []
    counts += [counted(clauses, "clause")] if clauses else []
    result = t("changes in {counts}", counts=counts) if counts else t("no difference")
    say(t("From {old} to {new}: {result}.", old=answer.old.name, new=answer.new.name, result=result), "bold")
    if answer.changes:
        say()
        show_row_changes(answer.changes)
    show_ends(answer.ends)
    _show_products(answer.products)
    show_clause_changes(answer.clauses)
    for file in (answer.old, answer.new):
        if file.problems:
            say(t("In {file}:", file=file.name))
            show_problems(file.problems, 0)
    show_note(joined([*answer.notes, answer.warning], "\n"))


def _show_products(products: list[ProductChange]) -> None:
    if products:
        heading(labelled(t("Radio noise (別表第十)"), counted(len(products), "product row")))
        show_product_changes(products)


def _row(edition: EditionChange, answer: Diff) -> list[object]:
    successors, cause = ", ".join(edition.successors), joined([*edition.notices, *unexplained(edition.between)], ", ")
    status = edition_status(edition, answer.reported)
    return [edition.id, status, edition.text, fields_words(edition.fields), successors, cause]
