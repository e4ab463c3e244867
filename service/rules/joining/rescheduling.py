"""Applies the notices that shorten, extend or postpone an earlier one. Their old column is the checksum."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from ingest.later_papers import Rescheduling
from ingest.messages import Message
from ingest.notation.dates import DAY
from ingest.provisions import Provision
from ingest.schedules import anchored, with_schedule
from ingest.statements import STANDARDS, Notice, appendix_name
from service.rules.coverage import Reported
from service.rules.evidence import Paper
from service.rules.holds.find import find_holds
from service.rules.holds.own import own_holds
from service.rules.joining.desk import Desk, comparisons

_NONE = Message("none")


class Term(NamedTuple):
    """One day that a schedule can state: that of effect or the last of grace, for a scope."""

    appendix: int | None
    row: str | None
    is_grace: bool

    @property
    def name(self) -> str:
        what = Message("last day of grace") if self.is_grace else Message("day of effect")
        scope = self.row or (self.appendix and appendix_name(self.appendix))
        return Message("{what} for {scope}", what=what, scope=scope) if scope else what


def reschedule(desk: Desk, reported: Sequence[Reported]) -> None:
    """Applies each change of a 附則 in the order of issue, so that it finds the days that the one before it set."""
    found = [(Paper(document, document.each(Notice, said.part)[0]), said) for document, said in desk.each(Rescheduling)]
    found.sort(key=lambda pair: (pair[0].notice.promulgated or date.max, pair[0].serial))
    for paper, said in found:
        if len(numbers := _targets(desk, paper, said)) != 1:
            desk.add(paper.document, "waits", _lacking(said))
            continue
        papers = desk.amendments[numbers[0]]
        desk.add(paper.document, "belongs_to", *numbers)
        for fault in _faults(paper, said, papers):
            desk.doubt(paper.document, fault, said.position, numbers)
        document = desk.now(paper.document)
        # One that also changes rows may be held for those, and must then change nothing.
        if own_holds(document) or (paper.notice.appendices and document.sha256 in find_holds(desk.documents, reported)):
            continue
        for target in papers:
            desk.put(target, _rescheduled(target, said), paper.source(said.position))


def days_of(papers: Sequence[Paper]) -> dict[Term, date]:
    """The days of a notice as it stands, each from the first paper that states it."""
    stated = (_days(paper.notice.schedule, paper) for paper in reversed(comparisons(papers)))
    given = {Term(None, None, False): paper.effective for paper in papers if paper.effective}
    return given | {term: day for days in stated for term, day in days.items()}


def _days(schedule: Sequence[Provision], paper: Paper) -> dict[Term, date]:
    """The days that a schedule of this paper's notice states."""
    provisions = anchored(schedule, paper.notice.promulgated)
    general = provisions[0].effective or paper.effective
    days: dict[Term, date] = {}
    for provision in reversed(provisions):
        last = provision.last_day_of_grace(provision.effective or general)
        for is_grace, day in ((False, provision.effective), (True, last)):
            days |= {Term(provision.appendix, provision.row, is_grace): day} if day else {}
    return days


def _columns(said: Rescheduling, papers: Sequence[Paper]) -> dict[Term, tuple[date | None, date | None, date | None]]:
    """For each day that either column prints: the old one, the new one, and the ledger's."""
    old, new, known = _days(said.old, papers[0]), _days(said.new, papers[0]), days_of(papers)
    return {term: (old.get(term), new.get(term), known.get(term)) for term in old | new}


def _targets(desk: Desk, paper: Paper, said: Rescheduling) -> list[str]:
    """The notice that it names by number or by day, or else the one that has its days."""
    others = {number: papers for number, papers in desk.amendments.items() if number != paper.notice.number}
    if said.notices:
        return [number for number in said.notices if number in others]
    return [
        number
        for number, papers in others.items()
        if said.promulgated in (None, papers[0].notice.promulgated) and (days := _columns(said, papers).values())
        if all(old == known for old, _, known in days) or all(new == known for _, new, known in days)
    ]


def _lacking(said: Rescheduling) -> str:
    if said.notices:
        return Message("It changes the 附則 of {number}, and waits for that notice.", number=said.notices[0])
    return Message("It changes a 附則, and neither a number nor its old days tell of which notice.")


def _faults(paper: Paper, said: Rescheduling, papers: Sequence[Paper]) -> Iterator[str]:
    columns = _columns(said, papers)
    if all(new == known for _, new, known in columns.values()):
        return  # another copy of it has been applied
    for term, (old, new, known) in columns.items():
        values: dict[str, Any] = {"what": term.name, "number": papers[0].notice.number, "old": old or _NONE}
        if old != known:
            yield Message(
                "The old 附則 gives {old} as the {what} of {number}, but the ledger has {known}.",
                known=known or _NONE,
                **values,
            )
        elif old != new and paper.effective and _first_altered(term, old, new, papers) < paper.effective:
            yield Message(
                "It moves the {what} of {number} from {old} to {new}, which would alter days that are past.",
                new=new or _NONE,
                **values,
            )
        elif old != new and (left := _left_behind(term, old, columns.keys(), papers)):
            yield Message(
                "It moves the {what} of {number} from {old}, and does not say what becomes of {left}.",
                left=left,
                **values,
            )


def _left_behind(term: Term, old: date | None, printed: Set[Term], papers: Sequence[Paper]) -> list[str]:
    """What rests on a day and would not move with it: days that were counted from it, and rows that print it."""
    scope = Provision(term.appendix, term.row)
    if term.is_grace:
        rows = (change.new for paper in papers for change in paper.changes if scope.covers(STANDARDS, change.id))
        return sorted({row.id for row in rows if row and old and row.valid_until == old})
    resting = days_of(papers) if any(paper.notice.interlocked for paper in papers) else {}
    return [other.name for other in resting if other not in printed and scope.covers(other.appendix, other.row)]


def _first_altered(term: Term, old: date | None, new: date | None, papers: Sequence[Paper]) -> date:
    """The first day on which the answers differ. With no day of its own, a scope goes by the day of effect."""
    general = papers[0].effective or date.max
    return min(day + term.is_grace * DAY if day else general for day in (old, new))


def _rescheduled(paper: Paper, said: Rescheduling) -> Notice:
    """The paper's notice with the new column's days, for each scope that either column prints."""
    old, new = (anchored(column, paper.notice.promulgated) for column in (said.old, said.new))
    known = {(provision.appendix, provision.row): provision for provision in reversed(paper.notice.schedule)}
    for printed in old:
        provision = known.get(scope := (printed.appendix, printed.row), Provision(*scope))
        provision = replace(provision, effective=None) if printed.effective else provision
        known[scope] = provision.without_grace() if printed.states_grace else provision
    for printed in new:
        provision = known.get(scope := (printed.appendix, printed.row), Provision(*scope))
        grace = printed if printed.states_grace else provision
        known[scope] = replace(grace, effective=printed.effective or provision.effective, position=provision.position)
    notice = replace(paper.notice, interlocked=paper.notice.interlocked or said.interlocked)
    return with_schedule(notice, [known.pop((None, None)), *reversed(known.values())])
