"""How `check` and `portfolio` give out a checked list."""

import io
import sys
from itertools import islice
from pathlib import Path

import typer

from ingest.lists.columns import WHAT
from ingest.lists.heads import DETAILS
from ingest.lists.items import Item
from ingest.messages import Message, joined
from service.cli.output import complain, counted, say, say_more, shown, styled, t
from service.cli.saving import save_report
from service.language.phrases import labelled
from service.language.terms import NONE, VERDICTS
from service.models.checks import CheckHead
from service.rules.checks.actions import Action
from service.rules.checks.ruling import Ruling
from service.usecases.actions import ItemAction, item_action, shared_actions
from service.usecases.check import FailOn, Report, meaning
from service.usecases.check_json import check_json
from service.usecases.reports import headline, nothing_for, remarks, report_json

MOST_ROWS = 200
MOST_BAD_LINES = 20
MOST_ACTIONS = 20
MOST_NAMED = 5  # items under one action
_URGENCY_COLOURS = {"overdue": "bold red", "due": "bold yellow", "open": "bold magenta"}
_COLOURS = {"ok": "green", "made_in_time": "green", "expiring": "yellow", "expired": "red", "upcoming": "cyan"}


def deliver(
    report: Report, output: Path | None, as_json: bool, fail_on: FailOn | None, original: bytes | None = None
) -> None:
    """Saves the report, prints it, and applies the gate. A workbook gives back the list's `original` file."""
    if output:
        save_report(report, original, output)
    if as_json:
        _print_json(report)
    else:
        _show(report)
    if fail_on and (failing := report.failing(fail_on)):
        why = t("expired") if fail_on == "expired" else t("expired or expiring")
        cited = counted(failing, "citation")
        complain(t("{cited} {why}, not yet usable, uncertain, or not judged.", cited=cited, why=why))
        if any(certificate.fault for certificate in report.certificates.values()):
            complain(t("A line counts by its certificate too."))
        raise typer.Exit(1)
    if fail_on and report.head.partial:
        complain(t("The list was judged only in part; see the note on the unread column."))
        raise typer.Exit(1)


def _print_json(report: Report) -> None:
    """Hands the bytes on as they are, unless a program has put a stream of text in the place of standard output."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.flush()
        sys.stdout.buffer.writelines(check_json(report))
    else:
        sys.stdout.writelines(report_json(report))
    print()


def show_head(head: CheckHead) -> None:
    say(Message("Standards cited: {counts}", counts=headline(head)), "bold")
    for columns in head.columns:
        label = t("Columns of {sheet}", sheet=columns.sheet) if columns.sheet else t("Columns")
        standards = t(" and ").join(columns.standards) or NONE
        heads = {"item": columns.sku, "standard": standards, "day": columns.date or NONE}
        say(labelled(label, t("item {item}, standard {standard}, date {day}.", **heads)), "dim")
        for role in DETAILS:
            if name := getattr(columns, role):
                say("  " + labelled(shown(WHAT[role]), name), "dim")
    for note in head.notes:
        say(labelled(t("NOTE"), note), "yellow")
    if touched := head.summary.touched_by_missing_notices:
        lines = counted(touched, "citation")
        say(t("Missing notices are reported to touch {lines}: those verdicts may be wrong.", lines=lines), "bold red")


def _show(report: Report) -> None:
    from service.cli.tables import table  # only here, to keep the start of `--json` quick
    from service.cli.views import show_coverage

    head, rows = report.head, []
    show_head(head)
    _show_actions(report)
    numbered: dict[str, int] = {}
    for item, ruling in islice(report.soonest_first(), MOST_ROWS):
        sheet, line, sku, cited, day, _ = item
        mark = " !" if ruling.missing_notices or ruling.uncertain else ""
        verdict = styled(shown(VERDICTS[ruling.wording]) + mark, _COLOURS.get(meaning(ruling), "magenta"))
        note = numbered.setdefault(text, len(numbered) + 1) if (text := _note(report, item, ruling)) else None
        left = None if ruling.made_in_time else ruling.days_left(day or head.on)
        successors = ", ".join(ruling.successors)
        last_day = t("{day} (reported)", day=ruling.reported_until) if ruling.reported_until else ruling.valid_until
        edition = None if ruling.edition == cited else ruling.edition
        place = _place(head, sheet, line)
        rows.append([place, sku, cited, day, verdict, edition, last_day, left, successors, note])
    say()
    heads = ["Line", "Item", "Cited", "Date", "Verdict", "Edition", "Last day", "Days left", "Successor", "Note"]
    table(heads, rows, whole=())
    say_more(head.summary.total - len(rows), t("--output or --json"))
    if numbered:
        say()
    for text, number in numbered.items():
        say(t("Note {number}: {text}", number=number, text=text))
    _show_bad_lines(report)
    show_coverage(head.coverage)


def _note(report: Report, item: Item, ruling: Ruling) -> str:
    certificate = report.certificates.get(item[:2])
    notes = [certificate.note] if certificate and (certificate.fault or certificate.computed) else []
    return joined(filter(None, [*notes, remarks(ruling)]))


def _show_actions(report: Report) -> None:
    """Each thing to do once, with the items that share it."""
    shared = shared_actions(report)
    todo = [action for action in shared if action.kind != "nothing"]
    say()
    say(t("What to do"), "bold underline")
    for action in todo[:MOST_ACTIONS]:
        items = shared[action]
        say(action.todo, _URGENCY_COLOURS[action.urgency])
        say("  " + shown(joined([action.cause, *_credit(action)])), "dim")
        for item in items[:MOST_NAMED]:
            say("  - " + _named(item_action(report, action, item)))
        if rest := len(items[MOST_NAMED:]):
            say("  - " + t("and {count} more", count=rest))
        for later in action.also:
            say("  " + shown(labelled(t("Also"), later.todo)))
    say_more(len(todo[MOST_ACTIONS:]), "--json")
    if done := sum(len(items) for action, items in shared.items() if action.kind == "nothing"):
        say(nothing_for(done))


def _credit(action: Action) -> list[str]:
    notice = action.source.notice if action.source else None
    return [Message("The day is set by {notice}.", notice=notice)] if notice else []


def _named(item: ItemAction) -> str:
    sku = item.sku or t("line {number}", number=item.lines[0])
    owner = item.owner and f"({item.owner})"
    return " ".join(map(str, filter(None, [sku, item.name or item.product, item.made_on, owner])))


def _show_bad_lines(report: Report) -> None:
    """Names the unreadable lines of a long list, which sort too late for the table to reach them."""
    if report.head.summary.total <= MOST_ROWS:
        return
    bad = report.bad_lines()
    for sheet, line, message in islice(bad, MOST_BAD_LINES):
        say(t("BAD LINE {place}: {why}", place=_place(report.head, sheet, line), why=message), "red")
    if rest := sum(1 for _ in bad):
        say(t("... and {count:,} more bad line.", "... and {count:,} more bad lines.", count=rest), "red")


def _place(head: CheckHead, sheet: str | None, line: int) -> str:
    return str(line) if [sheet] == [columns.sheet for columns in head.columns] else f"{sheet}:{line}"
