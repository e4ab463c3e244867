"""The items of a portfolio that a week's news touches."""

from collections.abc import Sequence
from datetime import date
from functools import cache
from typing import NamedTuple

from service.models.appendices import AppendixChange
from service.models.digest import AffectedItem, Digest, PortfolioNews, Reason
from service.models.products import ProductChange
from service.rules.checks.citing import Fit, fits_in
from service.rules.endings import standing_on
from service.rules.timeline import Timeline
from service.usecases.check import Report
from service.usecases.conversion import model_from
from service.usecases.feed.affected import former_rows, is_in_time, with_rows, withdrawn_from
from service.usecases.feed.writing import MOST_ITEMS
from service.usecases.rule_items import RuleItems


class Touch(NamedTuple):
    """How a week bears on the items that cite an edition."""

    edition: str
    reasons: list[Reason]
    last_day: date | None = None
    withdrawn: bool = False

    @property
    def urgency(self) -> date:
        return _urgency(self)


def portfolio_news(timeline: Timeline, name: str, status: Report, week: Digest) -> PortfolioNews:
    touches = cache(_Matcher(timeline, week).touches)
    lines = [
        (touch, line, sku, cited, day) for _, line, sku, cited, day, _ in status.items for touch in touches(cited, day)
    ]
    lines.sort(key=lambda line: line[0].urgency)
    citing = [
        model_from(AffectedItem, touch, line=line, sku=sku, cited=cited, made_on=day, successors=[])
        for touch, line, sku, cited, day in lines[:MOST_ITEMS]
    ]
    following = _following_rules(timeline, status, week)
    items = sorted([*citing, *following], key=_urgency)[:MOST_ITEMS]
    for item in items:
        item.successors = item.successors or list(timeline.successors.get(item.edition, ()))
    return PortfolioNews(name=name, total=len(lines) + len(following), items=items, summary=status.head.summary)


def _urgency(touched: Touch | AffectedItem) -> date:
    return date.min if touched.withdrawn else touched.last_day or date.max


def _following_rules(timeline: Timeline, status: Report, week: Digest) -> list[AffectedItem]:
    """The items under an appendix, chapter or noise rule that the week tells of."""
    effect, events = week.took_effect, week.newly_recorded
    changes: dict[Reason, tuple[list[AppendixChange], Sequence[ProductChange]]] = {
        "newly_recorded": (
            [change for event in events for change in event.appendices],
            [change for event in events for change in event.products],
        ),
        "took_effect": (effect.appendices, effect.products),
        "last_day": (week.last_day_appendices, week.last_day_products),
        "ending_soon": (week.ending_soon_appendices, week.ending_soon_products),
    }
    if not any(map(any, changes.values())):
        return []
    followers = RuleItems(timeline, status.items, status.register)
    items: dict[tuple[int, str, str, str], AffectedItem] = {}
    for reason, (appendices, products) in changes.items():
        for item in followers.touched(appendices, products, week.to):
            affected = AffectedItem.model_validate(dict(item, reasons=[]))
            items.setdefault((item.line, item.sku, item.cited, item.edition), affected).reasons.append(reason)
    return list(items.values())


class _Matcher:
    """Finds the editions of a citation that a week tells of."""

    def __init__(self, timeline: Timeline, week: Digest) -> None:
        self._timeline, self._week, effect = timeline, week, week.took_effect
        self._recorded = {edition for event in week.newly_recorded for edition in event.edition_ids}
        self._changed = {edition.id for edition in (*effect.added, *effect.removed, *effect.changed)}
        self._lapsed = {edition.id for edition in effect.lapsed}
        former = (row for event in week.newly_recorded for row in former_rows(timeline, event))
        self._wider = with_rows(timeline, former)
        self._fits = cache(fits_in)

    def touches(self, cited: str, made_on: date | None) -> list[Touch]:
        """How the week touches an item. One made in time needs nothing; one yet to be made in time minds no ending."""
        fits = self._fits(self._timeline, cited)
        timely = {fit.edition.id for fit in fits if is_in_time(self._timeline, fit, made_on)}
        if timely and made_on and made_on <= self._week.to:
            return []
        touches = [
            Touch(fit.edition.id, self._reasons(fit, fit.edition.id in timely), self._last_day(fit)) for fit in fits
        ]
        lost = [name for name in withdrawn_from(fits, self._fits(self._wider, cited)) if name in self._recorded]
        touches = [touch for touch in touches if touch.reasons and touch.edition not in lost]
        return touches + [Touch(edition, ["newly_recorded"], withdrawn=True) for edition in lost]

    def _reasons(self, fit: Fit, timely: bool) -> list[Reason]:
        """Why the week touches a citation. The end of an earlier text does not touch one that cites the newer."""
        week, edition, texts = self._week, fit.edition.id, {None, *map(str, fit.texts)}
        ends = not timely
        named: dict[Reason, bool] = {
            "newly_recorded": edition in self._recorded,
            "took_effect": edition in self._changed or (ends and edition in self._lapsed),
            "last_day": ends and any(end.id == edition and end.ending_text in texts for end in week.last_day),
            "ending_soon": ends and any(end.id == edition and end.ending_text in texts for end in week.ending_soon),
        }
        return [reason for reason, holds in named.items() if holds]

    def _last_day(self, fit: Fit) -> date | None:
        return standing_on(self._timeline, fit.edition, date.max, fit.only).shown.valid_until
