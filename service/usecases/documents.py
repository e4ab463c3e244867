"""A recorded document as response models, and what an entry does to the answers."""

from ingest.blocks import Problem
from ingest.statements import Notice
from service.models.documents import DocumentSummary, Effect, Hold
from service.rules.documents import Document
from service.rules.timeline import Timeline
from service.usecases.effects import effects
from service.usecases.extract import problems
from service.usecases.notices import notice_dates


def summary(timeline: Timeline, document: Document) -> DocumentSummary:
    return DocumentSummary(
        sha256=document.sha256,
        name=document.name,
        kind=document.kind,
        state=timeline.state_of(document),
        notices=[notice_dates(notice, document.effective(notice)) for notice in document.each(Notice)],
        stands_at=document.table_days,
        holds=[Hold.model_validate(hold) for hold in timeline.holds.get(document.sha256, ())],
        problems=problems(document.each(Problem)),
    )


def effect(before: Timeline, after: Timeline, sha256: str) -> Effect:
    return effects(before, after, [sha256])[sha256]
