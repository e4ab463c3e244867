"""The pieces of an answer that several commands print."""

from collections.abc import Iterable, Sequence

from rich.text import Text

from service.cli.output import count, say, styled, table
from service.models.common import Between, Coverage, Problem, Source
from service.models.editions import Edition, FieldChange
from service.models.notices import NoticeDates, RowChange

COLOURS = {"current": "green", "transitional": "yellow", "expired": "red", "upcoming": "cyan"}
_COMPUTED = {"computed": " (computed)", "removal": " (removed the next day)"}


def show_coverage(coverage: Coverage) -> None:
    say()
    if coverage.state == "verified":
        say(f"Coverage: verified from {coverage.verified_from} through {coverage.verified_through}.", "green")
    if coverage.warning:
        say(f"{'WARNING' if coverage.state == 'verified' else 'WARNING, NOT VERIFIED'}: {coverage.warning}", "bold red")
    for one in coverage.missing_notices:
        mark = "  <- TOUCHES WHAT YOU ASKED" if one.names_query else ""
        say(f"  missing notice of {one.promulgated}: {one.summary}{mark}", "bold red" if mark else "")
    if coverage.remedy:
        say(f"To mend: {coverage.remedy}", "bold")


def status_words(edition: Edition) -> Text:
    until = f"{edition.valid_until}{_COMPUTED.get(edition.valid_until_basis or '', '')}"
    words: str = edition.status
    if edition.status == "transitional":
        words += f" until {until}, {days_left(edition.days_left)}"
    elif edition.status == "expired":
        words += f", last day was {until}" if edition.valid_until else ", removed on an unknown day"
    elif edition.valid_from:
        words += f" {'since' if edition.status == 'current' else 'from'} {edition.valid_from}"
    elif edition.status == "upcoming":
        words += ", start unknown"
    if edition.known_until not in (None, edition.valid_until):
        words += f"; a later change ends it on {edition.known_until}"
    return styled(words + (" (uncertain)" if edition.uncertain else ""), COLOURS[edition.status])


def days_left(days: int | None) -> str:
    return "" if days is None else "last day" if days == 0 else f"{count(days, 'day')} left"


def when(on: object, between: Between | None) -> str:
    if between is None:
        return str(on or "unknown")
    return f"between {between.after} and {between.by}" if between.after else f"by {between.by}"


def cite(source: Source) -> str:
    places = [f"{name} {number}" for name, number in (("page", source.page), ("line", source.line)) if number]
    return ", ".join(filter(None, [source.notice, f"file {source.sha256[:8]}", *places]))


def fields_words(fields: Iterable[FieldChange]) -> str:
    return "; ".join(f"{one.field}: {one.old or 'none'} → {one.new or 'none'}" for one in fields)


def notice_words(notice: NoticeDates) -> str:
    grace = f", old rules usable until {notice.transition_until} ({notice.transition_basis})"
    return (
        f"{notice.number or 'No number'}: promulgated {notice.promulgated or 'on no stated day'}, "
        f"in effect {f'from {notice.effective}' if notice.effective else 'on no stated day'}"
        f"{grace if notice.transition_until else ''}"
    )


def show_row_changes(changes: Sequence[RowChange], most: int | None = None) -> None:
    rows = []
    for change in changes[:most]:
        row = change.new or change.old
        end = f"last day {row.valid_until}" if row and row.valid_until else ""
        action = styled(change.action, {"add": "green", "remove": "red", "change": "yellow"}[change.action])
        rows.append([action, change.id, row and row.text, fields_words(change.fields) or end])
    table(["Action", "Edition", "Text", "Detail"], rows, whole=(0, 1))
    if most and len(changes) > most:
        say(f"... and {len(changes) - most} more (--json lists all).")


def show_problems(problems: Sequence[Problem], most_notes: int) -> None:
    faults = sum(problem.touches_facts for problem in problems)
    for one in problems[: faults + most_notes]:
        place = f"page {one.page}: " if one.page else f"line {one.line}: " if one.line else ""
        say(
            f"  {'PROBLEM' if one.touches_facts else 'note'}, {place}{one.message}",
            "red" if one.touches_facts else "dim",
        )
    if (rest := len(problems) - faults - most_notes) > 0:
        say(f"  {count(rest, 'note')} not shown, none touching a fact (--json lists all).", "dim")
