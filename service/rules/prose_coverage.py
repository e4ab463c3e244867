"""The days for which the ledger knows whether an appendix of prose, or one that has ended, is in force."""

from collections.abc import Sequence
from datetime import date

from ingest.notation.dates import DAY
from service.rules.coverage import Reported, Span, verified_spans
from service.rules.documents import Document
from service.rules.evidence import snapshots_of
from service.rules.lives import Life


def prose_spans(
    life: Life, documents: Sequence[Document], missing: Sequence[Reported], standards: Sequence[Span]
) -> tuple[Span, ...]:
    """The days verified by its own full texts, and by 別表第十二 until a notice is missed that may have ended it."""
    reported = [report.day for report in missing if report.may_end(life.appendix)]
    end = life.end
    unexplained = [end.between] if end and end.between else []
    own = verified_spans(snapshots_of(documents, life.appendix), (), unexplained, reported)
    doubted = min([*reported, *((window.after or date.min) + DAY for window in unexplained)], default=date.max)
    lent = [Span(span.first, min(span.last, doubted - DAY)) for span in standards[:1] if span.first < doubted]
    return once_ended([*own, *lent], life, standards)


def once_ended(verified: Sequence[Span], life: Life, standards: Sequence[Span]) -> tuple[Span, ...]:
    """An end by a notice is final: from its day on, METI has no such appendix to show, and 別表第十二 verifies it."""
    start = life.end.start if life.end and life.end.notice else date.max
    lent = [Span(max(span.first, start), span.last) for span in standards if start <= span.last]
    spans: list[Span] = []
    for span in sorted([*verified, *lent], key=lambda span: span.first):
        if spans and span.first <= spans[-1].last:
            spans[-1] = Span(spans[-1].first, max(spans[-1].last, span.last))
        else:
            spans.append(span)
    return tuple(spans)
