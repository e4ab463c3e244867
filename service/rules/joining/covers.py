"""Joins covers and comparisons that came as files of their own."""

from collections.abc import Sequence
from dataclasses import replace

from ingest.blocks import Problem
from ingest.change import Change
from ingest.messages import Message
from ingest.notation.editions import year_of
from ingest.notation.file_names import day_in_name
from ingest.overviews import OverviewApart, check_overview
from ingest.schedules import completed, no_comparison
from ingest.statements import STANDARDS, Notice
from service.rules.documents import Document
from service.rules.evidence import Paper
from service.rules.joining.desk import GRACE_FIELDS, Desk, appendices_in, comparisons
from service.rules.joining.overviews import notices_for

# Whether it has the notice's rows, its day, the rows of its overview, its ingest, and an appendix that it lacks.
Evidence = tuple[bool, bool, bool, bool, bool]
_LEFT_BEHIND = Message(
    "Its day of effect was corrected, but the days that were counted from it have not moved. Correct those too."
)


def number_comparisons(desk: Desk) -> None:
    """Gives each comparison without a cover the number of the one notice that it fits best."""
    bare = (Paper(document, notice) for document, notice in desk.each(Notice) if notice.alone == "comparison")
    loose = [paper for paper in bare if not paper.number]
    if not loose:
        return
    overviews: dict[str, list[OverviewApart]] = {}
    for _, overview in desk.each(OverviewApart):
        for number in notices_for(overview, desk.amendments):
            overviews.setdefault(number, []).append(overview)
    choices = []
    for paper in loose:
        fits = {number: _fit(paper, papers, overviews.get(number, [])) for number, papers in desk.amendments.items()}
        if best := max(filter(None, fits.values()), default=None):
            choices.append((paper, best, sorted(number for number, fit in fits.items() if fit == best)))
    for paper, evidence, numbers in choices:
        is_contested = any(
            rival >= evidence and set(numbers) & set(wanted) and _exclude_each_other(paper, other)
            for other, rival, wanted in choices
        )
        if len(numbers) == 1 and not is_contested:
            desk.put(paper, replace(paper.notice, number=numbers[0]))
        else:
            question = Message(
                "It is a comparison without its cover, and may belong to {numbers}. Say which with: "
                "denan review correct DOCUMENT number NUMBER",
                numbers=numbers,
                on_page=Message("It is a comparison without its cover, and may belong to {numbers}.", numbers=numbers),
            )
            desk.add(paper.document, "waits", question)


def lend_covers(desk: Desk) -> None:
    """Completes each comparison from the cover of its number, and from the other comparisons if it had none."""
    for number, papers in desk.amendments.items():
        bare = any(paper.notice.alone == "comparison" for paper in papers)
        for lender in papers:
            cover = lender.notice
            if cover.alone == "cover" and comparisons(papers):
                desk.drop(lender.document, no_comparison(cover))
            if cover.alone == "cover" or (bare and not cover.alone):
                _lend(desk, number, desk.now(lender.document), cover)


def _lend(desk: Desk, number: str, lender: Document, cover: Notice) -> None:
    source = lender.source(cover.dates_position or cover.position, number)
    for paper in comparisons(desk.amendments[number]):
        if cover.alone != "cover" and paper.notice.alone != "comparison":
            continue
        schedule, _ = desk.check_lent(paper, cover.promulgated, cover.schedule, Message("its cover"))
        desk.lend_doubt(lender, paper)
        notice = completed(paper.notice, schedule)
        notice = replace(notice, promulgated=notice.promulgated or cover.promulgated, title=cover.title or notice.title)
        desk.put(paper, notice, source)


def share_days(desk: Desk) -> None:
    """Gives a paper with no day of effect the one that the other papers of its number agree on."""
    for papers in desk.amendments.values():
        days = {paper.effective for paper in papers if paper.document.is_sound} - {None}
        if len(days) == 1:
            for paper in comparisons(papers):
                if paper.effective is None and len(paper.document.each(Notice)) == 1:
                    desk.change(paper.document, given=tuple(days))


def doubt_corrected_days(desk: Desk) -> None:
    """Holds a notice whose day of effect a person corrected, while days that were counted from the old one stay."""
    for papers in desk.amendments.values():
        corrected = {field for paper in papers for field in paper.document.corrected_fields}
        if "effective" in corrected and not corrected & GRACE_FIELDS and any(p.notice.interlocked for p in papers):
            for paper in comparisons(papers):
                notice = paper.notice
                if notice.transition_until or notice.transition_from or notice.provisions:
                    desk.flag(paper.document, Problem(_LEFT_BEHIND, notice.position, touches_facts=True))


def _fit(paper: Paper, papers: Sequence[Paper], overviews: Sequence[OverviewApart]) -> Evidence | None:
    """How well a comparison fits a notice; None where something speaks against it, or nothing for it."""
    notice, known = paper.notice, comparisons(papers)
    promulgated = {other.notice.promulgated for other in papers} - {None}
    effective = {other.effective for other in papers} - {None}
    days = sorted(filter(None, promulgated | effective))
    claims = [overview for overview in overviews if STANDARDS in notice.appendices and overview.adopted]
    has_other_day = any(
        own and theirs and own not in theirs
        for own, theirs in ((notice.promulgated, promulgated), (paper.effective, effective))
    )
    if (
        has_other_day
        or any(days and year_of(change.id) > days[-1].year for change in paper.changes)
        or any(_exclude_each_other(paper, other) for other in known)
        or any(check_overview(replace(overview, counts={}), paper.changes) for overview in claims)
    ):
        return None
    awaited = {appendix for other in papers for appendix in other.notice.awaited}
    awaited |= {appendix for overview in overviews for appendix in overview.appendices}
    is_copy = any(_rows(paper) == _rows(other) != set() for other in known)
    has_day = notice.promulgated is not None or day_in_name(paper.document.name) in days
    is_awaited = bool(notice.appendices) and set(notice.appendices) <= awaited - appendices_in(known)
    if awaited and notice.appendices and not (known or has_day or awaited & set(notice.appendices)):
        return None
    # A notice that has its comparisons takes another only on a sign of its own.
    if known and not (is_copy or has_day or is_awaited):
        return None
    return is_copy, has_day, bool(claims), any(paper.document.came_with(other.document) for other in papers), is_awaited


def _rows(paper: Paper) -> set[tuple[str, str]]:
    changes = (said for said in paper.document.statements if isinstance(said, Change))
    return {(said.row.id, said.action) for said in changes if getattr(said, "part", None) == paper.notice.part}


def _exclude_each_other(paper: Paper, other: Paper) -> bool:
    """Whether they amend one appendix in different ways, and so are no files of one amendment."""
    ours, theirs = _rows(paper), _rows(other)
    shares_appendix = bool(set(paper.notice.appendices) & set(other.notice.appendices))
    return shares_appendix and not (ours <= theirs or theirs <= ours)
