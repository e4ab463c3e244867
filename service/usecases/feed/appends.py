"""The events that new entries bring. They follow from the facts, so an entry that changes none is no event.

The files of one ingest give, in this order: a correction for those that are read anew; a `notice.recorded` for
each notice and for each day's tables, by day; a correction for whatever else differs; the calendar events that
they bring late.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ingest.appendices import every_appendix
from ingest.later_papers import Erratum, Repeal, Rescheduling
from ingest.messages import Message
from ingest.statements import NOISE, STANDARDS
from service.models.feed import EditionEffect, EventCause, News, NoticeEffect
from service.models.notices import NoticeDates
from service.rules.confirmations import is_withdrawal
from service.rules.documents import Document
from service.rules.editions import Edition
from service.rules.entries import Entry, is_confirmation
from service.rules.revisions import history_changes, version_changes
from service.rules.timeline import Timeline
from service.usecases.appendices import differing_ends
from service.usecases.feed import effects
from service.usecases.feed.effects import Effects
from service.usecases.feed.tables import NewTables, new_gaps
from service.usecases.notices import dates_by_number

_REVISIONS: dict[str, EventCause] = {"retract": "retracted", "correct": "corrected", "read": "reread"}
_WORDS: dict[EventCause, str] = {
    "retracted": Message("A document was retracted"),
    "corrected": Message("A document was corrected"),
    "reread": Message("A document was read anew"),
    "contradicted": Message("A document is contradicted, and now held for review"),
    "copy": Message("A further document completes what was known"),
    "rescheduled": Message("A later notice changed the days of an earlier one"),
    "erratum": Message("An erratum (正誤) was accepted"),
    "repealed": Message("A notice was repealed"),
}
_LATER_PAPERS: dict[type, EventCause] = {Repeal: "repealed", Erratum: "erratum", Rescheduling: "rescheduled"}


def news_of(before: Timeline, after: Timeline, added: Sequence[Entry], today: date) -> list[News]:
    """The events of a batch. What it revises in documents that counted is told first and apart, to hide nothing new."""
    whole = _Append(before, after, added, today)
    revising = {entry.id: entry for entry in whole.revising(_causing(added))}
    if len(revising) in (0, len(_causing(added))):
        return whole.news()
    revised = Timeline.of([*before.entries, *revising.values()], before.reported)
    others = [entry for entry in added if entry.id not in revising]
    revisions = _Append(before, revised, list(revising.values()), today)
    return revisions.news() + _Append(revised, after, others, today).news()


def _causing(added: Iterable[Entry]) -> list[Entry]:
    """The entries without the watcher's confirmations and their withdrawals, which follow from others."""
    return [entry for entry in added if not (is_withdrawal(entry) or is_confirmation(entry))]


