"""The accepted notices, with their dates and what each changes."""

from datetime import date
from itertools import pairwise
from typing import Any

from ingest.notation.editions import number_order
from ingest.notation.text import squeeze
from ingest.statements import Notice
from service.errors import NotFound
from service.models.notices import NoticeDates, NoticeDetail, Notices, NoticeSummary, RowChange
from service.rules.editions import Version
from service.rules.events import Amendment, distinct
from service.rules.oddities import title_oddities
from service.rules.timeline import Timeline
from service.usecases.clauses import changes_of_notice, note_on
from service.usecases.coverage import coverage, missing_notice, tracked_appendices
from service.usecases.editions import field_changes, row_facts
from service.usecases.products import product_change


def notices(timeline: Timeline, today: date) -> Notices:
    return Notices(
        notices=[NoticeSummary(**_summary(copies)) for copies in distinct(timeline.amendments)],
        reported=[missing_notice(report) for report in timeline.missing],
        coverage=coverage(timeline, [today], appendices=tracked_appendices(timeline)),
    )


def notice(timeline: Timeline, number: str, today: date) -> NoticeDetail:
    known = {copies[0].number: copies for copies in distinct(timeline.amendments)}
    if (copies := known.get(squeeze(number))) is None:
        listed = f" It holds {', '.join([*known][-5:])}." if known else ""
        raise NotFound(f"The ledger holds no accepted notice {number[:60]!r}.{listed}")
    return NoticeDetail(
        **_summary(copies),
        changes=_changes(timeline, copies[0]),
        products=[
            product_change(product.row, old.rules, new.rules, [new])
            for product in timeline.products.values()
            for old, new in pairwise(product.versions)
            if new.notice == copies[0].number
        ],
        clauses=changes_of_notice(timeline, copies[0].number),
        clauses_note=note_on([copies]),
        notes=[oddity.message for oddity in title_oddities(copies[0].document, timeline)],
        coverage=coverage(timeline, [today], appendices=tracked_appendices(timeline)),
    )


def notice_dates(notice: Notice, effective: date | None) -> NoticeDates:
    until = notice.last_day_of_grace(effective)
    return NoticeDates(
        number=notice.number,
        title=notice.title,
        promulgated=notice.promulgated,
        effective=effective,
        transition_until=until,
        transition_basis=None if until is None else "stated" if notice.transition_until else "computed",
        appendices=list(notice.appendices),
    )


def row_change(edition: str, before: Version | None, after: Version | None) -> RowChange:
    old = before.row if before and before.listed else None
    new = after.row if after and after.listed else None
    return RowChange(
        action="add" if old is None else "remove" if new is None else "change",
        id=edition,
        old=row_facts(old, before) if old else None,
        new=row_facts(new, after) if new else None,
        fields=field_changes(old, new),
    )


def _summary(copies: list[Amendment]) -> dict[str, Any]:
    dated = next((copy for copy in copies if copy.transition_until), copies[0])
    actions = [change.action for change in copies[0].changes]
    places = ((copy, at) for copy in copies for at in (copy.notice.position, copy.notice.dates_position) if at)
    return dict(notice_dates(dated.notice, dated.day)) | {
        "appendices": sorted({appendix for copy in copies for appendix in copy.notice.appendices}),
        "effective_basis": "stated" if any(copy.notice.effective for copy in copies) else "given",
        "added": actions.count("add"),
        "removed": actions.count("remove"),
        "changed": actions.count("change"),
        "products_changed": max(len(copy.products) for copy in copies),
        "sources": [copy.source(position) for copy, position in places],
    }


def _changes(timeline: Timeline, amendment: Amendment) -> list[RowChange]:
    return [
        row_change(edition, old, new)
        for edition in sorted((change.id for change in amendment.changes), key=number_order)
        for old, new in pairwise(timeline.editions[edition].versions)
        if new.notice == amendment.number
    ]
