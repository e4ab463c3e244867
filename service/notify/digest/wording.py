"""Editions, products, clauses and events in words, for the digest and the feeds."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from ingest.messages import Message
from service.language import Language, coverage_text, date_words, rules_words, show
from service.language.citations import source_line
from service.language.terms import CHANGES, FIELDS
from service.models.clauses import CellChange, ClauseChange, ClauseText, TableChange
from service.models.common import Between, Coverage, Source
from service.models.digest import Ending
from service.models.editions import EditionFacts, FieldChange
from service.models.feed import EditionEffect, News, ProductEffect
from service.models.notices import NoticeDates
from service.models.portfolios import CitingItem
from service.models.products import ProductChange
from service.notify.digest.outline import Point, Section
from service.rules.revisions import field_and_day, texts_and_days

LONGEST_CLAUSE = 300
LEAD_IN = 40  # characters shown before a long clause's first difference
_CHANGES = CHANGES | {"lapse": Message("transition ends"), "lapsed": Message("no longer usable")}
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
}


class Wording:
    """Puts the parts of a digest or a feed into one language. `most` bounds each list of names."""

    def __init__(self, language: Language, most: int | None = None) -> None:
        self.language, self.most = language, most

    def shown(self, text: str) -> str:
        return show(text, self.language, "prose")

    def t(self, *texts: str, **values: Any) -> str:
        """Makes a message and shows it, as a template's `t` does."""
        return self.shown(Message(*texts, **values))

    def day(self, day: date) -> str:
        return date_words(day, self.language)

    def labelled(self, label: str, value: str) -> str:
        return self.t("{label}: {value}", label=label, value=value)

    def tagged(self, name: str, tag: str | None) -> str:
        return self.t("{name} ({tag})", name=name, tag=tag) if tag else name

    def names(self, names: Iterable[str], most: int | None = None) -> str:
        unique = list(dict.fromkeys(names))
        shown = unique[: most or self.most]
        rest = [self.t("and {count} more", count=len(unique) - len(shown))] if len(unique) > len(shown) else []
        return self.t(", ").join(shown + rest)

    def coverage(self, coverage: Coverage) -> Section | None:
        text = coverage_text(coverage, self.language)
        if text.warning is None:
            return None
        missing = (
            self.t("{notice} It may touch what you follow.", notice=line) if notice.names_query else line
            for notice, line in zip(coverage.missing_notices, text.missing, strict=True)
        )
        return Section(
            self.t("This may be out of date"), notes=present(text.warning, *missing, text.remedy), warns=True
        )

    def item(self, one: CitingItem) -> str:
        return one.sku or self.t("line {number}", number=one.line)

    def successors(self, names: Sequence[str]) -> str:
        return self.labelled(self.t("Successor"), self.names(names)) if names else self.t("No successor is known.")

    def ending(self, one: Ending) -> Point:
        remarks = present(
            self.t("{count} day after this week", "{count} days after this week", count=one.days_left)
            if one.days_left
            else None,
            self.t("computed from the stated length")
            if one.valid_until_basis == "computed" and not one.ending_text
            else None,
        )
        lines = present(
            self._about(one),
            self.t("Only the earlier text {text} ends.", text=one.ending_text) if one.ending_text else None,
            self.labelled(
                self.t("Last day", context="digest"), self.tagged(self.day(one.last_day), self.names(remarks))
            ),
            self.successors([self.tagged(later.id, later.text) for later in one.successor_texts]),
        )
        return Point(one.id, lines, self._cite(one.sources))

    def edition(
        self,
        action: str,
        facts: EditionFacts,
        fields: Sequence[FieldChange],
        between: Between | None,
        successors: Sequence[str],
    ) -> Point:
        until = facts.valid_until if all(one.field != "valid_until" for one in fields) else None
        lines = present(
            self._about(facts),
            *(self._field(one) for one in fields if one.field != "status"),
            *(self.labelled(self.t("conditions"), one) for one in facts.conditions if action == "add"),
            self.labelled(self.t("Last day", context="digest"), self.day(until)) if until else None,
            self.successors(successors) if facts.valid_until or action == "remove" else None,
            self._between(between),
        )
        return Point(self.tagged(facts.id, self.shown(_CHANGES[action])), lines, self._cite(facts.sources))

    def effect(self, one: EditionEffect) -> Point:
        if (facts := one.new or one.old) is None:
            return Point(self.tagged(one.id, self.shown(_CHANGES[one.action])))
        if one.action == "lapse" and (text := next((f.old for f in one.fields if f.field == "earlier_texts"), None)):
            return Point(
                one.id,
                (self._about(facts), self.t("Only the earlier text {text} ends.", text=text)),
                self._cite(facts.sources),
            )
        return self.edition(one.action, facts, one.fields, one.between, one.successors)

    def products(self, changes: Iterable[ProductChange]) -> list[Point]:
        """Those that change alike are told together."""
        groups: dict[tuple[str, tuple[str, ...]], list[ProductChange]] = {}
        for one in changes:
            old, new = rules_words(one.old, self.language), rules_words(one.new, self.language)
            last = self.day(one.old_until) if one.old_until else None
            until = last and self.labelled(self.t("Last day for {old}", old=old), last)
            corrected = map(self._field, one.fields) if isinstance(one, ProductEffect) else ()
            key = (
                self.t("Radio noise (別表第十): {old} → {new}", old=old, new=new),
                present(until, *corrected, self._between(one.between)),
            )
            groups.setdefault(key, []).append(one)
        return [
            Point(head, (self.names(map(self._product, group)), *lines), self._cite(group[0].sources))
            for (head, lines), group in groups.items()
        ]

    def clause(self, one: ClauseChange) -> Point:
        if one.action == "renumbered" and one.old and one.new:
            sides = [self.labelled(self.t("Before"), one.old.id)]
        elif one.table and (cells := self._table(one.table)):
            sides = cells
        else:
            old, new = (_words(side) if side else "" for side in (one.old, one.new))
            start = max(_first_difference(old, new) - LEAD_IN, 0)
            labels = self.t("Before"), self.t("After")
            sides = [
                self.labelled(label, _cut(text, start)) for label, text in zip(labels, (old, new), strict=True) if text
            ]
        lines = present(
            *sides,
            self.t("This reading is uncertain: see the original.") if one.uncertain else None,
            self._between(one.between),
        )
        return Point(self.tagged(one.id, self.shown(_CHANGES[one.action])), lines, self._cite(one.sources))

    def _table(self, table: TableChange) -> list[str]:
        def side(cell: CellChange, name: str) -> str:
            return "".join(getattr(part, name) for part in cell.segments) or self.t("none")

        lines = [f"{cell.row}: {side(cell, 'old')} → {side(cell, 'new')}" for cell in table.cells]
        for label, changed in (
            (self.t("Row added"), table.added_rows),
            (self.t("Row removed"), table.removed_rows),
            (self.t("Column added"), table.added_columns),
            (self.t("Column removed"), table.removed_columns),
        ):
            lines += [self.labelled(label, " | ".join(filter(None, line.cells))) for line in changed]
        return [_cut(line, 0) for line in lines]

    def event(self, news: News) -> Point:
        """Its title and dates, without what it changes."""
        lines = self.dates(news.notice) if news.notice else []
        for one in news.corrected_notices:
            old, new = (self.names([n.number or "", *self.dates(n)]) if n else None for n in (one.old, one.new))
            lines.append(f"{old or self.t('none')} → {new or self.t('withdrawn')}")
        return Point(self._headline(news), tuple(lines))

    def _headline(self, news: News) -> str:
        number, day = news.notice and news.notice.number, self.day(news.day)
        if news.type == "notice.took_effect":
            return self.t("Day of effect of notice {number}", number=number)
        if news.type == "transition.ended":
            names = self.names([*news.edition_ids, *(product.name for product in news.products)], 2)
            return self.t("Last day {day}: {names}", day=day, names=names)
        if news.cause == "notice":
            return self.t("Notice {number} was recorded", number=number)
        return (
            self.t("A full table of {day} was recorded", day=day)
            if news.cause == "table"
            else self.shown(_CORRECTIONS[news.cause])
        )

    def dates(self, notice: NoticeDates) -> list[str]:
        days = {self.t("Promulgated"): notice.promulgated, self.t("Day of effect"): notice.effective}
        lines = [self.labelled(label, self.day(day)) for label, day in days.items() if day]
        if notice.transition_until:
            basis = self.t("computed from the stated length") if notice.transition_basis == "computed" else None
            lines.append(
                self.labelled(
                    self.t("Last day of its general transition"), self.tagged(self.day(notice.transition_until), basis)
                )
            )
        return lines

    def _about(self, facts: EditionFacts) -> str:
        title = facts.title_en if self.language == "en" and facts.title_en else facts.title
        return " / ".join(present(title, facts.text))

    def _product(self, one: ProductChange) -> str:
        return f"{one.id} {one.name_en}" if self.language == "en" and one.name_en else one.id

    def _field(self, one: FieldChange) -> str:
        field, before = field_and_day(one.field)
        label = self.shown(_FIELDS.get(field, field))
        if before:
            label = self.t("{label} before {day}", label=label, day=self.day(before))
        old, new = (self._value(field, text) if text else self.t("none") for text in (one.old, one.new))
        told = self._moved(one) if field == "changed_on" else f"{old} → {new}"
        return self.labelled(label[:1].upper() + label[1:], told)

    def _value(self, field: str, text: str) -> str:
        if field in ("valid_from", "valid_until", "old_until"):
            return self._days([text])
        if field == "listed":
            return self.t("listed") if text == "true" else self.t("not listed")
        if field in ("rules", "earlier_rules"):
            return self.t(", then ").join(rules_words(rules.split(), self.language) for rules in text.split("; "))
        if field == "earlier_texts":
            return self.names(self.tagged(name, self._until(day)) for name, day in texts_and_days(text))
        return text

    def _until(self, day: date | None) -> str:
        return self.t("until {day}", day=self.day(day)) if day else self.t("last day not known")

    def _moved(self, one: FieldChange) -> str:
        """Only the days of change that went or came."""
        old, new = (set((text or "").split()) for text in (one.old, one.new))
        went, came = self._days(old - new), self._days(new - old)
        if went and came:
            return self.t("moved from {old} to {new}", old=went, new=came)
        return (
            self.t("it did not change on {old} after all", old=went)
            if went
            else self.t("it also changes on {new}", new=came)
        )

    def _days(self, days: Iterable[str]) -> str:
        return self.names(self.day(date.fromisoformat(day)) for day in sorted(days))

    def _between(self, between: Between | None) -> str | None:
        return (
            self.t(
                "Seen in the table of {day}. Its notice is missing, so its day of effect is not known.",
                day=self.day(between.by),
            )
            if between
            else None
        )

    def _cite(self, sources: Sequence[Source]) -> str | None:
        return self.shown(source_line(sources[0])) if sources else None


def present(*lines: str | None) -> tuple[str, ...]:
    return tuple(line for line in lines if line)


def _words(clause: ClauseText) -> str:
    return clause.text or " / ".join(" | ".join(row) for row in clause.cells) or clause.heading or ""


def _first_difference(old: str, new: str) -> int:
    """Where one only adds to the other, the end of the shorter."""
    differing = (index for index, (a, b) in enumerate(zip(old, new, strict=False)) if a != b)
    return next(differing, min(len(old), len(new)))


def _cut(text: str, start: int) -> str:
    if len(text) <= LONGEST_CLAUSE:
        return text
    return "…" * bool(start) + text[start : start + LONGEST_CLAUSE] + "…" * (len(text) > start + LONGEST_CLAUSE)
