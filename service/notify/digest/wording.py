"""What changed, in sentences, for the digest, the feeds and the chats."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from ingest.messages import Message
from ingest.statements import NOISE
from service.language import rules_words
from service.language.terms import CHANGES, FIELDS
from service.models.appendices import AppendixChange
from service.models.clauses import ClauseChange, ClauseText, TableChange
from service.models.common import Between
from service.models.editions import EditionChange, EditionFacts, FieldChange
from service.models.feed import EditionEffect, News, NoticeEffect, ProductEffect
from service.models.notices import NoticeDates
from service.models.products import ProductChange
from service.notify.digest.outline import Link, Point
from service.notify.digest.phrases import Phrases, present
from service.rules.revisions import days_in, field_and_day, rules_in, texts_and_days
from service.usecases.feed.grouping import grouped

LONGEST_CLAUSE = 300
LEAD_IN = 40  # characters shown before a long clause's first difference
_FIELDS = FIELDS | {
    "listed": Message("in the table"),
    "earlier_texts": Message("earlier text"),
    "changed_on": Message("day of change"),
    "rules": Message("noise rules"),
    "earlier_rules": Message("earlier noise rules"),
    "old_until": Message("last day of the old rules"),
}
_CORRECTIONS = {
    "corrected": Message("Correction: a document was corrected"),
    "reread": Message("Correction: a document was read anew"),
    "retracted": Message("Correction: a document was retracted"),
    "contradicted": Message("Correction: a document is contradicted, and held"),
    "copy": Message("Correction: a further document adds to what was known"),
    "rescheduled": Message("A later notice changed the days of an earlier one"),
    "erratum": Message("An erratum (正誤) was accepted"),
    "repealed": Message("A notice was repealed"),
}


class Wording(Phrases):
    """Tells events, and what they do to editions, appendices, noise rules and clauses."""

    def event(self, news: News) -> Point:
        """An event's title and dates, without what it changes."""
        lines = [*(self.dates(news.notice) if news.notice else ())]
        lines += [sentence for change in news.corrected_notices for sentence in self._corrected(change)]
        number = news.notice.number if news.notice else _corrected_number(news)
        link = self.links.notice(number)
        source = self.links.document(news.documents[0]) if news.documents and not (link and news.notice) else None
        sources = (Link(self.t("Source"), source),) if source else ()
        return Point(self._headline(news), tuple(lines), link=link, sources=sources)

    def changes(self, news: News) -> Iterator[Point]:
        """What an event changes."""
        yield from map(self.appendix, news.appendices)
        yield from map(self.effect, news.editions)
        yield from self.products(news.products, news.appendices)

    def _headline(self, news: News) -> str:
        number, day = news.notice and news.notice.number, self.day(news.day)
        if news.type == "notice.took_effect":
            return self.t("Day of effect of notice {number}", number=number)
        if news.type == "transition.ended":
            ends = (change.id for change in news.appendices)
            products = (product.name for product in apart_from(news.appendices, news.products))
            return self.t(
                "Last day {day}: {names}", day=day, names=self.names([*ends, *news.edition_ids, *products], 2)
            )
        if news.cause == "notice":
            return self.t("Notice {number} was recorded", number=number)
        if news.cause == "table":
            return self.t("A full table of {day} was recorded", day=day)
        if news.cause in ("rescheduled", "erratum", "repealed") and (number := _corrected_number(news)):
            return {
                "rescheduled": self.t("A later notice changed the days of notice {number}", number=number),
                "erratum": self.t("An erratum (正誤) corrected notice {number}", number=number),
                "repealed": self.t("Notice {number} was repealed", number=number),
            }[news.cause]
        return self.shown(_CORRECTIONS[news.cause])

    def dates(self, notice: NoticeDates) -> tuple[str, ...]:
        """A notice's days, as one short paragraph."""
        issued, effective, until = notice.promulgated, notice.effective, notice.transition_until
        sentences = [
            Message("It was promulgated on {day:era}.", day=issued) if issued and issued != effective else None,
            Message("It applies from {day:era}.", day=effective) if effective else None,
            Message("Its general transition runs through {day:era}.", day=until) if until else None,
        ]
        return present(self.tagged(self.paragraph(*sentences), self.computed(notice.transition_basis)))

    def _corrected(self, change: NoticeEffect) -> Iterator[str]:
        old, new = change.old, change.new
        if old and new:
            for label, was, now in (
                (self.t("Promulgated"), old.promulgated, new.promulgated),
                (self.t("Day of effect"), old.effective, new.effective),
                (self.t("Last day of its general transition"), old.transition_until, new.transition_until),
            ):
                if was != now:
                    moved = self._arrow(*(self.day(day) if day else None for day in (was, now)))
                    yield self.labelled(self.tagged(label, new.number), moved)
        elif old:
            yield self.t("Notice {number} no longer counts.", number=old.number)
        elif new:
            yield self.paragraph(self.t("Notice {number} now counts.", number=new.number), *self.dates(new))

    def effect(self, effect: EditionEffect) -> Point:
        if (facts := effect.new) is None:
            head = self.t("The ledger no longer holds {name}.", name=effect.id)
            return Point(head, (self.about(effect.old),) if effect.old else ())
        text = next((field.old for field in effect.fields if field.field == "earlier_texts"), None)
        if effect.action == "lapse" and text:
            head = self.t("Only the earlier text {text} of {name} ends.", text=text, name=effect.id)
            return Point(head, (self.about(facts),), link=self.links.edition(facts.id), sources=self.cited(facts))
        return self.edition(effect.action, facts, effect)

    def edition(self, action: str, facts: EditionFacts, change: EditionChange | EditionEffect) -> Point:
        """What happened to an edition. A row of a diff is both its `facts` and its `change`."""
        fields = {field.field: field for field in change.fields}
        until, moved = facts.valid_until, fields.get("valid_until")
        in_head = {"status", *(["listed"] if action == "remove" else []), *(["valid_until"] if until else [])}
        lines = present(
            self.about(facts),
            *(self._field(field) for name, field in fields.items() if name not in in_head),
            *(self.labelled(self.t("conditions"), condition) for condition in facts.conditions if action == "add"),
            self.successors(change.successors) if until or action == "remove" else None,
            self._between(change.between),
        )
        head = self.tagged(self._fate(action, facts.id, until, moved), self.computed(facts.valid_until_basis))
        sources = self.cited(facts, for_last_day=bool(until) and (action not in ("add", "change") or bool(moved)))
        return Point(head, lines, link=self.links.edition(facts.id), sources=sources)

    def _fate(self, action: str, name: str, until: date | None, moved: FieldChange | None) -> str:
        if until and moved and moved.old:
            old = date.fromisoformat(moved.old)
            return self.t("The last day of {name} moves from {old} to {new}.", name=name, old=old, new=until)
        last_day = self.t("Its last day is {day}.", day=until) if until else None
        if action == "add":
            return self.paragraph(self.t("{name} is added.", name=name), last_day)
        if action == "remove":
            return self.paragraph(self.t("{name} leaves the table.", name=name), last_day)
        if until and (moved or action != "change"):
            return self.t("The last day of {name} is {day}.", name=name, day=until)
        if action == "change":
            return self.paragraph(self.t("{name} is changed.", name=name), last_day)
        return self.t("{name} can no longer be used.", name=name)

    def products(self, changes: Iterable[ProductChange], ends: Sequence[AppendixChange] = ()) -> Iterator[Point]:
        """One point for all the products whose noise rules change alike."""
        for (head, *lines), group in grouped(apart_from(ends, changes), self._noise_lines).items():
            names, link = self.names(map(self.product, group)), self.links.products(group)
            yield Point(head, (names, *lines), link=link, sources=self.cited(group[0]))

    def _noise_lines(self, change: ProductChange) -> tuple[str, ...]:
        old, new = rules_words(change.old, self.language), rules_words(change.new, self.language)
        head = self.t("Radio noise (別表第十): {old} → {new}", old=old, new=new)
        until = self.t("The last day of {name} is {day}.", name=old, day=change.old_until) if change.old_until else None
        corrected = map(self._field, change.fields) if isinstance(change, ProductEffect) else ()
        return present(head, until, *corrected, self._between(change.between))

    def appendix(self, change: AppendixChange) -> Point:
        """The end of an appendix or chapter."""
        name, until, link = change.id, change.valid_until, self.links.history(change.id)
        if change.action == "restore":
            return Point(self.t("{name} does not end after all.", name=name), present(self.titled(change)), link=link)
        if change.action == "lapse" and until:
            head = self.t("The last day of {name} is {day}.", name=name, day=until)
        elif change.on and until:
            head = self.t(
                "{name} is abolished from {start}; its last day is {day}.", name=name, start=change.on, day=until
            )
        else:
            head = self.t("{name} is abolished.", name=name)
        head = self.tagged(head, self.computed(change.valid_until_basis))
        lines = present(self.titled(change), self.successors(change.successors), self._between(change.between))
        return Point(head, lines, link=link, sources=self.cited(change))

    def clause(self, change: ClauseChange) -> Point:
        doubt = self.t("This reading is uncertain: see the original.") if change.uncertain else None
        lines = present(*self._sides(change), doubt, self._between(change.between))
        link = self.links.notice(change.sources[0].notice if change.sources else None)
        return Point(self.tagged(change.id, CHANGES[change.action]), lines, link=link, sources=self.cited(change))

    def _sides(self, change: ClauseChange) -> list[str]:
        """A clause before and after its change, cut to where the two differ."""
        if change.action == "renumbered" and change.old and change.new:
            return [self.labelled(self.t("Before"), change.old.id)]
        if change.table and (cells := [excerpt(line, 0) for line in self._table(change.table)]):
            return cells
        old, new = (clause_words(side) if side else "" for side in (change.old, change.new))
        start = max(first_difference(old, new) - LEAD_IN, 0)
        sides = (self.t("Before"), old), (self.t("After"), new)
        return [self.labelled(label, excerpt(text, start)) for label, text in sides if text]

    def _table(self, table: TableChange) -> Iterator[str]:
        for cell in table.cells:
            old, new = "".join(part.old for part in cell.segments), "".join(part.new for part in cell.segments)
            yield f"{cell.row}: {self._arrow(old, new)}"
        for label, changed in (
            (self.t("Row added"), table.added_rows),
            (self.t("Row removed"), table.removed_rows),
            (self.t("Column added"), table.added_columns),
            (self.t("Column removed"), table.removed_columns),
        ):
            yield from (self.labelled(label, " | ".join(present(*line.cells))) for line in changed)

    def _arrow(self, old: str | None, new: str | None) -> str:
        return f"{old or self.t('none')} → {new or self.t('none')}"

    def _field(self, change: FieldChange) -> str:
        field, before = field_and_day(change.field)
        label = self.shown(_FIELDS.get(field, field))
        if before:
            label = self.t("{label} before {day}", label=label, day=self.day(before))
        old, new = (text and self._value(field, text) for text in (change.old, change.new))
        words = self._moved(change) if field == "changed_on" else self._arrow(old, new)
        return self.labelled(label[:1].upper() + label[1:], words)

    def _value(self, field: str, text: str) -> str:
        if field in ("valid_from", "valid_until", "old_until"):
            return self.day(date.fromisoformat(text))
        if field == "listed":
            return self.t("listed") if text == "true" else self.t("not listed")
        if field in ("rules", "earlier_rules"):
            return self.t(", then ").join(rules_words(rules, self.language) for rules in rules_in(text))
        if field == "earlier_texts":
            return self.names(self.tagged(name, self._until(day)) for name, day in texts_and_days(text))
        return text

    def _until(self, day: date | None) -> str:
        return self.t("until {day}", day=self.day(day)) if day else self.t("last day not known")

    def _moved(self, change: FieldChange) -> str:
        """Says which days of change a correction took away or added."""
        old, new = days_in(change.old), days_in(change.new)
        went, came = self._days(old - new), self._days(new - old)
        if went and came:
            return self.t("moved from {old} to {new}", old=went, new=came)
        if went:
            return self.t("it did not change on {old} after all", old=went)
        return self.t("it also changes on {new}", new=came)

    def _days(self, days: Iterable[date]) -> str:
        return self.names(map(self.day, sorted(days)))

    def _between(self, between: Between | None) -> str | None:
        if between is None:
            return None
        day = self.day(between.by)
        return self.t("Seen in the table of {day}. Its notice is missing, so its day of effect is not known.", day=day)


