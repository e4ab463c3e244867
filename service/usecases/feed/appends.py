"""The events that new entries bring. They follow from the facts, so an entry that changes none is no event."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ingest.statements import NOISE, STANDARDS
from service.models.feed import EditionEffect, EventCause, News, NoticeEffect, ProductEffect
from service.models.notices import NoticeDates
from service.rules.confirmations import is_confirmation, is_withdrawal
from service.rules.editions import Between, Edition
from service.rules.entries import Entry
from service.rules.events import snapshots_of
from service.rules.revisions import history_changes, rule_changes, version_changes
from service.rules.timeline import Timeline
from service.usecases.feed import effects
from service.usecases.products import product_change

_WORDS: dict[EventCause, str] = {
    "retracted": "A document was retracted",
    "corrected": "A document was corrected",
    "reread": "A document was read anew",
    "contradicted": "A document is contradicted, and now held for review",
    "copy": "A further document completes what was known",
}


@dataclass(frozen=True)
class Append:
    before: Timeline
    after: Timeline
    added: Sequence[Entry]
    today: date

    def news(self) -> list[News]:
        """Each new notice, then one event for whatever else differs."""
        notices = [self._recorded(number) for number in self._new_numbers]
        cause, documents = self._cause()
        deep = cause not in ("table", "copy")
        editions = list(self._editions({one for news in notices for one in news.edition_ids}, deep))
        products = list(self._products({one.id for news in notices for one in news.products}, deep))
        corrected = self._corrected_notices()
        if not (editions or products or corrected):
            return notices
        day = max(self._new_tables.values()) if cause == "table" else self.today
        words = _WORDS.get(cause) or f"A full table of {day} was recorded"
        rest = News(
            type="notice.recorded" if cause == "table" else "correction",
            cause=cause,
            day=day,
            summary=f"{words}: {effects.extent(editions, products)} changed.",
            documents=sorted(documents),
            editions=editions,
            products=products,
            corrected_notices=corrected,
        )
        return [*notices, rest]

    @cached_property
    def _was_accepted(self) -> set[str]:
        return {document.sha256 for document in self.before.accepted}

    @cached_property
    def _new_numbers(self) -> list[str]:
        """A new number in a document that already counted is a correction."""
        known = {one.number for one in self.before.amendments}
        known |= {one.number for one in self.after.amendments if one.document.sha256 in self._was_accepted}
        return list(dict.fromkeys(one.number for one in self.after.amendments if one.number not in known))

    @cached_property
    def _new_tables(self) -> dict[str, date]:
        """The documents that show an appendix on a day on which none was seen."""
        found: dict[str, date] = {}
        cut = {entry.sha256 for entry in self.added if is_withdrawal(entry)}
        # A table whose confirmations are taken back was seen only on the days that it keeps.
        known = [one for one in self.before.accepted if one.sha256 not in cut]
        known += [one for one in self.after.accepted if one.sha256 in cut]
        for appendix in (NOISE, STANDARDS):
            seen = {one.day for one in snapshots_of(known, appendix)}
            tables = snapshots_of(self.after.accepted, appendix)
            found |= {one.document.sha256: one.day for one in tables if one.day not in seen}
        return found

    def _cause(self) -> tuple[EventCause, set[str]]:
        """Withdrawn confirmations follow from the other entries, and are the cause only where they come alone."""
        causing = [one for one in self.added if not (is_withdrawal(one) or is_confirmation(one))] or self.added
        own = {entry.sha256 for entry in causing}
        gone = self._was_accepted - {document.sha256 for document in self.after.accepted}
        actions = {entry.action for entry in causing if entry.sha256 in self._was_accepted}
        if actions - {"date"}:
            return (
                "retracted" if "retract" in actions else "corrected" if "correct" in actions else "reread",
                own | gone,
            )
        if gone:
            return "contradicted", gone
        return ("table", set(self._new_tables)) if self._new_tables else ("copy", own)

    def _recorded(self, number: str) -> News:
        day = next(one.day for one in self.after.amendments if one.number == number)
        editions = effects.amended_editions(self.after, number, self.today, self.today)
        for one in editions:
            if one.old and one.id in self.before.editions:
                one.old.status = self.before.editions[one.id].on(self.today).status
        products = effects.amended_products(self.after, number)
        return News(
            type="notice.recorded",
            cause="notice",
            day=day,
            summary=f"{number} was recorded. It changes {effects.extent(editions, products)} from {day}.",
            notice=self.after.derive(effects.dates_by_number)[number],
            documents=effects.documents_of(self.after, number),
            editions=editions,
            products=products,
        )

    def _editions(self, told: set[str], deep: bool) -> Iterator[EditionEffect]:
        """As each finally stands. Only a `deep` look minds titles and earlier versions, which any new copy stirs."""
        for name in self.after.editions | self.before.editions:
            old, new = self.before.editions.get(name), self.after.editions.get(name)
            between = _new_gap(old, new)
            if name in told and not between:
                continue
            fields = version_changes(old.versions[-1], new.versions[-1]) if old and new else []
            if old and new:
                fields += history_changes(old, new) if deep else []
                if not any(deep or between or one.field != "title" for one in fields):
                    continue
            elif new and not deep and not new.versions[-1].listed and new.on(self.today).status == "expired":
                continue  # an older table names an edition that is long gone
            was, now = (effects.state(one, one.versions[-1], self.today) if one else None for one in (old, new))
            yield effects.edition_effect(self.after, name, was, now, fields, between)

    def _products(self, told: set[str], deep: bool) -> Iterator[ProductEffect]:
        for key, product in (self.before.products | self.after.products).items():
            old, new = self.before.products.get(key), self.after.products.get(key)
            if product.row.id not in told and (fields := rule_changes(old, new, history=deep)):
                was, now = (one.versions[-1].rules if one else () for one in (old, new))
                if was or now or (old and new):
                    change = product_change(product.row, was, now, new.versions[-1:] if new else [])
                    if was == now:
                        change = change.model_copy(update={"action": "change"})
                    yield effects.product_effect(change, fields)

    def _corrected_notices(self) -> list[NoticeEffect]:
        def dates(notice: NoticeDates | None) -> tuple[date | None, ...] | None:
            return (notice.promulgated, notice.effective, notice.transition_until) if notice else None

        old, new = (timeline.derive(effects.dates_by_number) for timeline in (self.before, self.after))
        return [
            NoticeEffect(old=old.get(number), new=new.get(number))
            for number in old | new
            if number not in self._new_numbers and dates(old.get(number)) != dates(new.get(number))
        ]


def _new_gap(old: Edition | None, new: Edition | None) -> Between | None:
    """When the latest change happened that no notice explains, unless the ledger knew of it already."""
    known = {version.between for version in old.versions} if old else set()
    gaps = [version.between for version in new.versions if version.between] if new else []
    return gaps[-1] if gaps and gaps[-1] not in known else None
