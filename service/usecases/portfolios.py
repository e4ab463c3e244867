"""Portfolios: product lists saved under a name.

Citations are stored as written and judged when asked, so a portfolio follows each notice that is ingested. An item
whose citation fits several editions is touched by a notice on any of them. It is also touched by the end of an appendix
or chapter that it cites, and by a change of its product's noise rule, unless it cites only the new one.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from sqlmodel import Session

from ingest.lists.choices import read_as_before
from ingest.lists.columns import Hints
from ingest.lists.items import ProductList, read_list
from ingest.lists.register import Register
from ingest.notation.editions import number_of
from ingest.statements import STANDARDS, appendix_name
from service.errors import Refused
from service.ledger import portfolios as stored
from service.ledger.portfolio_files import file_row, original_of, register_of
from service.models import portfolios as out
from service.models.appendices import AppendixChange
from service.models.checks import Layout
from service.models.portfolios import CitingItem
from service.models.products import ProductChange
from service.models.stored import dump_stored, load_stored
from service.models.webhooks import EventItem
from service.rules.checks.citing import fits_in
from service.rules.coverage import Reported, reach
from service.rules.editions import Between, Version
from service.rules.endings import standing_on
from service.rules.timeline import Timeline
from service.usecases.appendices import appendix_change
from service.usecases.backend import Backend
from service.usecases.check import Report, check
from service.usecases.conversion import model_from
from service.usecases.coverage import coverage, missing_notice
from service.usecases.products import product_change
from service.usecases.rule_items import RuleItems

_NAME = re.compile(r"\w(?:[\w .-]{0,62}\w)?")


class _Change(NamedTuple):
    """A notice, known or implied by a table."""

    day: date
    number: str | None
    between: Between | None


def save_portfolio(tracker: Backend, name: str, found: ProductList, actor: str) -> out.SavedPortfolio:
    """Saves a list under a name. It replaces one of the same name, wholly or not at all."""
    if not _NAME.fullmatch(name):
        raise Refused("A portfolio's name has 1 to 64 letters and digits, with spaces or . _ - between them.")
    layout = Layout.model_validate(found)
    today = tracker.today()
    status = check(tracker.ledger.timeline(), found.items, layout, today, today, found.register).head
    saved = out.Portfolio(name=name, saved_at=tracker.clock(), saved_by=actor, lines=len(found.items))
    files = [file_row(name, found.register, found.original)] if found.register.tables else []
    with tracker.database.writing() as session:
        replaced = stored.portfolio_exists(session, name)
        stored.remove_portfolio(session, name)
        stored.add_portfolio(session, stored.PortfolioRow(**dict(saved), layout=dump_stored(layout)), found.items)
        session.add_all(files)
    return out.SavedPortfolio(**dict(saved), replaced=replaced, status=status)


def read_for_portfolio(tracker: Backend, name: str, content: bytes, hints: Hints) -> ProductList:
    """Reads a file that is to be saved under a name, with the columns chosen when that name was last saved."""
    return read_as_before(content, hints, portfolio_columns(tracker, name))


def portfolio_columns(tracker: Backend, name: str) -> Register | None:
    """Its register without the details. None for an unknown name, and for a portfolio of the first release."""
    with tracker.database.reading() as session:
        return register_of(session, name, details=False)


def choose_columns(tracker: Backend, name: str, hints: Hints, actor: str) -> out.SavedPortfolio:
    """Reads a portfolio's own file again, with these choices in the place of the earlier ones."""
    with tracker.database.reading() as session:
        stored.find_portfolio(session, name)
        content = original_of(session, name)
    if content is None:
        raise Refused("{name} was saved without its file. Save the file again.", name=name)
    return save_portfolio(tracker, name, read_list(content, hints), actor)


def list_portfolios(tracker: Backend) -> out.Portfolios:
    with tracker.database.reading() as session:
        return model_from(out.Portfolios, portfolios=stored.all_portfolios(session))


def delete_portfolio(tracker: Backend, name: str) -> out.Portfolio:
    with tracker.database.writing() as session:
        deleted = out.Portfolio.model_validate(stored.find_portfolio(session, name))
        stored.remove_portfolio(session, name)
    return deleted


def portfolio_status(tracker: Backend, name: str, on: date) -> Report:
    with tracker.database.reading() as session:
        stored.hold_still(session)
        layout = load_stored(Layout, stored.find_portfolio(session, name).layout)
        items = stored.items_of(session, name)
        register = register_of(session, name)
    return check(tracker.ledger.timeline(), items, layout, on, tracker.today(), register)


