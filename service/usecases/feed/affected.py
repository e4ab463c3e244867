"""Which items an event hits: also those whose citation a correction left behind, and none that was made in time."""

from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache
from typing import Any

from sqlmodel import Session

from ingest.rows import EditionRow, read_row
from service.ledger.portfolio_files import register_of
from service.ledger.portfolios import items_of
from service.models.feed import News
from service.models.portfolios import CitingItem
from service.models.webhooks import EventItem
from service.rules.checks.citing import Fit, fits_in
from service.rules.differences import fields_of
from service.rules.editions import Edition, listed_version
from service.rules.endings import standing_on
from service.rules.milestones import Lapse
from service.rules.timeline import Timeline
from service.usecases.rule_items import RuleItems


def former_rows(timeline: Timeline, news: News) -> list[EditionRow]:
    """The event's rows that a correction has since taken out, or given another text or basis."""
    rows = []
    for effect in news.editions:
        edition = timeline.editions.get(effect.id)
        known = [(fields["text"], fields["basis"]) for fields in map(fields_of, edition.rows if edition else ())]
        for side in (effect.old, effect.new):
            if side and not any(side.text in (None, text) and side.basis == basis for text, basis in known):
                rows.append(read_row(side.id, side.table, "", side.text or "", side.basis or "")[0])
    return rows


def with_rows(timeline: Timeline, rows: Iterable[EditionRow]) -> Timeline:
    """The timeline with these rows too. It serves only to match citations, as the rows are given no days."""
    editions = dict(timeline.editions)
    for row in set(rows):
        versions = editions[row.id].versions if row.id in editions else ()
        editions[row.id] = Edition(row.id, (listed_version(row), *versions))
    return timeline if editions == timeline.editions else timeline.with_editions(editions)


def withdrawn_from(now: Sequence[Fit], then: Sequence[Fit]) -> list[str]:
    """The editions that a citation fitted before a correction and fits no more, if only for a 追補."""
    kept = {fit.edition.id for fit in now if fit.texts or not any(former.texts for former in then)}
    return [fit.edition.id for fit in then if fit.edition.id not in kept]


def is_in_time(timeline: Timeline, fit: Fit, made_on: date | None) -> bool:
    """Whether the cited text was surely usable on the item's own day."""
    if made_on is None or fit.edition.on(made_on).uncertain:
        return False
    return any(Lapse(fit.edition, str(text) if text else None).usable(timeline, made_on) for text in fit.texts)


def affected_items(timeline: Timeline, news: News, items: Iterable[CitingItem]) -> list[CitingItem]:
    """The items, without those made or imported by the event's day under an edition that was usable then."""

    @cache
    def settled(cited: str, made_on: date) -> bool:
        return made_on <= news.day and any(is_in_time(timeline, fit, made_on) for fit in fits_in(timeline, cited))

    return [item for item in items if not (item.made_on and settled(item.cited, item.made_on))]


def with_deadlines(timeline: Timeline, before: Timeline, items: Iterable[CitingItem]) -> list[EventItem]:
    """The items, each with its last day once every known change has taken effect, and what to move to."""

    @cache
    def deadline(cited: str, name: str) -> dict[str, Any]:
        fits = fits_in(timeline, cited)
        if name in withdrawn_from(fits, fits_in(before, cited)):
            return {"withdrawn": True}
        fit = next(fit for fit in fits if fit.edition.id == name)
        standing, whole = standing_on(timeline, fit.edition, date.max, fit.only), fit.edition.on(date.max)
        last_day = standing.shown.valid_until
        return {
            "last_day": last_day,
            "ends": standing.status == "expired",
            "successors": timeline.successors.get(name, ()),
            "newer_text": whole.row.text if fit.only and whole.row.adopted not in fit.only else None,
        }

    return [EventItem(**dict(item), **deadline(item.cited, item.edition)) for item in items]


def add_names(session: Session, portfolio: str, items: Sequence[EventItem]) -> None:
    """Gives the items the names and owners that their lines have."""
    if not (items and (register := register_of(session, portfolio)) and register.details):
        return
    sheets = {(line, sku): sheet for sheet, line, sku, *_ in items_of(session, portfolio)}
    for item in items:
        details = register.details_of(sheets.get((item.line, item.sku)), item.line)
        item.name, item.product, item.owner = details.name, item.product or details.product, details.owner


def appendix_items(session: Session, timeline: Timeline, portfolio: str, news: News) -> list[EventItem]:
    """The items under an appendix, chapter or noise rule of which the event tells, unless they were made in time."""
    if not (news.appendices or news.products):
        return []
    return RuleItems.of(session, timeline, portfolio).touched(news.appendices, news.products, news.day)
