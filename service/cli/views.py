"""The pieces of an answer that several commands print."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import TYPE_CHECKING

from rich.text import Text

from service.cli.output import count, japan_time, say, say_more, styled
from service.cli.tables import table
from service.language import status_words
from service.models.common import Between, Coverage, Problem, Source
from service.models.editions import Edition, FieldChange
from service.models.notices import NoticeDates, RowChange
from service.models.products import NoiseRule

if TYPE_CHECKING:
    from service.models.watch import Consultation

_COLOURS = {"current": "green", "transitional": "yellow", "expired": "red", "upcoming": "cyan"}
_END_BASES = {"computed": " (computed)", "removal": " (removed the next day)"}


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


def edition_status(edition: Edition) -> Text:
    words = _standing(edition, unknown_end="expired, removed on an unknown day")
    if edition.known_until not in (None, edition.valid_until):
        words += f"; a later change ends it on {edition.known_until}"
    return styled(words + (" (uncertain)" if edition.uncertain else ""), _COLOURS[edition.status])


def rule_status(rule: NoiseRule) -> Text:
    return styled(_standing(rule, unknown_end="replaced; grace unknown"), _COLOURS[rule.status])


def _standing(one: Edition | NoiseRule, unknown_end: str) -> str:
    status = status_words(one.status, "en")
    until = f"{one.valid_until}{_END_BASES.get(one.valid_until_basis or '', '')}"
    match one.status:
        case "transitional":
            left = f"{count(one.days_left, 'day')} left" if one.days_left else "last day"
            return f"{status} until {until}, {left}"
        case "expired":
            return f"{status}, last day was {until}" if one.valid_until else unknown_end
        case "upcoming":
            return f"{status} from {one.valid_from}" if one.valid_from else f"{status}, start unknown"
        case "current":
            return f"{status} since {one.valid_from}" if one.valid_from else status


def when(on: date | None, between: Between | None) -> str:
    if between is None:
        return str(on or "unknown")
    return f"between {between.after} and {between.by}" if between.after else f"by {between.by}"


def cite(source: Source) -> str:
    places = [f"{name} {number}" for name, number in (("page", source.page), ("line", source.line)) if number]
    return ", ".join(filter(None, [source.notice, f"file {source.sha256[:8]}", *places]))


def cite_first(sources: Sequence[Source]) -> str:
    return cite(sources[0]) if sources else ""


def fields_words(fields: Iterable[FieldChange]) -> str:
    return "; ".join(f"{one.field}: {one.old or 'none'} → {one.new or 'none'}" for one in fields)


def notice_words(notice: NoticeDates) -> str:
    grace = f", old rules usable until {notice.transition_until} ({notice.transition_basis})"
    return (
        f"{notice.number or 'No number'}: promulgated {notice.promulgated or 'on no stated day'}, "
        f"in effect {f'from {notice.effective}' if notice.effective else 'on no stated day'}"
        f"{grace if notice.transition_until else ''}"
    )


def consultation_words(one: "Consultation") -> str:
    stage = f"comments until {japan_time(one.deadline)} JST" if one.deadline else "deadline unknown"
    stage = f"result published on {one.result_published}" if one.result_published else stage
    return f"{one.title} ({stage}) {one.link or ''}".rstrip()


def show_row_changes(changes: Sequence[RowChange], most: int | None = None) -> None:
    rows = []
    for change in changes[:most]:
        row = change.new or change.old
        end = f"last day {row.valid_until}" if row and row.valid_until else ""
        action = styled(change.action, {"add": "green", "remove": "red", "change": "yellow"}[change.action])
        rows.append([action, change.id, row and row.text, fields_words(change.fields) or end])
    table(["Action", "Edition", "Text", "Detail"], rows, whole=(0, 1))
    say_more(len(changes) - len(rows))


def show_problems(problems: Sequence[Problem], most_notes: int) -> None:
    """Those that touch facts come first in `problems`, and are all shown."""
    faults = sum(problem.touches_facts for problem in problems)
    for one in problems[: faults + most_notes]:
        place = f"page {one.page}: " if one.page else f"line {one.line}: " if one.line else ""
        say(
            f"  {'PROBLEM' if one.touches_facts else 'note'}, {place}{one.message}",
            "red" if one.touches_facts else "dim",
        )
    if (rest := len(problems) - faults - most_notes) > 0:
        say(f"  {count(rest, 'note')} not shown, none touching a fact (--json lists all).", "dim")
