"""A portfolio's deadlines over the next three years, and the retests that its items share."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from threading import Lock
from typing import Literal, NamedTuple

from cachetools import LRUCache

from service.errors import NotFound
from service.models.portfolios import Portfolio
from service.rules.checks.actions import Action
from service.rules.timeline import Timeline
from service.usecases.actions import ItemAction, Listed, item_action, shared_actions
from service.usecases.backend import Backend
from service.usecases.check import Report
from service.usecases.portfolios import portfolio_status

QUARTERS = 13  # the one that has begun, and three years more
MOST_RETESTS, MOST_NAMED = 20, 50
_SETTLED = timedelta(seconds=2)

Cause = Literal["standard", "certificate", "reported"]


class Quarter(NamedTuple):
    """Of the calendar year: the first is January to March."""

    year: int
    number: int

    @classmethod
    def of(cls, day: date, later: int = 0) -> "Quarter":
        year, index = divmod(day.year * 4 + (day.month - 1) // 3 + later, 4)
        return cls(year, index + 1)


When = Quarter | Literal["overdue", "later"]


@dataclass(frozen=True, slots=True)
class Retest:
    """The items that go to one test. `first` is the most urgent of their actions, and `items` the first of `count`."""

    first: Action
    subjects: list[str]
    items: list[ItemAction]
    count: int


@dataclass(slots=True)
class Outlook:
    """`deadlines` counts an item once for each cause and time. `unsettled` items have a question and no day for it.

    `overdue` counts items too, and `reported_overdue` those that only a report makes so. `unverified` says that the
    ledger may lack deadlines.
    """

    on: date
    deadlines: Counter[tuple[When, Cause]] = field(default_factory=Counter)
    overdue: int = 0
    reported_overdue: int = 0
    unsettled: int = 0
    next_day: date | None = None
    retests: list[Retest] = field(default_factory=list)
    more_retests: int = 0
    unverified: bool = False

    @property
    def quarters(self) -> list[Quarter]:
        return [Quarter.of(self.on, later) for later in range(QUARTERS)]


def outlook_of(report: Report) -> Outlook:
    on, shared = report.head.on, shared_actions(report)
    outlook = Outlook(on, unverified=bool(report.head.coverage.warning))
    tests: dict[tuple[str | None, bool], list[tuple[Action, list[Listed]]]] = {}
    for action, items in shared.items():
        steps = action, *action.also
        times = {(when, _cause(step)) for step in steps if (when := _when(step, on))}
        outlook.deadlines.update(dict.fromkeys(times, len(items)))
        late = {cause for when, cause in times if when == "overdue"}
        outlook.overdue += len(items) * bool(late - {"reported"})
        outlook.reported_overdue += len(items) * (late == {"reported"})
        outlook.unsettled += len(items) * any(step.urgency == "open" for step in steps)
        days = (step.deadline for step in steps if step.urgency == "due" and not step.reported)
        outlook.next_day = min((day for day in (outlook.next_day, *days) if day and day >= on), default=None)
        for step in steps:
            if step.retest or step.kind == "retest":  # with no successor, those of one edition share the question
                tests.setdefault((step.retest or step.subject, step.reported), []).append((step, items))
    ranked = [sorted(sharing, key=lambda pair: pair[0].order) for sharing in tests.values()]
    ranked.sort(key=lambda sharing: sharing[0][0].order)
    outlook.retests = [_retest(report, sharing) for sharing in ranked[:MOST_RETESTS]]
    outlook.more_retests = len(ranked[MOST_RETESTS:])
    return outlook


def outlooks_of(tracker: Backend, portfolios: Iterable[Portfolio]) -> dict[str, Outlook]:
    """Today's, by name. They may come from memory, so give only portfolios that the caller was allowed to list."""
    today, kept, outlooks = tracker.today(), tracker.ledger.timeline().derive(_Kept), {}
    for portfolio in portfolios:
        key = portfolio.name, portfolio.saved_at, today
        with kept.lock, suppress(NotFound):  # one long list at a time; and one may have been deleted meanwhile
            outlook = kept.outlooks.get(key) or outlook_of(portfolio_status(tracker, portfolio.name, today))
            if tracker.clock() - portfolio.saved_at > _SETTLED:  # no later save can have the same time
                kept.outlooks[key] = outlook
            outlooks[portfolio.name] = outlook
    return outlooks


def together(on: date, outlooks: Iterable[Outlook]) -> Outlook:
    """The counts of several portfolios."""
    whole = Outlook(on)
    for outlook in outlooks:
        whole.deadlines += outlook.deadlines
        whole.overdue += outlook.overdue
        whole.reported_overdue += outlook.reported_overdue
        whole.unsettled += outlook.unsettled
        whole.unverified |= outlook.unverified
        whole.next_day = min(filter(None, [whole.next_day, outlook.next_day]), default=None)
    return whole


class _Kept:
    """Outlooks, for as long as the ledger stands."""

    def __init__(self, _: Timeline) -> None:
        self.outlooks, self.lock = LRUCache[object, Outlook](256), Lock()


def _when(step: Action, on: date) -> When | None:
    if step.urgency == "overdue":
        return "overdue"
    if step.urgency != "due" or not step.deadline or step.deadline < on:
        return None
    return quarter if (quarter := Quarter.of(step.deadline)) < Quarter.of(on, QUARTERS) else "later"


def _cause(step: Action) -> Cause:
    return "reported" if step.reported else "certificate" if step.kind.endswith("_certificate") else "standard"


def _retest(report: Report, sharing: list[tuple[Action, list[Listed]]]) -> Retest:
    items: dict[tuple[str | None, str | int], tuple[Action, Listed]] = {}
    for step, listed in sharing:
        for item in listed:  # one test serves a model, however many shipments of it the list has
            items.setdefault((item[0], item[1] or item[3][0]), (step, item))
    named = [item_action(report, step, item) for step, item in [*items.values()][:MOST_NAMED]]
    subjects = [*dict.fromkeys(step.subject for step, _ in sharing if step.subject)]
    return Retest(sharing[0][0], subjects, named, len(items))