@dataclass(frozen=True)
class _Append:
    """New entries, with the timelines before and after them."""

    before: Timeline
    after: Timeline
    added: Sequence[Entry]
    today: date

    def news(self) -> list[News]:
        """Each new notice and table by its day, then one correction for whatever else differs."""
        notices = [self._notice(number, day) for number, day in self._new_notices.items()]
        changes = self._changes(notices)
        rest = changes.pop(None, Effects())
        tables = [self._table(day, shown) for day, shown in changes.items() if day]
        events = sorted([*notices, *tables], key=lambda news: news.day)
        corrected = self._corrected_notices()
        return [*events, self._correction(rest, corrected, events)] if corrected or rest != Effects() else events

    def revising(self, entries: Iterable[Entry]) -> list[Entry]:
        return [entry for entry in entries if entry.action in _REVISIONS and entry.sha256 in self._was_accepted]

    @cached_property
    def _was_accepted(self) -> set[str]:
        return {document.sha256 for document in self.before.accepted}

    @cached_property
    def _gone(self) -> set[str]:
        return self._was_accepted - {document.sha256 for document in self.after.accepted}

    @cached_property
    def _causing_entries(self) -> Sequence[Entry]:
        """The entries that are the cause. The watcher's are so only where they come alone."""
        return _causing(self.added) or self.added

    @cached_property
    def _cause(self) -> EventCause:
        """The cause of whatever no new notice or table accounts for."""
        actions = {entry.action for entry in self.revising(self._causing_entries)}
        revision = next((cause for action, cause in _REVISIONS.items() if action in actions), None)
        later = (
            cause for kind, cause in _LATER_PAPERS.items() if any(paper.each(kind) for paper in self._later_papers)
        )
        return revision or next(later, "contradicted" if self._gone else "copy")

    @cached_property
    def _later_papers(self) -> list[Document]:
        """The papers that now act on a notice which counted before."""
        return [
            document
            for document in self.after.accepted
            if document.sha256 not in self._was_accepted and self.before.notices.keys() & document.belongs_to
            if any(map(document.each, _LATER_PAPERS))
        ]

    @cached_property
    def _new_notices(self) -> dict[str, date]:
        """The day of each new notice, by number. A new number in a document that already counted is a correction."""
        known = {notice.number for notice in self.before.amendments}
        known |= {notice.number for notice in self.after.amendments if notice.document.sha256 in self._was_accepted}
        return {number: first.day for number, (first, *_) in self.after.notices.items() if number not in known}

    @cached_property
    def _new_tables(self) -> dict[int, NewTables]:
        """The new tables, by appendix. One that a revision moves to another day is not new."""
        cut = {entry.sha256 for entry in self.added if is_withdrawal(entry)}
        # A table whose confirmations are taken back was seen only on the days that it keeps.
        known = [document for document in self.before.accepted if document.sha256 not in cut]
        known += [document for document in self.after.accepted if document.sha256 in cut]
        accepted = [] if self._cause in _REVISIONS.values() else self.after.accepted
        return {appendix: NewTables(known, accepted, appendix) for appendix in every_appendix()}

    def _notice(self, number: str, day: date) -> News:
        changes = effects.notice_changes(self.after, number, self.today, self.today)
        for edition in changes.editions:
            if edition.old and edition.id in self.before.editions:
                edition.old.status = self.before.editions[edition.id].on(self.today).status
        summary = Message(
            "{number} was recorded. It changes {extent} from {day}.", number=number, extent=changes.extent, day=day
        )
        return changes.news("notice.recorded", "notice", day, summary)

    def _table(self, day: date, changes: Effects) -> News:
        days = (pair for tables in self._new_tables.values() for pair in tables.day_of.items())
        changes.documents = sorted({sha256 for sha256, stands_at in days if stands_at == day})
        summary = Message("A full table of {day} was recorded: {extent} changed.", day=day, extent=changes.extent)
        return changes.news("notice.recorded", "table", day, summary)

    def _correction(self, changes: Effects, notices: list[NoticeEffect], others: list[News]) -> News:
        changes.documents = sorted(self._correcting_documents(others))
        summary = Message("{cause}: {extent} changed.", cause=_WORDS[self._cause], extent=changes.extent)
        return changes.news("correction", self._cause, self.today, summary, corrected_notices=notices)

    def _correcting_documents(self, others: list[News]) -> set[str]:
        """The documents of the batch that can have made the difference."""
        batch = {entry.sha256 for entry in self._causing_entries}
        if self._cause == "contradicted":
            return self._gone
        if self._cause in _LATER_PAPERS.values():
            return {paper.sha256 for paper in self._later_papers} | self._gone
        if self._cause == "copy":
            counting = {document.sha256 for document in self.after.accepted if document.states_law or document.lends}
            return (batch & counting) - {sha256 for news in others for sha256 in news.documents} or batch
        old, new = self.before.documents, self.after.documents
        revised = {sha256 for sha256 in batch & old.keys() if old[sha256].statements != new[sha256].statements}
        return (revised or batch) | self._gone

    def _changes(self, notices: list[News]) -> dict[date | None, Effects]:
        """What differs, by the day of the new table that shows it, and under None if no new notice or table does."""
        by_day: dict[date | None, Effects] = defaultdict(Effects)
        # Any further copy stirs titles and earlier versions, so those count only where the ledger was wrong.
        deep = self._cause != "copy"
        amended = {name for news in notices for name in news.edition_ids}
        for name in self.after.editions | self.before.editions:
            sides = self.before.editions.get(name), self.after.editions.get(name)
            for day, (old, new) in self._new_tables[STANDARDS].split(*sides, amended=name in amended).items():
                if edition := self._edition(name, old, new, deep=deep and not day):
                    by_day[day].editions.append(edition)
        amended = {product.id for news in notices for product in news.products}
        for key, product in (self.before.products | self.after.products).items():
            pair, noticed = (self.before.products.get(key), self.after.products.get(key)), product.row.id in amended
            for day, (was, now) in self._new_tables[NOISE].split(*pair, amended=noticed).items():
                effect = effects.differing_product(product.row, was, now, deep and not day)
                if effect and (day or not noticed):
                    by_day[day].products.append(effect)
        for change in differing_ends(self.before, self.after):
            if change.action != "end" or change.notice not in self._new_notices:
                days = self._new_tables[change.number].day_of if change.between else {}
                day = next((days[source.sha256] for source in change.sources if source.sha256 in days), None)
                by_day[day].appendices.append(change)
        return by_day

    def _edition(self, name: str, old: Edition | None, new: Edition | None, *, deep: bool) -> EditionEffect | None:
        """How an edition differs. `old` and `new` may be cut short, so the statuses are those of the whole edition."""
        known, final = self.before.editions.get(name), self.after.editions.get(name)
        if not (deep or known) and final and not final.versions[-1].listed and final.on(self.today).status == "expired":
            return None  # an older table names an edition that is long gone
        between = next(reversed(new_gaps(old, new).values()), None)
        fields = version_changes(old.versions[-1], new.versions[-1]) if old and new else []
        if old and new:
            fields += history_changes(old, new) if deep else []
            if not any(deep or between or change.field != "title" for change in fields):
                return None
        was = effects.state(known or final or old, old.versions[-1], self.today) if old else None
        now = effects.state(final or new, new.versions[-1], self.today) if new else None
        return effects.edition_effect(self.after, name, was, now, fields, between) if was or now else None

    def _corrected_notices(self) -> list[NoticeEffect]:
        def dates(notice: NoticeDates | None) -> tuple[date | None, ...] | None:
            return (notice.promulgated, notice.effective, notice.transition_until) if notice else None

        old, new = (timeline.derive(dates_by_number) for timeline in (self.before, self.after))
        return [
            NoticeEffect(old=old.get(number), new=new.get(number))
            for number in old | new
            if number not in self._new_notices and dates(old.get(number)) != dates(new.get(number))
        ]
