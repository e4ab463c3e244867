"""Joins an overview (概要) that came apart to its notice, which it completes and checks as it would in one file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

from ingest.appendices import declared
from ingest.blocks import NOWHERE, Problem
from ingest.messages import Message
from ingest.overviews import OverviewApart, check_overview
from ingest.schedules import PROMULGATION, anchored, completed
from ingest.statements import STANDARDS, Unaccounted, appendix_name
from service.rules.documents import Document
from service.rules.evidence import Paper
from service.rules.joining.desk import Desk, appendices_in, comparisons

_WAITS = Message("It is an overview (概要), and waits for its notice. Ingest that, and the two are joined.")


def lend_overviews(desk: Desk) -> None:
    fitting = [(*pair, notices_for(pair[1], desk.amendments)) for pair in desk.each(OverviewApart)]
    for document, overview, numbers in fitting:
        if len(numbers) > 1 and not overview.assigned:
            _ask(desk, document, overview, numbers)
        elif not (papers := [paper for number in numbers for paper in comparisons(desk.amendments[number])]):
            desk.add(document, "waits", _WAITS)
        else:
            _check(desk, document, overview, papers)
            for number in numbers:
                _lend(desk, document, overview, number, [other for _, other, its in fitting if number in its])


def notices_for(overview: OverviewApart, amendments: Mapping[str, Sequence[Paper]]) -> list[str]:
    """The numbers of the notices that it fits best, by their rows, their days and the appendices that they amend."""
    if overview.assigned:
        return [number for number in overview.assigned if number in amendments]
    fits = {number: _fit(overview, number, papers) for number, papers in amendments.items()}
    best = max(filter(None, fits.values()), default=None)
    return sorted(number for number, fit in fits.items() if best and fit == best)


def _fit(overview: OverviewApart, number: str, papers: Sequence[Paper]) -> tuple[bool, ...] | None:
    changes = max((paper.changes for paper in papers), key=len)
    agrees = bool(changes) and not check_overview(overview, changes)
    has_rows = agrees and bool(overview.adopted)
    promulgated = next((paper.notice.promulgated for paper in papers if paper.notice.promulgated), None)
    subjects = appendices_in(papers).union(*(paper.notice.awaited for paper in papers))
    # Beside another appendix, 別表第十二 may be named only as what that one is brought into line with.
    named = set(overview.appendices) or set(overview.mentions) - {STANDARDS} or set(overview.mentions)
    if not has_rows and (not _has_day(overview, promulgated, papers) or (named and subjects and not named & subjects)):
        return None
    return True, has_rows, number in overview.cited, agrees and bool(overview.counts)


def _has_day(overview: OverviewApart, promulgated: date | None, papers: Sequence[Paper]) -> bool:
    """Whether the notice has its day of promulgation; failing that, its day of effect; failing that, its month."""
    if overview.amended and promulgated:
        return overview.amended == promulgated
    effective, stated = overview.schedule[0].effective, {paper.notice.effective for paper in papers} - {None}
    written = overview.written
    months = promulgated and written and (promulgated.year - written.year) * 12 + promulgated.month - written.month
    if stated and effective not in (None, PROMULGATION):
        return effective in stated and months in (None, -1, 0, 1)
    return months == 0


def _ask(desk: Desk, document: Document, overview: OverviewApart, numbers: list[str]) -> None:
    question = Message(
        "It is an overview (概要) that could belong to {numbers}. Say which with: "
        "denan review correct DOCUMENT number NUMBER",
        numbers=numbers,
        on_page=Message("It is an overview (概要) that could belong to {numbers}. Give its number.", numbers=numbers),
    )
    desk.doubt(document, question, overview.position, numbers)


def _check(desk: Desk, document: Document, overview: OverviewApart, papers: Sequence[Paper]) -> None:
    """Holds the overview for a comparison that has not come, and a comparison for rows that it does not show."""
    if lacking := sorted(set(overview.appendices) - appendices_in(papers)):
        names = list(map(appendix_name, lacking))
        desk.add(document, "waits", Message("It waits for the comparison (新旧対照表) of {names}.", names=names))
    listing = [paper for paper in papers if STANDARDS in paper.notice.appendices]
    fullest = {paper.notice.number: paper.changes for paper in sorted(listing, key=lambda paper: len(paper.changes))}
    changes = [change for own in fullest.values() for change in own]
    faults = check_overview(overview, changes)
    for paper in listing:
        desk.flag(paper.document, *(replace(fault, position=paper.notice.position) for fault in faults))
    numbers, changed = {paper.notice.number for paper in papers}, {change.id for change in changes}
    ended = {end.appendix for paper in papers for end in paper.ends}
    for claim in document.each(Unaccounted):
        if claim.is_borne_out(numbers, changed, ended):
            desk.drop(document, claim, claim.problem)


def _untold(paper: Paper, overviews: Sequence[OverviewApart]) -> list[str]:
    """The appendices in which a paper changes what applies, and of which none of these overviews speaks."""
    scopes = [set(other.grace_scope or (*other.appendices, *other.mentions)) for other in overviews]
    changed = {number for number, appendix in declared().items() if paper.changes_in(appendix)}
    changed |= {end.appendix for end in paper.ends}
    return list(map(appendix_name, sorted(changed.difference(*scopes)))) if all(scopes) else []


def _lend(
    desk: Desk, document: Document, overview: OverviewApart, number: str, overviews: Sequence[OverviewApart]
) -> None:
    """Completes a notice from one of its `overviews`. METI may write one for each appendix, with days of its own."""
    desk.add(document, "belongs_to", number)
    stated = overview.schedule[0].position
    source = document.source(overview.position if stated == NOWHERE else stated, number)
    alike = [other for other in overviews if other.schedule[0].states_grace == overview.schedule[0].states_grace]
    for paper in comparisons(desk.amendments[number]):
        own, untold = paper.notice, _untold(paper, alike)
        schedule = anchored(overview.schedule, own.promulgated)
        schedule, agrees = desk.check_lent(paper, overview.amended, schedule, Message("the overview"))
        desk.lend_doubt(desk.now(document), paper)
        notice = own
        if agrees:
            notice = completed(replace(own, interlocked=own.interlocked or overview.interlocked), schedule)
            notice = replace(notice, graceless=own.graceless if untold else not notice.general.states_grace)
        is_lent = notice.effective != own.effective or notice.general.states_grace != own.general.states_grace
        if untold and is_lent and not {"effective", "transition_until"} & paper.document.corrected_fields:
            why = Message("Its days come from an overview (概要) that does not give them for {names}.", names=untold)
            desk.flag(paper.document, Problem(why, own.position, touches_facts=True))
        is_scheduled = bool(notice.effective or notice.general.states_grace)
        desk.put(paper, replace(notice, schedule_elsewhere=notice.schedule_elsewhere and not is_scheduled), source)
