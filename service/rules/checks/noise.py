"""A cited noise rule, judged for the line's product: 別表第十 gives each product its own, and moves them one by one."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from ingest.messages import Message
from ingest.notation.editions import number_of
from ingest.statements import NOISE
from service.rules.checks.goods import Goods, rule_name, usable_as
from service.rules.checks.ruling import COMPUTED_END, UNDATED_END, Ruling, Verdict
from service.rules.documents import crediting
from service.rules.endings import ComingEnd
from service.rules.products import Product, ProductVersion
from service.rules.reported.index import Reports
from service.rules.timeline import Timeline

_COMMON_CHAPTER = 1  # 共通事項, which every product follows
_GRAVITY = {"expired": 0, "upcoming": 1, "expiring": 2, "ok": 3}


class NoiseCase:
    """One product on one day. `general` rules on a chapter, or with None on 別表第十 itself, whatever the product."""

    def __init__(
        self, timeline: Timeline, goods: Goods, day: date, today: date, general: Callable[[int | None], Ruling]
    ) -> None:
        self._timeline, self._goods, self._day, self._today, self._general = timeline, goods, day, today, general

    def of_appendix(self, ruling: Ruling) -> Ruling:
        """別表第十 with no chapter stands for the product's own rules. Where those changed, it may be either."""
        goods, day = self._goods, self._day
        rules = dict.fromkeys(rule.rule for row in goods.rows for rule in row.noise(day))
        if not rules or not goods.exact:
            return _noted(ruling, self._given)
        rulings = [self._chapter(int(rule)) if rule.isdecimal() else self._general(None) for rule in rules]
        together = all(set(row.on(day).rules) == set(rules) for row in goods.rows)
        if together or len({(each.verdict, each.valid_until) for each in rulings}) == 1:
            gravest = min(rulings, key=lambda each: (*_gravity(each), not each.uncertain, not each.reported_to_end))
            return _noted(replace(gravest, appendix=ruling.appendix), self._given)
        ended = [
            Message("{rule} has its last day on {day}.", rule=rule_name(rule), day=each.valid_until)
            for rule, each in zip(rules, rulings, strict=True)
            if each.valid_until
        ]
        which = Message("別表第十 has had several rules for {name}: cite the one that was tested.", name=goods.name)
        candidates = usable_as(self._timeline, tuple(rules), day)
        return Ruling("ambiguous", candidates=candidates, notes=(which, *ended), appendix=ruling.appendix)

    def of_chapter(self, ruling: Ruling, chapter: int) -> Ruling:
        if chapter == _COMMON_CHAPTER or ruling.verdict == "unknown":
            return ruling
        if not self._goods.rows:
            return _noted(ruling, self._given)
        own = self._chapter(chapter)
        if self._goods.exact or (own.verdict, own.valid_until) == (ruling.verdict, ruling.valid_until):
            return own
        # A suggested product may cast doubt on a verdict, but never gives one.
        return replace(_noted(ruling, self._given), uncertain=True)

    def of_standard(self, ruling: Ruling) -> Ruling:
        """A standard of 表2 is usable on the 別表第十二 route too, so one that is not the product's is only doubted."""
        if not ruling.edition or not self._goods.rows or number_of(ruling.edition) in self._standards():
            return ruling
        note = Message("{edition} counts only if its own scope takes in the product.", edition=ruling.edition)
        doubted = self._goods.exact and bool(self._standards()) and ruling.verdict != "expired"
        return replace(ruling, notes=(self._given, note, *ruling.notes), uncertain=ruling.uncertain or doubted)

    def _standards(self) -> set[str]:
        """The J numbers that are the product's, or that follow its chapter by a notice or a report."""
        timeline, named = self._timeline, set()
        for row in self._goods.rows:
            for product in (row, *timeline.referrals_of(row)):
                named |= {rule for version in product.versions for rule in version.rules}
        for chapter in [int(rule) for rule in self._goods.rules(self._day) if rule.isdecimal()]:
            life = timeline.lives.get((NOISE, chapter))
            named.update(life.end.successors if life and life.end else ())
            for report in timeline.derive(Reports).of_appendix(NOISE, date.max, chapter):
                named.update(report.successors)
        return {number_of(rule) for rule in named if rule.startswith("J")}

    @property
    def _given(self) -> str:
        return self._goods.noise_note(self._day)

    def _chapter(self, chapter: int) -> Ruling:
        """By the kinds of the product that have the chapter at any time, and by the chapter's own life."""
        general, goods = self._general(chapter), self._goods
        kinds = {row.row.key: own for row in goods.rows if (own := self._of_row(row, str(chapter)))}
        if not kinds:
            note = Message("Chapter {chapter} is not that of {name}.", chapter=chapter, name=goods.name)
            candidates = usable_as(self._timeline, goods.rules(self._day), self._day)
            return Ruling("unknown", candidates=candidates, notes=(note, self._given), appendix=general.appendix)
        if len({(own.verdict, own.valid_until) for own in kinds.values()}) > 1:
            note = Message("It differs between the kinds of {name}: name the kind as 別表第十 does.", name=goods.name)
            return Ruling("ambiguous", notes=(note, self._given), appendix=general.appendix)
        own = max(kinds.values(), key=lambda own: own.uncertain)
        notes = (*own.notes, *self._beside(chapter, own))
        if _gravity(own) < _gravity(general):
            general = replace(general, verdict=own.verdict, valid_until=own.valid_until, reported_to_end=False)
            general = replace(general, sources=own.sources, end_source=own.end_source, computed=own.computed)
        return replace(
            general,
            successors=own.successors or general.successors,
            notes=tuple(dict.fromkeys([*notes, *general.notes] if own.verdict != "ok" else [*general.notes, *notes])),
            uncertain=general.uncertain or own.uncertain,
        )

    def _beside(self, chapter: int, own: Ruling) -> list[str]:
        """What else the product must meet: its other chapters, and the standard that this one sends it on to."""
        notes = [self._given] if own.verdict != "ok" or len(self._goods.rules(self._day)) > 1 else []
        sentences = (sentence for row in self._goods.rows for sentence in self._timeline.referrals_of(row))
        if sent := [rule for each in sentences if each.row.via == chapter for rule in each.on(self._day).rules]:
            notes.append(Message("The chapter sends this product on to {standard}.", standard=sent[0]))
        return notes

    def _of_row(self, row: Product, chapter: str) -> Ruling | None:
        day, now = self._day, row.index_on(self._day)
        past, later = row.versions[: now + 1], row.versions[now + 1 :]
        if chapter in past[-1].rules:
            end = next((version for version in later if chapter in version.replaced and not version.split), None)
            if end and end.between:
                return self._ended(end, "ok") if (end.between.after or date.min) < day else Ruling("ok")
            binds = end and end.grace and end.start and ComingEnd(end.grace, end.start, None).binds(self._today)
            return self._ended(end, "expiring") if end and binds else Ruling("ok")
        if end := next((version for version in reversed(past) if chapter in version.replaced), None):
            return self._ended(end, "expiring" if end.grace and day <= end.grace else "expired")
        if start := next((version for version in later if chapter in version.rules), None):
            return Ruling("upcoming", uncertain=bool(start.between), sources=start.sources[:1])
        return None

    def _ended(self, end: ProductVersion, verdict: Verdict) -> Ruling:
        notes = []
        if end.grace is None:
            notes.append(UNDATED_END)
        elif end.grace_basis == "computed":
            notes.append(COMPUTED_END)
        return Ruling(
            verdict,
            valid_until=end.grace,
            successors=usable_as(self._timeline, end.rules, max(self._day, end.start or self._day)),
            notes=tuple(notes),
            uncertain=end.grace is None,
            sources=crediting(end.sources, end.end_source)[:1],
            end_source=end.end_source,
            computed=end.grace_basis == "computed",
        )


def _gravity(ruling: Ruling) -> tuple[int, date]:
    return _GRAVITY.get(ruling.verdict, -1), ruling.valid_until or date.max


def _noted(ruling: Ruling, note: str) -> Ruling:
    return ruling if note in ruling.notes else replace(ruling, notes=(*ruling.notes, note))
