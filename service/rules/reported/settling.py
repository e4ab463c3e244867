"""Whether METI's documents have replaced a reported fact, and whether they disagree with it."""

from dataclasses import dataclass
from datetime import date

from ingest.messages import Message
from ingest.notation.dates import DAY
from ingest.statements import STANDARDS
from service.rules.editions import Edition
from service.rules.evidence import snapshots_of
from service.rules.reported.facts import ReportedFact
from service.rules.timeline import Timeline


@dataclass(frozen=True, slots=True)
class Settled:
    """METI has spoken on a fact. `disagreement` is None where it says the same."""

    disagreement: str | None = None


def settled(timeline: Timeline, fact: ReportedFact, end: ReportedFact | None = None) -> Settled | None:
    """What METI's documents make of a fact, or None while it stands.

    `end` is the reported end of the same subject, which may explain its absence from a table.
    """
    if fact.division and fact.kind == "ended":
        return _appendix_ended(timeline, fact, *fact.division)
    if fact.division:
        return _appendix_amended(timeline, fact, fact.division[0])
    if edition := timeline.editions.get(fact.subject):
        return _ended(timeline, fact, edition) if fact.kind == "ended" else _added(fact, edition)
    if fact.kind != "added":
        return None
    table = next((day for day in table_days(timeline) if day >= fact.shown_by), None)
    if table is None or (end and (end.last_day or date.min) < table):
        return None
    return Settled(
        Message(
            "{name} was reported as added, but METI's table of {day:long} does not list it.",
            name=fact.subject,
            day=table,
        )
    )


def table_days(timeline: Timeline, appendix: int = STANDARDS) -> list[date]:
    """The days of an appendix's full tables, in order."""
    return [table.day for table in snapshots_of(timeline.accepted, appendix)]


def _added(fact: ReportedFact, edition: Edition) -> Settled | None:
    texts = [row.adopted for row in edition.rows if row.adopted]
    if fact.text and texts and all((text.number, text.year) != (fact.text.number, fact.text.year) for text in texts):
        return Settled(
            Message(
                "{name} was reported to adopt {reported}, but METI's documents give {text}.",
                name=fact.subject,
                reported=fact.text,
                text=texts[0],
            )
        )
    first = next(version.valid_from for version in edition.versions if version.row)
    if first is None or fact.effective in (None, first):
        return Settled() if first else None
    return Settled(
        Message(
            "{name} was reported to be usable from {reported:long}, but METI's documents give {day:long}.",
            name=fact.subject,
            reported=fact.effective,
            day=first,
        )
    )


def _ended(timeline: Timeline, fact: ReportedFact, edition: Edition) -> Settled | None:
    last, tables = edition.versions[-1], table_days(timeline)
    if last.valid_until:
        return _by_last_day(timeline, fact, last.valid_until, max([last.start or date.min, *tables]), last.notice)
    seen = max(tables, default=None) if last.listed else last.between.after if last.between else None
    if seen is None or seen < fact.shown_by:
        return None
    return _no_end(fact, seen)


def _by_last_day(
    timeline: Timeline, fact: ReportedFact, last_day: date, as_of: date, notice: str | None
) -> Settled | None:
    """Holds a reported end against METI's. An older document contradicts nothing: a notice may have moved the day."""
    if fact.last_day in (None, last_day):
        return Settled()
    if as_of < min(fact.shown_by, fact.day or fact.told or date.max) and notice not in _own_notices(timeline, fact):
        return None
    return Settled(
        Message(
            "The last day of {name} was reported as {reported:long}, but METI's documents give {day:long}.",
            name=fact.subject,
            reported=fact.last_day,
            day=last_day,
        )
    )


def _no_end(fact: ReportedFact, table: date) -> Settled:
    return Settled(
        Message(
            "{name} was reported to end, but METI's table of {day:long} has it with no end.",
            name=fact.subject,
            day=table,
        )
    )


def _own_notices(timeline: Timeline, fact: ReportedFact) -> set[str]:
    return {amendment.number for amendment in timeline.amendments if fact.may_come_from(amendment.notice)}


def _appendix_ended(timeline: Timeline, fact: ReportedFact, appendix: int, chapter: int | None) -> Settled | None:
    life = timeline.lives.get((appendix, chapter))
    if end := life.end if life else None:
        return _by_last_day(timeline, fact, end.valid_until, end.start, end.notice) if end.valid_until else None
    numbers = _own_notices(timeline, fact)
    ending = [end.notice for end in timeline.ends if end.appendix == appendix and end.notice in numbers]
    if ending and not any(report.promulgated == fact.promulgated for report in timeline.missing):
        spared = Message(
            "{name} was reported to end, but {notice} does not end it.", name=fact.subject, notice=ending[0]
        )
        return Settled(spared if chapter else None)  # the notice ends chapters one by one, and each tells its own
    # The old text may stay in print while it can be followed, so only a copy from after its last day tells.
    since = max(fact.shown_by, (fact.last_day or date.min) + DAY)
    table = max(table_days(timeline, appendix), default=date.min)
    return _no_end(fact, table) if table >= since else None


def _appendix_amended(timeline: Timeline, fact: ReportedFact, appendix: int) -> Settled | None:
    notices = (amendment.notice for amendment in timeline.amendments)
    by_notice = any(fact.may_come_from(notice) and appendix in notice.appendices for notice in notices)
    return Settled() if by_notice or any(day >= fact.shown_by for day in table_days(timeline, appendix)) else None
