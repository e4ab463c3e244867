from typing import Annotated

import typer

from service.cli.documents import HELD, show_effect, show_others, show_state
from service.cli.files import Who, Why, local_user
from service.cli.output import AsJson, emit, heading, japan_time, say, t
from service.cli.tables import table
from service.language.phrases import term
from service.models.documents import Review, Reviews
from service.rules.documents import Decision
from service.rules.entries import Correction
from service.tracker import Tracker
from service.usecases import review
from service.usecases.additions import MissedRow, RowAction
from service.usecases.typed import given_day

app = typer.Typer()
group = typer.Typer(help="See held documents; accept, reject, correct or retract.")
app.add_typer(group, name="review", rich_help_panel="Documents")

Key = Annotated[
    str, typer.Argument(metavar="DOCUMENT", help="Its hash (the start will do), file name or notice number.")
]
Effective = Annotated[str | None, typer.Option(metavar="DATE", help="Where the document states no day.")]
Row = Annotated[str, typer.Argument(help="An edition's id, or a product's name.")]
Old = Annotated[str | None, typer.Option(help="As the old column prints it; the ledger's by default.")]
Printed = Annotated[int | None, typer.Option(help="Where the row is printed.")]


@group.callback(invoke_without_command=True)
def default(context: typer.Context, as_json: AsJson = False) -> None:
    if context.invoked_subcommand is None:
        list_(as_json=as_json)
    elif as_json:  # typed before the subcommand
        context.default_map = {context.invoked_subcommand: {"as_json": True}}


@group.command("list")
def list_(
    everything: Annotated[bool, typer.Option("--all", help="Every document.")] = False, as_json: AsJson = False
) -> None:
    """The documents held for review."""
    emit(review.list_reviews(Tracker().ledger.timeline(), everything=everything), as_json, _show_list)


@group.command()
def show(document: Key, effective: Effective = None, as_json: AsJson = False) -> None:
    """Why a document is held, what accepting it would change, and its log."""
    tracker = Tracker()
    day = given_day(tracker, effective)
    emit(review.show(tracker.ledger, document, tracker.today(), day), as_json, _show_review)


@group.command()
def accept(document: Key, why: Why, by: Who = None, effective: Effective = None, as_json: AsJson = False) -> None:
    """Accept a document despite what holds it.

    If --effective brings up a new reason to hold it, it stays held until you accept again.
    """
    _decide(document, "accept", why, by, as_json, effective)


@group.command()
def reject(document: Key, why: Why, by: Who = None, as_json: AsJson = False) -> None:
    """Reject a held document."""
    _decide(document, "reject", why, by, as_json)


@group.command()
def retract(document: Key, why: Why, by: Who = None, as_json: AsJson = False) -> None:
    """Take an accepted document out of the answers. It stays in the ledger."""
    _decide(document, "retract", why, by, as_json)


@group.command()
def correct(
    document: Key,
    field: Annotated[
        str,
        typer.Argument(
            help="Of an edition: id, title, text, remarks. Of a product: name, rules. "
            "Of either, an appendix or the notice: effective, transition_until, transition_months (0 for no grace). "
            "Without --row also: number, promulgated."
        ),
    ],
    value: str,
    why: Why,
    row: Annotated[str | None, typer.Option(help="The edition, product or appendix (別表第十) to correct.")] = None,
    replacing: Annotated[str | None, typer.Option(metavar="TEXT", help="Replace only this part of the cell.")] = None,
    by: Who = None,
    as_json: AsJson = False,
) -> None:
    """Correct one value.

    Settling a disagreement with the ledger releases a held document. An unreadable one also needs `accept`.
    """
    correction = Correction(row, field, value, replacing)
    emit(review.correct(Tracker().ledger, document, correction, by or local_user(), why), as_json, _show_decided)


@group.command()
def add(
    document: Key,
    row: Row,
    action: Annotated[
        RowAction,
        typer.Option(
            "--as", metavar="ACTION", help="listed in a full table; or what a comparison does: add, change, remove."
        ),
    ],
    why: Why,
    title: Annotated[str | None, typer.Option(help="An edition's 表題.")] = None,
    text: Annotated[str | None, typer.Option(help="An edition's 本文.")] = None,
    remarks: Annotated[str | None, typer.Option(help="An edition's 備考.")] = None,
    table: Annotated[int | None, typer.Option(help="The number of its 表, where the ledger cannot tell.")] = None,
    rules: Annotated[str | None, typer.Option(help="A product's chapters or J-standards.")] = None,
    detail: Annotated[str | None, typer.Option(help="A product's kind, where its name has several rows.")] = None,
    group: Annotated[str | None, typer.Option(help="The name that a product stands under.")] = None,
    old_title: Old = None,
    old_text: Old = None,
    old_remarks: Old = None,
    old_rules: Old = None,
    page: Printed = None,
    line: Printed = None,
    by: Who = None,
    as_json: AsJson = False,
) -> None:
    """Add a row that the reader missed. For a changed row, give only the cells that change."""
    cells = title, text, remarks, table, rules, detail, group, old_title, old_text, old_remarks, old_rules
    missed = MissedRow(row, action, *cells, page, line)
    emit(review.add_row(Tracker().ledger, document, missed, by or local_user(), why), as_json, _show_decided)


@group.command()
def withdraw(document: Key, row: Row, why: Why, by: Who = None, as_json: AsJson = False) -> None:
    """Take back a row that a person added."""
    emit(review.withdraw_row(Tracker().ledger, document, row, by or local_user(), why), as_json, _show_decided)


def _decide(
    key: str, decision: Decision, why: str, by: str | None, as_json: bool, effective: str | None = None
) -> None:
    tracker = Tracker()
    decided = review.decide(tracker.ledger, key, decision, by or local_user(), why, given_day(tracker, effective))
    emit(decided, as_json, _show_decided)
    if decided.state == "held":
        raise typer.Exit(HELD)


def _show_list(reviews: Reviews) -> None:
    if not reviews.documents:
        say(t("Nothing is held for review."))
    rows = (
        [row.sha256[:12], term(row.state), term(row.kind), row.name, row.holds[0].message if row.holds else None]
        for row in reviews.documents
    )
    table(["Document", "State", "Kind", "File", "Why"], rows, whole=(0, 1, 2))


def _show_decided(document: Review) -> None:
    show_state(document, most_notes=0)
    show_effect(document)
    show_others(document)


def _show_review(document: Review) -> None:
    show_state(document, most_notes=20)
    if document.state != "accepted":
        heading(t("If it were accepted:"))
        show_effect(document)
        show_others(document)
        say(t("Then: denan review accept|reject {hash} --why REASON", hash=document.sha256[:12]))
    say()
    rows = ([japan_time(row.recorded_at), term(row.action), row.actor, row.detail, row.reason] for row in document.log)
    table(["Recorded (JST)", "Action", "By", "Detail", "Why"], rows)
