"""Reads what a user types of a lab's report, and refuses what cannot be meant."""

from collections.abc import Iterator
from datetime import date

from ingest.lab_reports import LabReport
from ingest.messages import Message, joined
from ingest.notation.appendices import parse_appendix
from ingest.notation.citations import parse_citation
from ingest.notation.dates import DAY
from ingest.notation.editions import number_of, parse_edition_id, year_of
from service.errors import Refused
from service.rules.reported.index import Reports
from service.rules.timeline import Timeline


def subject_of(timeline: Timeline, text: str) -> str:
    """The one spelling of an edition, an appendix or a chapter."""
    if cited := parse_appendix(text):
        if len(cited.numbers) > 1 or cited.clause:
            raise Refused(
                "{text!r} is not one appendix or chapter. Name one, and put any clause in the note.", text=text
            )
        if (cited.numbers[0], cited.chapter) not in timeline.lives:
            raise Refused("The 解釈 has no {name}.", name=str(cited))
        return str(cited)
    citation = parse_citation(text)
    if citation and citation.family == "J" and (edition := parse_edition_id(str(citation))):
        return edition
    raise Refused(
        "{text!r} is neither an edition with its year, such as J60335-1(H27), nor an appendix, such as 別表第八.",
        text=text[:60],
    )


def check_claim(timeline: Timeline, report: LabReport, today: date) -> None:
    if fault := next(_faults(timeline, report, today), None):
        raise Refused(fault)


def _faults(timeline: Timeline, report: LabReport, today: date) -> Iterator[Message]:
    name, day, is_edition = report.subject, report.day, parse_edition_id(report.subject) is not None
    if report.fact == ("amended" if is_edition else "added"):
        yield Message("An edition is added or ended, and an appendix is amended or ended.")
    if report.successors and report.fact != "ended":
        yield Message("Only what ends has successors.")
    if name in report.successors:
        yield Message("{name} cannot follow itself.", name=name)
    if is_edition and day and day.year < year_of(name):
        yield Message("{day} is before the year of {name}.", day=day, name=name)
    if report.promulgated and report.promulgated > today:
        yield Message("No notice has been issued on {day} yet. Leave its day out.", day=report.promulgated)
    # What a notice ends at once has the eve as its last day.
    if day and report.promulgated and day + DAY * (report.fact == "ended") < report.promulgated:
        yield Message("{day} is before the notice of {issued}.", day=day, issued=report.promulgated)
    if is_edition and report.fact == "ended":
        yield from _unknown(timeline, name, today)


def _unknown(timeline: Timeline, name: str, today: date) -> Iterator[Message]:
    """Refuses the end of an unknown edition: if it was mistyped, the one that was meant would stay green."""
    if name in timeline.editions or timeline.derive(Reports).of_editions([name], today):
        return
    sentences = [Message("The ledger holds no {name}. If it is new, record it as added first.", name=name)]
    if others := [edition for edition in timeline.editions if number_of(edition) == number_of(name)]:
        sentences.append(Message("Did you mean {suggestions}?", suggestions=others))
    yield joined(sentences)
