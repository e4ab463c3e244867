"""The items of a list that follow an appendix, a chapter or their product's noise rule, and so mind its end."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cache
from itertools import groupby
from typing import NamedTuple

from sqlmodel import Session

from ingest.lists.items import Item
from ingest.lists.register import Register
from ingest.notation.appendices import AppendixCitation
from ingest.notation.editions import number_of
from ingest.statements import NOISE
from service.language.products import chapter_name
from service.ledger.portfolio_files import register_of
from service.ledger.portfolios import items_of
from service.models.appendices import AppendixChange
from service.models.products import ProductChange
from service.models.webhooks import EventItem
from service.rules.checks.citing import fits_in
from service.rules.checks.goods import usable_as
from service.rules.lives import Life
from service.rules.timeline import Timeline
from service.usecases.registers import Products, appendix_in, with_named_products


class _Line(NamedTuple):
    line: int
    sku: str
    made_on: date | None


class RuleItems:
    """A list's lines, grouped by product and citations. An item's `edition` is the appendix, chapter or rule."""

    def __init__(self, timeline: Timeline, items: Sequence[Item], register: Register | None) -> None:
        self._timeline, self._products = timeline, Products(timeline, date.max)
        self._groups: dict[tuple[str | None, tuple[str, ...]], list[_Line]] = {}
        self._appendix, self._rules = cache(appendix_in), cache(self._rules_in)
        register = register and with_named_products(timeline, items, register)
        for (sheet, line, sku), together in groupby(items, lambda item: item[:3]):
            cited = list(together)
            product = register.details_of(sheet, line).product if register else None
            key = product, tuple(item[3] for item in cited)
            self._groups.setdefault(key, []).append(_Line(line, sku, cited[0][4]))

    @classmethod
    def of(cls, session: Session, timeline: Timeline, portfolio: str) -> "RuleItems":
        return cls(timeline, items_of(session, portfolio), register_of(session, portfolio))

    def touched(
        self, appendices: Iterable[AppendixChange], products: Iterable[ProductChange], by: date | None = None
    ) -> list[EventItem]:
        """The items that the changes touch, each citation once. With `by`, none that was made in time by that day."""
        lives = [life for change in appendices if (life := self._timeline.lives.get((change.number, change.chapter)))]
        items = [item for life in lives for item in self.of_life(life)]
        named = {(item.line, item.sku, item.cited) for item in items}
        for change in products:
            items += [item for item in self._of_product(change) if (item.line, item.sku, item.cited) not in named]
        distinct = {(item.line, item.sku, item.cited, item.edition): item for item in items}
        return [distinct[key] for key in sorted(distinct) if not (by and self._is_in_time(distinct[key], by))]

    def of_life(self, life: Life) -> Iterator[EventItem]:
        for (product, citations), lines in self._groups.items():
            for cited in citations:
                citation = self._appendix(cited)
                if not citation or life.appendix not in citation.numbers:
                    continue
                if life.chapter and not self._takes_in(citation, life.chapter, product):
                    continue
                own = self._timeline.lives.get((life.appendix, life.chapter or citation.chapter), life)
                last_day, successors = (own.end.valid_until, own.end.successors) if own.end else (None, ())
                yield from _items(lines, cited, own.id, product, last_day, own.end is not None, successors)

    def _takes_in(self, citation: AppendixCitation, chapter: int, product: str | None) -> bool:
        """Whether it cites the chapter, or the whole appendix for a product that may be under it."""
        if citation.chapter or not product or not (goods := self._products.goods(product, None)).exact:
            return citation.chapter in (None, chapter)
        return any(str(chapter) in version.rules for row in goods.rows for version in row.versions)

    def _of_product(self, change: ProductChange) -> Iterator[EventItem]:
        """The items of that name, unless they cite only the new rule. A suggested name needs the old one cited."""
        ended = [rule for rule in change.old if rule not in change.new]
        old, new = {*map(number_of, ended)}, {*map(number_of, change.new)} - {*map(number_of, change.old)}
        rule = next(iter([*ended, *change.new]), "")
        successors = usable_as(self._timeline, tuple(change.new), change.old_until or date.max)
        for (product, citations), lines in self._groups.items():
            goods = self._products.goods(product, None) if product else None
            if not goods or not any(row.row.id == change.id for row in goods.rows):
                continue
            followed = {rule for cited in citations for rule in self._rules(cited)}
            # Where no notice names the new rule, any standard of 表2 may be it.
            has_moved = followed & new if change.new else any(rule.startswith("J55") for rule in followed)
            if has_moved and not followed & old:
                continue
            citing = [cited for cited in citations if self._rules(cited) & {*old, ""}]
            for cited in citing or citations[: goods.exact]:
                name = chapter_name(int(rule)) if rule.isdecimal() else rule
                yield from _items(
                    lines, cited, name, product, change.old_until, bool(ended), successors, by_name=not citing
                )

    def _rules_in(self, cited: str) -> set[str]:
        """The chapter or the J numbers that it cites; an empty string for 別表第十 as a whole."""
        if citation := self._appendix(cited):
            return {str(citation.chapter or "")} if NOISE in citation.numbers else set()
        return {number_of(fit.edition.id) for fit in fits_in(self._timeline, cited)}

    def _is_in_time(self, item: EventItem, by: date) -> bool:
        if not item.made_on or item.made_on > by:
            return False
        if item.last_day:
            return item.made_on <= item.last_day
        life = next((life for life in self._timeline.lives.values() if life.id == item.edition), None)
        return bool(life and (standing := life.on(item.made_on)).status != "expired" and not standing.uncertain)


def _items(
    lines: list[_Line],
    cited: str,
    name: str,
    product: str | None,
    last_day: date | None,
    ends: bool,
    successors: Sequence[str],
    *,
    by_name: bool = False,
) -> Iterator[EventItem]:
    for line, sku, made_on in lines:
        yield EventItem(
            line=line,
            sku=sku,
            cited=cited,
            edition=name,
            made_on=made_on,
            product=product,
            last_day=last_day,
            ends=ends,
            successors=list(successors),
            by_name=by_name,
        )
