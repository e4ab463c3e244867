"""A checked list as things to do: one action for each item."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from functools import cache
from operator import attrgetter
from typing import NamedTuple, TypeVar

from ingest.lists.items import Item
from ingest.memo import Memo
from service.rules.checks.actions import Action, certificate_action, first_of
from service.rules.checks.certificates import Certificate
from service.rules.checks.ruling import Ruling, Wording
from service.usecases.check import Report

T = TypeVar("T")
# Sheet, SKU and own day, and the lines that have them. A plain tuple, for speed.
Listed = tuple[str | None, str, date | None, list[int]]
_Causes = Ruling | tuple[Ruling | Certificate, ...]  # an item's one ruling, or all its rulings and certificates
_Key = tuple[str | None, str | int, date | None]
_Form = Callable[[str | None, str, date | None, list[int]], T]

_DETAILS = attrgetter("product", "name", "owner", "report", "certificate")


class ItemAction(NamedTuple):
    """An item with what to do first. `product` is its 電気用品名, `name` its own, and `certificate` a number."""

    action: Action
    sheet: str | None
    lines: list[int]
    sku: str
    made_on: date | None
    product: str | None
    name: str | None
    owner: str | None
    report: str | None
    certificate: str | None


def shared_actions(report: Report) -> dict[Action, list[Listed]]:
    """Each action with its items, the most urgent first. Lines of one sheet, SKU and day are one item."""
    return shared_actions_as(report, lambda *item: item)


def shared_actions_as(report: Report, form: _Form[T]) -> dict[Action, list[T]]:
    """The same, with each item in another form: made in the file's order, it is much quicker than afterwards."""
    action_for = cache(lambda cause: report.actions.get(cause) or certificate_action(cause))
    by_action: dict[Action, list[T]] = {}

    def sharing(causes: _Causes) -> list[T]:
        actions = map(action_for, causes if isinstance(causes, tuple) else [causes])
        return by_action.setdefault(first_of(filter(None, actions)), [])

    citations, rulings, certificates, by_causes = report.items, report.rulings, report.certificates, Memo(sharing)
    firsts, later = _items_in(citations)
    for first in firsts:  # this loop is a hot path
        sheet, line, sku, _, day, _ = citations[first]
        lines = [line]
        causes: _Causes = rulings[first]
        if first in later or certificates:
            lines, causes = _lines_and_causes(report, [first, *later.get(first, ())])
        by_causes[causes].append(form(sheet, sku, day, lines))
    return dict(sorted(by_action.items(), key=lambda shared: shared[0].order))


def _items_in(citations: list[Item]) -> tuple[list[int], dict[int, list[int]]]:
    """The index of each item's first citation, and for one that has several, the indexes of the rest."""
    firsts: dict[object, int] = {}
    later = defaultdict(list)
    for index, (sheet, line, sku, _, day, _) in enumerate(citations):
        first = firsts.setdefault(sku or (sheet, line), index)  # the SKU alone mostly tells, and is a cheaper key
        if first != index and (citations[first][0] != sheet or citations[first][4] != day):
            first = firsts.setdefault(item_key(citations[index]), index)
        if first != index:
            later[first].append(index)
    return [*firsts.values()], later


def _lines_and_causes(report: Report, indexes: list[int]) -> tuple[list[int], _Causes]:
    """The lines of an item's citations, and their rulings and certificates."""
    lines: list[int] = []
    rulings, certificates = [], []
    for index in indexes:
        citation = report.items[index]
        rulings.append(report.rulings[index])
        if not lines or citation[1] != lines[-1]:
            lines.append(citation[1])
            if certificate := report.certificates.get(citation[:2]):
                certificates.append(certificate)
    return lines, (*rulings, *certificates)


def item_action(report: Report, action: Action, item: Listed) -> ItemAction:
    sheet, sku, day, lines = item
    return ItemAction(action, sheet, lines, sku, day, *item_details(report, sheet, lines))


def item_details(report: Report, sheet: str | None, lines: list[int]) -> tuple[str | None, ...]:
    """An item's product, name, owner, report and certificate, each from the first of its lines that gives it."""
    details: tuple[str | None, ...] = _DETAILS(report.register.details_of(sheet, lines[0]))
    for line in lines[1:]:
        more = _DETAILS(report.register.details_of(sheet, line))
        details = tuple(known or other for known, other in zip(details, more, strict=True))
    return details


def item_key(citation: Item) -> _Key:
    """What the citations of one item share."""
    sheet, line, sku, _, day, _ = citation
    return sheet, sku or line, day


def item_wordings(report: Report) -> dict[_Key, set[Wording]]:
    """The verdicts under which each item counts: each of its faults, or else one pass."""
    wordings: dict[_Key, set[Wording]] = defaultdict(set)
    wording_of = Memo[Ruling, Wording](attrgetter("wording"))
    for citation, ruling in zip(report.items, report.rulings, strict=True):
        wordings[item_key(citation)].add(wording_of[ruling])
    for words in wordings.values():
        for passing in ("ok", "made_in_time"):
            if len(words) > 1:
                words.discard(passing)
    return wordings