def apart_from(ends: Sequence[AppendixChange], changes: Iterable[ProductChange]) -> list[ProductChange]:
    """The changes of noise rules, without the hundreds of rows that merely go when 別表第十 ends."""
    days = {end.valid_until for end in ends if (end.number, end.chapter) == (NOISE, None) and end.action != "restore"}
    return [change for change in changes if change.new or change.old_until not in days]


def _corrected_number(news: News) -> str | None:
    """The notice that a correction is about, if it is about just one."""
    numbers = {side.number for change in news.corrected_notices for side in (change.old, change.new) if side}
    return numbers.pop() if len(numbers) == 1 else None


def clause_words(clause: ClauseText) -> str:
    return clause.text or " / ".join(" | ".join(row) for row in clause.cells) or clause.heading or ""


def first_difference(old: str, new: str) -> int:
    """The index at which two texts part. Where one only adds to the other, it is the end of the shorter."""
    differing = (index for index, (a, b) in enumerate(zip(old, new, strict=False)) if a != b)
    return next(differing, min(len(old), len(new)))


def excerpt(text: str, start: int) -> str:
    if len(text) <= LONGEST_CLAUSE:
        return text
    return "…" * bool(start) + text[start : start + LONGEST_CLAUSE] + "…" * (len(text) > start + LONGEST_CLAUSE)
