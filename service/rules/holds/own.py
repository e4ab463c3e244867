"""What holds a document whatever the others say."""

from collections.abc import Iterator

from ingest.appendices import declared
from ingest.ends import AppendixEnd
from ingest.messages import Message
from ingest.statements import Consolidated, Notice
from ingest.statutes import Statute
from service.rules.documents import Document
from service.rules.evidence import snapshots_of
from service.rules.holds.reasons import Hold, implausible

UNDATED = Hold("no_day", Message("The table states no date. Give the day that it stands at with --effective DATE."))


def own_holds(document: Document) -> list[Hold]:
    """The faults of a document by itself. A person's `accept` overrules all but a lack or an unclear repeal."""
    holds = list(_lacking(document))
    if document.decision != "accept" and document.bears_on_law:
        holds += [Hold("waiting", why) for why in document.waits]
        holds += [*_impossible_dates(document), *(Hold("unreadable", fault.message) for fault in document.faults)]
    return holds + [Hold("unreadable", unclear_repeal(number)) for number in document.unclear_repeals]


def unclear_repeal(number: str) -> Message:
    return Message(
        "What it does to {number} cannot be worked out, so accepting it would change nothing. If that notice never "
        "takes effect, retract it. Otherwise correct it or ingest the next full table, and reject this paper.",
        number=number,
    )


def _lacking(document: Document) -> Iterator[Hold]:
    notices = document.each(Notice)
    if any(document.effective(notice) is None for notice in notices if notice.alone != "cover"):
        yield Hold("no_day", Message("The notice states no day of effect. Give it with --effective DATE."))
    elif any(not document.stands_at(table) for table in document.each(Consolidated) if _needs_day(table, document)):
        yield UNDATED
    elif any(not statute.day(document.given) for statute in document.each(Statute)):
        yield Hold("no_day", Message("The law's text states no day of effect (施行日). Give it with --effective DATE."))
    unnumbered = [notice for notice in notices if notice.number is None]
    if any(notice.promulgated or notice.effective for notice in unnumbered):
        yield Hold("no_number", Message("It has no notice number, so it may be a draft (案), which is not law."))
    elif unnumbered:
        yield Hold(
            "no_number",
            Message("It has no notice number and no date: a comparison without its cover, or a draft (案)."),
        )


def _needs_day(table: Consolidated, document: Document) -> bool:
    """An appendix of prose in force changes no answer, and can be searched without its day."""
    return table.appendix in declared() or any(end.part is None for end in document.each(AppendixEnd))


def _impossible_dates(document: Document) -> Iterator[Hold]:
    for notice in document.each(Notice):
        effective, until = document.effective(notice), notice.transition_until
        if effective and notice.promulgated and effective < notice.promulgated:
            yield implausible("It would take effect on {effective}, before it was promulgated.", effective=effective)
        if effective and until and until < effective:
            yield implausible("Its grace period would end on {until}, before it takes effect.", until=until)
    for table in document.each(Consolidated):
        if table.stands_at and (first := document.stands_at(table)[0]) < table.stands_at:
            yield implausible(
                "It is dated {stands_at}, so it cannot stand at {first}.", stands_at=table.stands_at, first=first
            )
        for snapshot in snapshots_of([document], table.appendix)[:1]:
            rows = (listing.row for listing in snapshot.listed.values())
            if late := [row.id for row in rows if snapshot.appendix.first_year(row) > snapshot.day.year]:
                yield implausible("It lists {row}, so it cannot stand at {day}.", row=late[0], day=snapshot.day)
