"""The problems of a document that depend on what else the ledger holds, and the editions that they put in doubt."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ingest.blocks import Problem
from ingest.messages import Message
from ingest.statements import EditionChange, Notice, Unaccounted
from service.rules.coverage import Reported
from service.rules.documents import Document

_NO_SCHEDULE = Message(
    "It ends rules and states no grace period, which may stand only in its overview (概要). Ingest that, give the "
    "last day with `denan review correct DOCUMENT transition_until DATE`, or accept it if there is none."
)


def with_doubts(documents: Sequence[Document], reported: Sequence[Reported]) -> list[Document]:
    """The documents, each with those problems added. The order in which they came does not matter."""
    notices = [notice for document in documents if not document.set_aside for notice in document.each(Notice)]
    known = {notice.number for notice in notices} | {report.number for report in reported}
    scheduled = {
        notice.number
        for notice in notices
        if notice.transition_until or notice.transition_months or (notice.effective and not notice.schedule_elsewhere)
    }

    def doubts(document: Document) -> Iterator[Problem]:
        for finding in document.each(Unaccounted):
            if not finding.on_interpretation and known.intersection(finding.notices):
                yield finding.problem
        for notice in document.each(Notice):
            if notice.schedule_elsewhere and notice.number not in scheduled:
                yield Problem(_NO_SCHEDULE, notice.position, touches_facts=True)

    return [
        replace(document, statements=document.statements + added) if (added := tuple(doubts(document))) else document
        for document in documents
    ]


def doubted_editions(held: Sequence[Document], documents: Sequence[Document]) -> frozenset[str]:
    """Those that words which are not accounted for name, and those that the notices which they name change."""
    findings = [finding for document in held for finding in document.unaccounted]
    named = {number for finding in findings for number in finding.notices}
    changed = (
        change.id
        for document in documents
        for notice in document.each(Notice)
        if notice.number in named or (document.unaccounted and any(document is other for other in held))
        for change in document.each(EditionChange, notice.part)
    )
    return frozenset([*changed, *(edition for finding in findings for edition in finding.editions)])
