"""What a digest says of documents and sources, without what only the operator may know."""

import re
from datetime import date

from ingest.notation.dates import day_in_japan
from service.models.digest import NamedDocument, SourceState
from service.models.watch import SourceHealth
from service.rules.documents import Document
from service.rules.timeline import Timeline
from service.rules.weeks import Week
from service.usecases.backend import Backend
from service.usecases.conversion import model_from
from service.usecases.feed.incidents import held_document, public_part
from service.usecases.sources import source_health


def held_documents(timeline: Timeline, week: Week) -> list[NamedDocument]:
    documents = (timeline.documents[sha256] for sha256 in timeline.holds)
    return [_named(timeline, document) for document in documents if document.entries[0].recorded_at < week.end]


def new_documents(timeline: Timeline, week: Week) -> list[NamedDocument]:
    return [
        _named(timeline, document)
        for document in timeline.accepted
        if document.kind in ("proposal", "standard_text") and week.start <= document.entries[0].recorded_at < week.end
    ]


def source_states(tracker: Backend, week: Week, so_far: date) -> list[SourceState]:
    return [
        model_from(SourceState, source, address=public_address(source), covers_week=_covers(source, week, so_far))
        for source in source_health(tracker)
    ]


def public_address(source: SourceHealth) -> str | None:
    return public_part(source.kind, source.address)


def _covers(source: SourceHealth, week: Week, so_far: date) -> bool:
    """Whether a source was read after the week, or on its latest day with no failure since."""
    if source.last_success is None:
        return False
    read_on = day_in_japan(source.last_success)
    return read_on > week.sunday or (read_on >= so_far and source.state == "ok")


def _named(timeline: Timeline, document: Document) -> NamedDocument:
    """A held document goes by its notices and its hash, as the name of its file may be anything."""
    facts = held_document(timeline, document.sha256)
    name = " ".join([*facts.notices, facts.id[:12]]) if facts.causes else re.split(r"[/\\]", document.name)[-1]
    return model_from(NamedDocument, facts, name=name)
