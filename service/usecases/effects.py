"""What new entries do to the tables as they finally stand, and which document each change is owed to."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import TypeVar

from ingest.notation.dates import DAY
from ingest.statements import NOISE, STANDARDS, Consolidated, Notice
from service.models.documents import Effect, MovedDay
from service.models.notices import RowChange
from service.models.products import ProductChange
from service.rules.documents import Document
from service.rules.editions import Version
from service.rules.evidence import amendments_of, snapshots_of
from service.rules.joining.rescheduling import days_of
from service.rules.products import ProductVersion
from service.rules.timeline import Timeline
from service.usecases.appendices import differing_ends
from service.usecases.notices import row_change
from service.usecases.products import product_change

V = TypeVar("V", bound=Version | ProductVersion)


def effect(before: Timeline, after: Timeline, sha256: str) -> Effect:
    return effects(before, after, [sha256])[sha256]


def effects(before: Timeline, after: Timeline, hashes: Sequence[str]) -> dict[str, Effect]:
    """The effect of each document. What cannot be traced to one, such as the release of another, goes to `_last`."""
    by_hash = {sha256: no_effect(after) for sha256 in hashes}
    for other in _no_longer_held(before, after, hashes):
        by_hash[_last(after, hashes, _appendices(other))].released.append(other.sha256)
    for other in _no_longer_held(after, before, hashes):
        by_hash[_last(after, hashes, _appendices(other))].newly_held.append(other.sha256)
    for sha256, row in _edition_changes(before, after, hashes):
        by_hash[sha256].changes.append(row)
    for sha256, product in _product_changes(before, after, hashes):
        by_hash[sha256].products.append(product)
    for change in differing_ends(before, after):
        own = (source.sha256 for source in change.sources if source.sha256 in by_hash)
        by_hash[next(own, _last(after, hashes, {change.number}))].appendices.append(change)
    for moved in _moved_days(before, after):
        acting = (sha256 for sha256 in hashes if moved.notice in after.documents[sha256].belongs_to)
        by_hash[next(acting, hashes[-1])].moved.append(moved)
    return by_hash


def no_effect(timeline: Timeline) -> Effect:
    through = timeline.spans[-1].last if timeline.spans else None
    return Effect(changes=[], products=[], verified_through=through, released=[], newly_held=[])


def _moved_days(before: Timeline, after: Timeline) -> Iterator[MovedDay]:
    for number in sorted(before.notices.keys() & after.notices.keys()):
        old, new = days_of(before.notices[number]), days_of(after.notices[number])
        moved = (term for term in old | new if old.get(term) != new.get(term))
        yield from (MovedDay(notice=number, what=term.name, old=old.get(term), new=new.get(term)) for term in moved)


def _edition_changes(before: Timeline, after: Timeline, hashes: Sequence[str]) -> Iterator[tuple[str, RowChange]]:
    tracer = _Tracer(before, after, hashes, STANDARDS)
    for name in after.editions | before.editions:
        was, now = (side.editions[name].versions if name in side.editions else () for side in (before, after))
        for sha256, old, new in tracer.steps(was, now):
            change = row_change(name, old, new)
            if change.fields or bool(change.old) != bool(change.new):
                yield sha256, change


def _product_changes(before: Timeline, after: Timeline, hashes: Sequence[str]) -> Iterator[tuple[str, ProductChange]]:
    tracer = _Tracer(before, after, hashes, NOISE)
    for key, product in (before.products | after.products).items():
        was, now = (side.products[key].versions if key in side.products else [] for side in (before, after))
        for sha256, old, new in tracer.steps(was, now):
            old_rules, new_rules = (version.rules if version else () for version in (old, new))
            if old_rules != new_rules:
                yield sha256, product_change(product.row, old_rules, new_rules, [new] if new else [])


def _no_longer_held(first: Timeline, second: Timeline, but: Sequence[str]) -> list[Document]:
    accepted = {document.sha256: document for document in second.accepted if document.sha256 not in but}
    return [accepted[sha256] for sha256 in first.holds if sha256 in accepted]


def _appendices(document: Document) -> set[int]:
    amended = {appendix for notice in document.each(Notice) for appendix in notice.appendices}
    return amended | {table.appendix for table in document.each(Consolidated)}


def _last(timeline: Timeline, hashes: Sequence[str], appendices: set[int]) -> str:
    """The last document that is about one of the appendices, or else the last of all."""
    return max(reversed(hashes), key=lambda sha256: bool(_appendices(timeline.documents[sha256]) & appendices))


class _Tracer:
    """Traces the versions of one appendix to the documents that bring them."""

    def __init__(self, before: Timeline, after: Timeline, hashes: Sequence[str], appendix: int) -> None:
        self.own, self.last = set(hashes), _last(after, hashes, {appendix})
        # What happened by the day of a table that was known already is history, and changes nothing now.
        was, now = ({table.day for table in snapshots_of(timeline.accepted, appendix)} for timeline in (before, after))
        self.seen = max(was & now, default=None)
        documents = [document for document in after.accepted if document.sha256 in self.own]
        amending = sorted(amendments_of(documents), key=lambda copy: appendix in copy.notice.appendices)
        self.by_number = {copy.number: copy.document.sha256 for copy in amending}
        # With its comparison, a table also tells how the day before stood.
        tables = snapshots_of(documents, appendix)
        self.by_day = {table.day - back * DAY: table.document.sha256 for back in (1, 0) for table in tables}

    def steps(self, before: Sequence[V], after: Sequence[V]) -> Iterator[tuple[str, V | None, V | None]]:
        """From the last version `before` to the last `after`, with one step for each document in between."""
        old = before[-1] if before else None
        if not after:
            yield self.last, old, None
            return
        since = max(self.seen or date.min, old.start or date.min) if old else self.seen
        passed = [version for version in after[:-1] if not since or (version.start or date.min) > since]
        for sha256, versions in groupby([*passed, after[-1]], self._document):
            *_, new = versions
            if new != old:
                yield sha256, old, new
            old = new

    def _document(self, version: Version | ProductVersion) -> str:
        if version.notice in self.by_number:
            return self.by_number[version.notice]
        if version.between and version.between.by in self.by_day:
            return self.by_day[version.between.by]
        return next((source.sha256 for source in version.sources if source.sha256 in self.own), self.last)