def portfolio_notices(tracker: Backend, name: str) -> out.PortfolioNotices:
    timeline, today = tracker.ledger.timeline(), tracker.today()
    changes = _changes(timeline)
    reported = {
        report: {edition for edition in timeline.editions if report.touches([number_of(edition)])}
        for report in timeline.missing
        if reach(timeline.spans, today).misses(report, today)
    }
    with tracker.database.reading() as session:
        stored.hold_still(session)
        stored.find_portfolio(session, name)
        items = items_citing(session, timeline, name, set().union(*changes.values(), *reported.values()))
        followers = RuleItems.of(session, timeline, name)
    cited = dict.fromkeys(item.edition for item in items)
    ended = {change: followers.touched(*ends) for change, ends in _rule_changes(timeline).items()}
    notices = [
        _touching(timeline, change, changes.get(change, {}), items, ended.get(change, []))
        for change in sorted(changes | ended, key=lambda change: change.day, reverse=True)
        if cited.keys() & changes.get(change, {}) or ended.get(change)
    ]
    reports = [
        out.TouchingReport(**dict(missing_notice(report, True)), items=touched)
        for report, ids in reversed(reported.items())
        if (touched := [*(item for item in items if item.edition in ids), *_under(timeline, report, followers)])
    ]
    covered = coverage(timeline, [today], {number_of(edition) for edition in cited})
    return out.PortfolioNotices(name=name, notices=notices, reported=reports, coverage=covered)


def items_citing(session: Session, timeline: Timeline, name: str, edition_ids: Collection[str]) -> list[CitingItem]:
    """The items that cite these editions, once for each edition that fits. Empty for an unknown name."""
    wanted = set(edition_ids)
    fitting = {
        cited: ids
        for cited in stored.citations_of(session, name)
        if (ids := [fit.edition.id for fit in fits_in(timeline, cited) if fit.edition.id in wanted])
    }
    return [
        CitingItem(line=line, sku=sku, cited=cited, edition=edition, made_on=day)
        for line, sku, cited, day in stored.items_with(session, name, fitting)
        for edition in fitting[cited]
    ]


def by_edition(items: Iterable[CitingItem]) -> dict[str, list[CitingItem]]:
    grouped: dict[str, list[CitingItem]] = {}
    for item in items:
        grouped.setdefault(item.edition, []).append(item)
    return grouped


def _touching(
    timeline: Timeline, change: _Change, versions: dict[str, Version], items: list[CitingItem], ended: list[EventItem]
) -> out.TouchingNotice:
    """The items that it touches, with their last days once its versions stand. A replaced text has its own."""
    items = [item for item in items if item.edition in versions]
    last_days = {item.edition: versions[item.edition].valid_until for item in items}
    of_texts: dict[tuple[str, str], date | None] = {}
    for cited in dict.fromkeys(item.cited for item in items):
        for fit in fits_in(timeline, cited):
            version = versions.get(fit.edition.id)
            if fit.only and version and version.start and version.row and version.row.adopted not in fit.only:
                standing = standing_on(timeline, fit.edition, version.start, fit.only)
                if standing.status != "upcoming":
                    of_texts[cited, fit.edition.id] = last_days[str(standing.row.adopted)] = standing.shown.valid_until
    touched = [
        out.TouchedItem(**dict(item), last_day=of_texts.get((item.cited, item.edition), last_days[item.edition]))
        for item in items
    ]
    touched += map(out.TouchedItem.model_validate, ended)
    last_days |= {item.edition: item.last_day for item in ended if not item.by_name}
    effective = None if change.between else change.day
    return model_from(out.TouchingNotice, change, effective=effective, last_days=last_days, items=touched)


def _under(timeline: Timeline, report: Reported, followers: RuleItems) -> list[CitingItem]:
    """The items that cite the appendix which a missing notice is reported to touch."""
    number = report.appendix
    if number == STANDARDS or not report.touches([appendix_name(number)], {number}):
        return []
    return [CitingItem(**item.model_dump()) for item in followers.of_life(timeline.lives[number, None])]


def _rule_changes(timeline: Timeline) -> dict[_Change, tuple[list[AppendixChange], list[ProductChange]]]:
    """The appendices that each ended, and the products whose noise rules it changed."""
    changes: dict[_Change, tuple[list[AppendixChange], list[ProductChange]]] = defaultdict(lambda: ([], []))
    for end in timeline.ends:
        ending = appendix_change(end)
        changes[_Change(end.start, end.notice, end.between)][0].append(ending)
    for product in timeline.products.values():
        for before, version in pairwise(product.versions):
            old = version.before or before.rules
            if version.start and old and old != version.rules and not version.split:
                change = product_change(product.row, old, version.rules, [version])
                changes[_Change(version.start, version.notice, version.between)][1].append(change)
    return changes


def _changes(timeline: Timeline) -> dict[_Change, dict[str, Version]]:
    """The editions that each changed, and what it made of them."""
    changes: dict[_Change, dict[str, Version]] = {}
    for edition in timeline.editions.values():
        for version in edition.versions:
            if day := version.between.by if version.between else version.start:
                changes.setdefault(_Change(day, version.notice, version.between), {})[edition.id] = version
    return changes
