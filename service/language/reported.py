"""How a report shows beside what it speaks of, on every front."""

import re
from collections.abc import Sequence

from ingest.messages import Message, joined
from service.language.phrases import labelled
from service.language.terms import STATUSES, VERDICTS
from service.models.common import Coverage, MissingNotice
from service.models.reported import Reported, Standing
from service.rules.editions import Status

STANDINGS = STATUSES | {word: VERDICTS[word] for word in ("uncertain", "reported_to_end", "reported_only")}
_MOST_TOLD = 3
_SECOND_SOURCE = {
    "agrees": Message("a second source agrees"),
    "may_share_origin": Message("the sources may share an origin"),
    "none": Message("no second source confirms it"),
}


def lead(reports: Sequence[Reported]) -> Message | None:
    """What an answer leads with: the reports that say otherwise than the ledger. Many are only named."""
    if sentences := leading(reports):
        return joined(sentences)
    names = list(dict.fromkeys(report.id for report in reports if report.differs))
    return Message("Reports say otherwise than the ledger of {names}.", names=names) if names else None


def leading(reports: Sequence[Reported]) -> list[str]:
    """The sentences that the lead gives in full."""
    differing = [report for report in reports if report.differs]
    following = {successor for report in differing for successor in report.successors}
    told = [report.sentence for report in differing if report.ends or report.id not in following]
    return list(dict.fromkeys(told)) if len(told) <= _MOST_TOLD else []


def with_reports(summary: str, reports: Sequence[Reported]) -> Message:
    """A summary between its lead and the reports that METI's documents contradict."""
    if not reports and isinstance(summary, Message):
        return summary
    first, last = lead(reports), [report.sentence for report in reports if report.replaced]
    if first:
        return joined([first, Message("By METI's documents in the ledger: {summary}", summary=summary), *last])
    return joined([summary, *last])


def reports_on(name: str, reports: Sequence[Reported]) -> list[Reported]:
    """The reports on an edition, appendix or chapter. A chapter with none of its own goes with its appendix."""
    own = [report for report in reports if report.id == name.replace(" ", "")]
    return own or [report for report in reports if report.id == name.partition(" ")[0] and report.ends]


def report_on(name: str, reports: Sequence[Reported]) -> Reported | None:
    """The worst report that says otherwise of an edition, appendix or chapter than the ledger does."""
    differing = (report for report in reports_on(name, reports) if report.differs)
    return min(differing, key=lambda report: (not report.uncertain, not report.ends), default=None)


def reported_only(reports: Sequence[Reported]) -> list[Reported]:
    """One report for each edition that the ledger lacks, and that reports would add to the day's table."""
    names = dict.fromkeys(report.id for report in reports if report.differs and not report.in_ledger)
    return [report for name in names if (report := report_on(name, reports))]


def standing_of(status: Status | None, report: Reported | None) -> Standing:
    """The word to show for a status: never `current` where a report differs."""
    if status is None:
        return "reported_only"
    if report is None or status in ("expired", "upcoming"):
        return status
    return "uncertain" if report.uncertain else "reported_to_end" if status == "current" else status


def reported_words(report: Reported) -> Message:
    """What a report says of its subject's days, to stand in its row."""
    if report.status == "upcoming":
        return Message("reported as not yet usable")
    if not report.ends:
        return Message("reported to be usable")
    if report.valid_until is None:
        return Message("reported to end, day unknown")
    if report.status == "expired":
        return Message("reported to have ended on {day}", day=report.valid_until)
    return Message("reported to end on {day}", day=report.valid_until)


def first_told(reports: Sequence[Reported]) -> list[Reported]:
    """The reports that stand at the top of an answer, as they and the ledger disagree.

    That an edition was added is left to the report that names it as a successor, if the same sources tell both.
    """
    told: list[Reported] = []
    for report in sorted((report for report in reports if report.differs or report.replaced), key=_is_addition):
        if _is_addition(report) and (ended := next((other for other in told if _vouches(other, report)), None)):
            notes = [*ended.notes, *(labelled(report.id, note) for note in report.notes)]
            told[told.index(ended)] = ended.model_copy(update={"notes": notes})
        else:
            told.append(report)
    return told


def told_later(reports: Sequence[Reported]) -> list[Reported]:
    return [report for report in reports if not (report.differs or report.replaced)]


def _is_addition(report: Reported) -> bool:
    return report.differs and not (report.ends or report.valid_from)


def _vouches(ended: Reported, added: Reported) -> bool:
    same_sources = {*added.sources} <= {*ended.sources} and added.second_source == ended.second_source
    return added.id in ended.successors and same_sources


def source_name(source: str) -> str:
    """A report's source in short: a web address by its host, and any other words as they are."""
    address = re.fullmatch(r"(?i)https?://(?:[^/?#\s]*@)?([^/?#\s]+)\S*", source)
    return address[1] if address else source


def report_sentences(reports: Sequence[Reported]) -> list[Message]:
    """A text for each report that disagrees with the ledger, with its notes and sources, for a download."""
    return [
        joined([report.sentence, *report.notes, joined([sources_label(report), joined(report.sources, " ")])])
        for report in first_told(reports)
    ]


def sources_label(report: Reported) -> Message:
    return Message("Second-hand; {second}:", second=_SECOND_SOURCE[report.second_source])


def untold(coverage: Coverage, reports: Sequence[Reported]) -> list[MissingNotice]:
    """The missing notices that touch the question, without those of which the answer already leads with a report."""
    told = {report.promulgated for report in reports if report.differs}
    return [notice for notice in coverage.missing_notices if notice.names_query and notice.promulgated not in told]
