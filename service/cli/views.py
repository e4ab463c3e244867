"""The pieces of an answer that several commands print."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from rich.text import Text

from ingest.messages import Message, joined
from ingest.statements import appendix_name
from service.cli.output import SPOKEN, counted, japan_time, say, shown, styled, t
from service.cli.tables import table
from service.language.citations import last_day_line, place_words, source_line, usable_until, when, with_last_day
from service.language.coverage import short_warning, verified_words
from service.language.phrases import cite_first, fields_words, labelled, reported_summary, tagged, term
from service.language.reported import STANDINGS, report_on, reported_words, standing_of, untold
from service.models.answers import PlainRowChange
from service.models.appendices import AppendixStanding
from service.models.common import Coverage, Problem
from service.models.editions import Edition
from service.models.notices import NoticeDates, RowChange
from service.models.products import NoiseRule
from service.models.reported import Reported
from service.models.routes import RouteRule

if TYPE_CHECKING:
    from service.models.watch import Consultation

_Row = Edition | NoiseRule | RouteRule | AppendixStanding
_COLOURS = {"current": "green", "transitional": "yellow", "expired": "red", "upcoming": "cyan"}


def show_coverage(coverage: Coverage, reports: Sequence[Reported] = ()) -> None:
    say()
    if verified := coverage.state == "verified":
        say(verified_words(coverage), "" if coverage.warning else "green")
    if coverage.warning:
        warning = joined(filter(None, [short_warning(coverage, "en"), coverage.remedy]))
        say(labelled(t("WARNING") if verified else t("WARNING, NOT VERIFIED"), warning), "bold yellow")
    for notice in untold(coverage, reports):  # `denan notices` lists the others
        summary = reported_summary(notice, SPOKEN.get())
        line = t("  missing notice of {day}: {summary}", day=notice.promulgated, summary=summary)
        say(line + t("  <- TOUCHES WHAT YOU ASKED"), "bold red")


def edition_status(edition: Edition, reports: Sequence[Reported] = ()) -> Text:
    words = row_status(edition, report_on(edition.id, reports), t("expired, removed on an unknown day"))
    if edition.known_until not in (None, edition.valid_until):
        words.append(t("; a later change ends it on {day}", day=edition.known_until))
    return words


def reported_status(report: Reported) -> Text:
    """The status of an edition that only reports know."""
    words = [STANDINGS["reported_only"], *([reported_words(report)] if report.ends else [])]
    return styled(joined(words, Message("; ")), "yellow")


def row_status(row: _Row, report: Reported | None, unknown_end: str | None = None) -> Text:
    """A status with its days. Where a report says otherwise, it is neither green nor called current."""
    standing = standing_of(row.status, report)
    parts = [
        _standing(row, unknown_end or t("replaced; grace unknown")) if standing == row.status else STANDINGS[standing]
    ]
    if standing != row.status and row.valid_until:
        parts.append(with_last_day(None, row.valid_until))
    if report and (report.ends or report.in_ledger):
        parts = [*parts[standing == "reported_to_end" :], reported_words(report)]
    doubt = tag("uncertain") if row.uncertain and standing != "uncertain" else ""
    return styled(shown(joined(parts, Message("; "))) + doubt, _COLOURS.get(standing, "yellow"))


def source_lines(row: Edition | RouteRule | AppendixStanding) -> Iterator[str]:
    """Where the row is printed, and where its last day is."""
    stated = row.last_day_source
    if stated:
        yield last_day_line(stated)
    if printed := [source for source in row.sources if source != stated]:
        yield source_line(printed[0])


def _standing(row: _Row, unknown_end: str) -> str:
    start, end, days = getattr(row, "valid_from", None), row.valid_until, row.days_left
    basis = {"computed": tag("computed"), "removal": t(" (removed the next day)")}.get(row.valid_until_basis or "", "")
    match row.status:
        case "transitional":
            left = t("{count:,} day left", "{count:,} days left", count=days) if days else t("last day", context="left")
            return t("transitional until {day}{basis}, {left}", day=end, basis=basis, left=left)
        case "expired":
            return t("expired, last day was {day}{basis}", day=end, basis=basis) if end else unknown_end
        case "upcoming":
            return t("upcoming from {day}", day=start) if start else t("upcoming, start unknown")
    current = t("current since {day}", day=start) if start else t("current")
    return with_last_day(current, end) if end else current


def tag(code: str | None) -> str:
    """A code in brackets, to follow what it qualifies."""
    return shown(tagged("", term(code or "")))


def marked(name: str | None, match: str | None) -> str:
    """A name, with how it was matched unless that was exactly."""
    return f"{name}{'' if match == 'exact' else tag(match or 'suggested')}"


def title_of(row: RouteRule | AppendixStanding) -> str | None:
    return (row.title_en if SPOKEN.get() == "en" else None) or row.title


def notice_words(notice: NoticeDates) -> str:
    issued, start, end = notice.promulgated, notice.effective, notice.transition_until
    dates = [
        t("promulgated {day}", day=issued) if issued else t("promulgated on no stated day"),
        t("in effect from {day}", day=start) if start else t("in effect on no stated day"),
        *([shown(usable_until(end)) + tag(notice.transition_basis)] if end else []),
    ]
    return shown(labelled(notice.number or t("No number"), dates))


def consultation_words(one: "Consultation") -> str:
    stage = t("comments until {time} JST", time=japan_time(one.deadline)) if one.deadline else t("deadline unknown")
    stage = t("result published on {day}", day=one.result_published) if one.result_published else stage
    return f"{one.title} ({stage}) {one.link or ''}".rstrip()


def show_row_changes(changes: Sequence[RowChange], most: int | None = None) -> None:
    rows = []
    for change in changes:
        row = change.new or change.old
        end = with_last_day(None, row.valid_until if row else None)
        action = styled(term(change.action), {"add": "green", "remove": "red", "change": "yellow"}[change.action])
        rows.append([action, change.id, row and row.text, fields_words(change.fields) or end])
    table(["Action", "Edition", "Text", "Detail"], rows, whole=(0, 1), most=most)


def show_plain_rows(changes: Sequence[PlainRowChange]) -> None:
    rows = []
    for row in changes:
        subject, day = f"{appendix_name(row.appendix)} {row.id}", when(row.on, row.between)
        rows.append([subject, day, fields_words(row.fields), row.old_until, cite_first(row.sources)])
    table(["Subject", "When", "Detail", "Old rules usable until", "Source"], rows)


def show_problems(problems: Sequence[Problem], most_notes: int) -> None:
    """Prints every problem that touches facts, which come first in `problems`, and some of the rest."""
    faults = sum(problem.touches_facts for problem in problems)
    for problem in problems[: faults + most_notes]:
        place = place_words(problem.page, problem.line)
        kind, style = (t("PROBLEM"), "red") if problem.touches_facts else (t("note"), "dim")
        say(f"  {kind}{t(', ')}{shown(labelled(place, problem.message) if place else problem.message)}", style)
    if (rest := len(problems) - faults - most_notes) > 0:
        say(t("  {notes} not shown, none touching a fact (--json lists all).", notes=counted(rest, "note")), "dim")
