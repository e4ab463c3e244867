from typing import Annotated

import typer

from service.cli.output import AsJson, count, emit, say, table
from service.cli.products import show_product_changes
from service.cli.views import fields_words, show_coverage, status_words, when
from service.models.answers import Diff
from service.models.editions import EditionChange
from service.tracker import Tracker
from service.usecases.diff import diff

app = typer.Typer()


@app.command("diff", rich_help_panel="Ask")
def command(
    first: Annotated[str, typer.Argument(metavar="FROM")],
    second: Annotated[str, typer.Argument(metavar="TO")],
    as_json: AsJson = False,
) -> None:
    """What differs between two days."""
    tracker = Tracker()
    emit(diff(tracker.ledger.timeline(), tracker.day(first), tracker.day(second)), as_json, _show)


def _show(answer: Diff) -> None:
    groups = {"added": answer.added, "removed": answer.removed, "changed": answer.changed, "lapsed": answer.lapsed}
    counts = ", ".join(f"{len(editions)} {name}" for name, editions in groups.items())
    say(f"Editions from {answer.from_} to {answer.to}: {counts}.", "bold")
    for name, editions in (groups | {"listed since an unknown day in between": answer.undated}).items():
        if editions:
            say()
            say(name.capitalize(), "bold")
            table(["Edition", f"On {answer.to}", "Text", "Change", "Successor", "By"], map(_row, editions))
    if answer.products:
        say()
        say(f"Radio noise (別表第十): {count(len(answer.products), 'product row')}", "bold")
        show_product_changes(answer.products)
    show_coverage(answer.coverage)


def _row(one: EditionChange) -> list[object]:
    cause = ", ".join([*one.notices, *([f"a missing notice, {when(None, one.between)}"] if one.between else [])])
    return [one.id, status_words(one), one.text, fields_words(one.fields), ", ".join(one.successors), cause]
