"""The incidents that a newly held document or a source's check raises, and which of them still stand."""

import json
import re
from collections.abc import Collection, Sequence
from datetime import datetime
from typing import NamedTuple

from sqlmodel import Session, col, select

from ingest.messages import Message
from ingest.statements import Notice
from service.ledger import feed
from service.ledger.watched import SourceRow
from service.models.incidents import HeldDocument, Incident
from service.models.stored import load_stored
from service.models.watch import Failure, FailureCause, SourceCheck, SourceKind
from service.rules.timeline import Timeline
from service.usecases.feed.grouping import grouped

_BY_HAND = Message(
    "Download the files in a browser. The page /update and the command `denan update` say which, and take them in."
)
_FAILED = {
    "blocked": Message("The site turns programs away, with 403 or a challenge page."),
    "unreachable": Message("The server cannot be reached, or is failing."),
    "missing": Message("The server does not give a page or file that was asked for."),
    "unusable": Message("A page, file or folder cannot be used."),
}


class Told(NamedTuple):
    """A failure of which an incident has told."""

    address: str
    cause: FailureCause
    incident: str


def remedy(kind: SourceKind, failures: Sequence[Failure]) -> str | None:
    """What to do about a site that turns programs away."""
    return _BY_HAND if kind == "page" and any(failure.cause == "blocked" for failure in failures) else None


def newly_held(before: Timeline, after: Timeline, now: datetime) -> list[Incident]:
    """One incident for all the documents that are held for a cause for which they were not before."""
    documents = [
        held_document(after, sha256)
        for sha256, holds in after.holds.items()
        if {hold.cause for hold in holds} - {hold.cause for hold in before.holds.get(sha256, ())}
    ]
    return [_holding(documents, now)] if documents else []


def newly_failed(check: SourceCheck, told: Sequence[Told], now: datetime) -> list[tuple[Incident, set[str]]]:
    """One incident for each cause that has not been told, with the addresses under which it counts as told."""
    known = {(address, cause) for address, cause, _ in told}
    new = (failure for failure in check.failures if (_subject(check, failure), failure.cause) not in known)
    return [
        (_failing(check, cause, failures, now), {_subject(check, failure) for failure in failures})
        for cause, failures in grouped(new, lambda failure: failure.cause).items()
    ]


def not_recovered(check: SourceCheck, told: Sequence[Told], tried: Collection[str]) -> list[Told]:
    """What was told and may still be so. A file that this run did not get as far as has not recovered."""
    failing = {address for failure in check.failures for address in (failure.address, _subject(check, failure))}
    return [old for old in told if failing and (old.address in failing or old.address not in tried)]


def recovery(check: SourceCheck, now: datetime) -> Incident:
    summary = Message("{source} can be checked again.", source=_name(check))
    source = public_part(check.kind, check.address)
    return Incident(type="source.recovered", summary=summary, page="/sources", source=source, recorded_at=now)


def told_of(row: SourceRow | None) -> list[Told]:
    return [Told(*fields) for fields in json.loads(row.told)] if row else []


def standing_incidents(session: Session, timeline: Timeline, after: int) -> tuple[list[Incident], int]:
    """What the incidents after a position leave for a person to do, and the position of the last of them."""
    rows = feed.incidents_after(session, after)
    incidents = [load_stored(Incident, row.body) for row in rows]
    sources = session.exec(select(SourceRow).where(~col(SourceRow.retired)))
    failing = {told.incident for source in sources for told in told_of(source)}
    standing = [incident for incident in incidents if incident.id in failing]
    named = {document.id for incident in incidents for document in incident.documents}
    if held := [held_document(timeline, sha256) for sha256 in timeline.holds if sha256 in named]:
        standing.append(_holding(held, incidents[-1].recorded_at))
    return standing, rows[-1].position if rows else after


def public_part(kind: SourceKind, address: str) -> str | None:
    """What anyone may see of an address: neither a folder's path nor a URL's query, which may hold a key."""
    return None if kind == "folder" else re.sub(r"[?#].*", "", address)


def held_document(timeline: Timeline, sha256: str) -> HeldDocument:
    """What anyone may see of a document: its notices, and why it is held, if it is."""
    numbers = [notice.number for notice in timeline.documents[sha256].each(Notice) if notice.number]
    causes = dict.fromkeys(hold.cause for hold in timeline.holds.get(sha256, ()))
    return HeldDocument(id=sha256, notices=numbers, causes=list(causes))


def _holding(documents: list[HeldDocument], now: datetime) -> Incident:
    summary = Message(
        "{count} document is held for review, and is in no answer yet.",
        "{count} documents are held for review, and are in no answer yet.",
        count=len(documents),
    )
    advice = Message("See what is held with: denan review list.")
    return Incident(
        type="document.held", summary=summary, remedy=advice, page="/documents", documents=documents, recorded_at=now
    )


def _failing(check: SourceCheck, cause: FailureCause, failures: Sequence[Failure], now: datetime) -> Incident:
    by_hand = remedy(check.kind, failures)
    return Incident(
        type="source.failed",
        summary=Message(
            "{source} could not be checked, so a change may be missed. {why}", source=_name(check), why=_FAILED[cause]
        ),
        remedy=by_hand or Message("For the causes: denan sources"),
        page="/update" if by_hand else "/sources",
        source=public_part(check.kind, check.address),
        cause=cause,
        addresses=list(filter(None, (public_part(check.kind, failure.address) for failure in failures))),
        recorded_at=now,
    )


def _subject(check: SourceCheck, failure: Failure) -> str:
    """What a failure is about. A server that blocks or fails does so for other files from run to run."""
    return check.address if failure.cause in ("blocked", "unreachable") else failure.address


def _name(check: SourceCheck) -> str:
    return public_part(check.kind, check.address) or Message("A watched folder")
