"""The verdict on a cited appendix or chapter on one day: by its life, as its clauses are not tracked."""

from dataclasses import replace
from datetime import date
from itertools import chain

from ingest.ends import AppendixEnd
from ingest.messages import Message
from ingest.notation.appendices import AppendixCitation
from ingest.notation.dates import DAY
from ingest.statements import STANDARDS, appendix_name
from service.rules.checks.doubts import with_held_paper, with_missing_notices, with_reports
from service.rules.checks.ruling import COMPUTED_END, UNDATED_END, VERDICT_OF, Ruling
from service.rules.endings import ComingEnd
from service.rules.lives import Life
from service.rules.reported.index import Reports
from service.rules.timeline import Timeline


class AppendixCase:
    """The citation of an appendix against a timeline. Its ruling changes only on the days in `turns`.

    A whole appendix takes in its chapters that end on their own, unless it is judged `alone`.
    """

    def __init__(self, timeline: Timeline, citation: AppendixCitation, today: date, alone: bool = False) -> None:
        self._timeline, self._citation, self._today = timeline, citation, today
        self._reports, self._lives = timeline.derive(Reports), _lives(timeline, citation)[: 1 if alone else None]
        cited = set(citation.numbers) - {STANDARDS}
        names = [*map(appendix_name, cited)]
        self._missing = [notice for notice in timeline.missing if notice.touches(names, cited)]
        held = (end for sha256 in timeline.holds for end in timeline.documents[sha256].each(AppendixEnd))
        self._held = any(end.appendix in cited for end in held)
        days = {*self._reports.turns, *timeline.coverage_turns}
        for end in filter(None, (life.end for life in self._lives)):
            lasts = (end.valid_until, end.between.after if end.between else None)
            days |= {end.start, *(last + DAY for last in lasts if last)}
        self.turns = sorted(days)

    def on(self, day: date) -> Ruling:
        cited = self._citation
        if not self._lives:
            return Ruling("unknown", notes=(Message("The ledger knows no such appendix or chapter."),))
        ruling = replace(self._ruling(day), appendix=str(cited))
        if self._held:
            ruling = with_held_paper(ruling)
        ruling = with_missing_notices(ruling, self._missing, self._timeline.spans_of(cited.numbers[0]), day)
        reports = (self._reports.of_appendix(number, day, cited.chapter) for number in cited.numbers)
        news = (report for report in chain(*reports) if report.differs or report.replaced or report.amendments)
        return with_reports(ruling, news)

    def _ruling(self, day: date) -> Ruling:
        if self._citation.numbers == (STANDARDS,):
            note = Message("別表第十二 is a list of standards: cite the edition that was tested, by its J number.")
            return Ruling("ambiguous", notes=(note,))
        rulings = {life.id: _of_life(life, day, self._today) for life in self._lives}
        if len({(ruling.verdict, ruling.valid_until) for ruling in rulings.values()}) > 1:
            ending = [name for name, ruling in rulings.items() if ruling.verdict != "ok"]
            note = Message("It takes in what ends or has ended ({names}): cite the one that was tested.", names=ending)
            return Ruling("ambiguous", notes=(note,))
        ruling = max(rulings.values(), key=lambda ruling: ruling.uncertain)
        untracked = Message("Its clauses are not tracked: the verdict says only whether it is in force.")
        return replace(ruling, notes=(*ruling.notes, untracked))


def _lives(timeline: Timeline, citation: AppendixCitation) -> list[Life]:
    """Those that it takes in: a whole appendix brings its chapters that end on their own. None if one is unknown."""
    keys = [(number, citation.chapter) for number in citation.numbers]
    if not all(key in timeline.lives for key in keys):
        return []
    chapters = [
        life for life in timeline.lives.values() if life.chapter and life.has_own_end and (life.appendix, None) in keys
    ]
    return [*(timeline.lives[key] for key in keys), *chapters]


def _of_life(life: Life, day: date, today: date) -> Ruling:
    standing, end, notes = life.on(day), life.end, []
    verdict = VERDICT_OF[standing.status]
    if end and end.valid_until and day < end.start:
        notes.append(Message("A later change makes {last_day} its last day.", last_day=end.valid_until))
        if ComingEnd(end.valid_until, end.start, end.end_basis).binds(today):
            standing, verdict = life.on(end.start), "expiring"
    if standing.uncertain:
        notes.append(UNDATED_END)
    if standing.end_basis == "computed":
        notes.append(COMPUTED_END)
    return Ruling(
        verdict,
        valid_until=standing.valid_until,
        successors=standing.successors,
        notes=tuple(notes),
        uncertain=standing.uncertain,
        sources=standing.sources[:1],
        computed=standing.end_basis == "computed",
    )
