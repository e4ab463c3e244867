"""What speaks against a verdict from outside the accepted documents: reports, missing notices and held papers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from ingest.messages import Message
from service.rules.checks.ruling import Ruling
from service.rules.coverage import Reported, Span, reach
from service.rules.reported.report import Report

_MOST_AMENDMENTS = 2  # the latest; `reported` has them all


def with_held_paper(ruling: Ruling) -> Ruling:
    note = Message("A document that waits for review may change this verdict.")
    return replace(ruling, uncertain=True, notes=(*ruling.notes, note))


def with_missing_notices(ruling: Ruling, notices: Iterable[Reported], spans: Sequence[Span], day: date) -> Ruling:
    verified = reach(spans, day)
    if not (missed := tuple(notice.promulgated for notice in notices if verified.misses(notice, day))):
        return ruling
    note = Message("A notice that the ledger lacks is reported to touch it ({days}).", days=missed)
    return replace(ruling, missing_notices=missed, notes=(*ruling.notes, note))


def with_reports(ruling: Ruling, reports: Iterable[Report]) -> Ruling:
    """Leads the notes with the reports, the gravest first. The verdict and the last day stay METI's."""
    if not (ranked := sorted(reports, key=lambda report: (not report.uncertain, not report.differs, report.replaced))):
        return ruling
    first = ranked[0]
    uncertain = ruling.uncertain or first.uncertain or (first.differs and ruling.verdict == "unknown")
    ends = any(report.differs and report.valid_until for report in ranked)
    shown = [report for report in ranked if report is first or report.differs or report.replaced]
    return replace(
        ruling,
        notes=(*dict.fromkeys(note for report in shown for note in _notes(report)), *ruling.notes),
        uncertain=uncertain,
        reported=first,
        reported_to_end=ends and ruling.verdict == "ok" and not uncertain,
    )


def _notes(report: Report) -> Iterator[str]:
    if report.differs or report.replaced or not report.amendments:
        yield from (report.sentence, *report.notes, Message("Reported by: {sources}", sources=report.sources))
    if not report.uncertain:
        yield from (amendment.sentence for amendment in report.amendments[::-1][:_MOST_AMENDMENTS])
