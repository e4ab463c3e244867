"""The items of a portfolio that a week's news touches."""

from datetime import date
from functools import cache

from ingest.notation.citations import parse_citation
from service.models.digest import AffectedItem, Digest, PortfolioNews, Reason
from service.rules.citing import Fit, fits_of
from service.rules.lookup import NumberIndex
from service.rules.timeline import Timeline
from service.usecases.check import Report
from service.usecases.feed.writing import MOST_ITEMS

Touch = tuple[str, list[Reason], date | None]


def portfolio_news(timeline: Timeline, name: str, status: Report, week: Digest) -> PortfolioNews:
    index, effect = timeline.derive(NumberIndex), week.took_effect
    changed: dict[Reason, set[str]] = {
        "newly_recorded": {edition for event in week.newly_recorded for edition in event.edition_ids},
        "took_effect": {one.id for one in (*effect.added, *effect.removed, *effect.changed, *effect.lapsed)},
    }

    @cache
    def touches(cited: str) -> list[Touch]:
        fits = fits_of(index, citation) if (citation := parse_citation(cited)) else []
        found = ((fit, _reasons(fit, week, changed)) for fit in fits)
        return [(fit.edition.id, reasons, _last_day(fit)) for fit, reasons in found if reasons]

    lines = [(line, sku, cited, *touch) for _, line, sku, cited, _, _ in status.items for touch in touches(cited)]
    lines.sort(key=lambda one: one[5] or date.max)
    items = [
        AffectedItem(
            line=line,
            sku=sku,
            cited=cited,
            edition=edition,
            reasons=reasons,
            last_day=last_day,
            successors=list(timeline.successors.get(edition, ())),
        )
        for line, sku, cited, edition, reasons, last_day in lines[:MOST_ITEMS]
    ]
    return PortfolioNews(name=name, total=len(lines), items=items, summary=status.head.summary)


def _reasons(fit: Fit, week: Digest, changed: dict[Reason, set[str]]) -> list[Reason]:
    """The end of an earlier text does not touch an item that cites the newer one."""
    texts = {None, *map(str, fit.texts)}
    ending: dict[Reason, set[str]] = {
        "last_day": {one.id for one in week.last_day if one.ending_text in texts},
        "ending_soon": {one.id for one in week.ending_soon if one.ending_text in texts},
    }
    return [reason for reason, editions in (changed | ending).items() if fit.edition.id in editions]


def _last_day(fit: Fit) -> date | None:
    """That of the cited text, where the edition has gone on to another."""
    latest = fit.edition.on(date.max)
    days = [latest.shown.valid_until]
    if latest.row.adopted not in fit.texts:
        days += [text.valid_until for text in latest.shown.earlier_texts if text.text in fit.texts]
    return min(filter(None, days), default=None)
