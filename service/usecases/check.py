"""A product list against the table."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, get_args

from ingest.lists.items import Item, ProductList
from ingest.lists.register import Place, Register
from ingest.notation.dates import parse_date
from service.models import common
from service.models.checks import CheckHead, Counts, Layout
from service.rules.checks.actions import Action, action_on
from service.rules.checks.certificates import Certificate
from service.rules.checks.judge import UNREADABLE, Judge, days_of_distinct_coverage
from service.rules.checks.ruling import Ruling, Verdict
from service.rules.documents import Provenance
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.registers import Products, certificates_of, with_certificates, with_named_products

FailOn = Literal["expired", "expiring"]

URGENCY = {
    **dict.fromkeys(("expired", "certificate_expired", "expiring", "uncertain", "reported_to_end"), 0),
    **dict.fromkeys(("certificate_expiring", "certificate_missing", "certificate_unknown"), 1),
    "upcoming": 1,
    "reported_only": 2,
    "unknown": 2,
    "ambiguous": 3,
    "by_name": 3,
    "made_in_time": 4,
    "ok": 5,
}
_MEANINGS = {
    **dict.fromkeys(("reported_only", "certificate_missing", "certificate_unknown"), "uncertain"),
    **dict.fromkeys(("reported_to_end", "certificate_expiring"), "expiring"),
    "certificate_expired": "expired",
    "by_name": "unknown",
}


@dataclass(frozen=True, slots=True)
class Report:
    """A `Check` without a model for each line, which would be most of the time and memory of a long list.

    `certificates` go by sheet and line. `actions` has what each ruling asks for; usecases/actions.py has the items'.
    """

    head: CheckHead
    items: list[Item]
    rulings: list[Ruling]
    register: Register = field(default_factory=Register)
    certificates: dict[Place, Certificate] = field(default_factory=dict)
    actions: dict[Ruling, Action] = field(default_factory=dict)

    def soonest_first(self) -> Iterator[tuple[Item, Ruling]]:
        keys = {ruling: _urgency(ruling) for ruling in set(self.rulings)}
        order = sorted(range(len(self.items)), key=lambda index: keys[self.rulings[index]])
        return ((self.items[index], self.rulings[index]) for index in order)

    def meanings(self) -> Iterator[str]:
        """What each line of `soonest_first` comes to, for its colour."""
        for _, ruling in self.soonest_first():
            yield meaning(ruling)

    def bad_lines(self) -> Iterator[tuple[str | None, int, str]]:
        """The sheet, line and fault of each line that could not be read, once however many standards it cites."""
        if not self.head.summary.unknown:
            return
        last = None
        for (sheet, line, _, cited, _, problem), ruling in zip(self.items, self.rulings, strict=True):
            if ruling.verdict == "unknown" and not ruling.by_name and (problem or UNREADABLE in ruling.notes):
                fault = sheet, line, problem or f"{cited!r}: {UNREADABLE}"
                if fault != last:
                    yield (last := fault)

    def failing(self, level: FailOn) -> int:
        """Counts the lines that fail: one that could not be judged at either level, goods made in time at neither."""
        passing = ("ok", "made_in_time", *(("expiring",) if level == "expired" else ()))
        return sum(count for ruling, count in Counter(self.rulings).items() if meaning(ruling) not in passing)


def meaning(ruling: Ruling) -> str:
    """What a ruling comes to, for colours and gates: a reported end counts as an end, and a doubt is no pass."""
    if ruling.uncertain and ruling.certificate != "expired":
        return "uncertain"
    return _MEANINGS.get(ruling.wording, ruling.wording)


def check_list(timeline: Timeline, found: ProductList, on: date | None, today: date) -> Report:
    """Checks a list as it was read from a file. A JSON list may bring its own `on`."""
    if on is None and (stated := found.fields.get("on")):
        on = parse_date(stated)
    return check(timeline, found.items, Layout.model_validate(found), on or today, today, found.register)


def check(
    timeline: Timeline, items: list[Item], layout: Layout, on: date, today: date, register: Register | None = None
) -> Report:
    """Judges the items. With the list's `register`, their products and certificates count too."""
    register, products = with_named_products(timeline, items, register or Register()), Products(timeline, on)
    listed = products.listed(register)
    names = [register.details_of(item[0], item[1]).product for item in items] if listed else None
    judge = Judge(timeline, today, products.goods if listed else None)
    rulings = judge.rule(items, on, names)
    if certificates := certificates_of(items, register, products, on, today):
        rulings = list(with_certificates(items, rulings, certificates))
    days = {day or on for _, _, _, _, day, problem in items if not problem} or {on}
    counted = Counter(rulings)
    sources: dict[str, dict[Provenance, None]] = {}
    for ruling in counted:
        if name := ruling.edition or (ruling.appendix if ruling.sources else None):
            sources.setdefault(name, {}).update(dict.fromkeys(ruling.sources))
    head = CheckHead(
        **dict(layout),
        on=on,
        summary=_counts(counted),
        coverage=coverage(timeline, days_of_distinct_coverage(timeline, days), judge.numbers, judge.appendices),
        sources={edition: [*map(common.Source.model_validate, cited)] for edition, cited in sources.items()},
        tally=_tally(counted),
        products=listed,
    )
    actions = {ruling: action_on(timeline, ruling) for ruling in counted}
    return Report(head, items, rulings, register, certificates, actions)


def _tally(counted: Counter[Ruling]) -> dict[str, int]:
    tally = dict.fromkeys(URGENCY, 0)
    for ruling, count in counted.items():
        tally[ruling.wording] += count
    return tally


def _urgency(ruling: Ruling) -> tuple[int, date, bool, bool]:
    last_day = ruling.valid_until or ruling.reported_until or date.min
    doubted = ruling.missing_notices or ruling.uncertain
    return URGENCY[ruling.wording], last_day, ruling.verdict == "ok", not doubted


def _counts(counted: Counter[Ruling]) -> Counts:
    lines = counted.items()
    return Counts(
        total=counted.total(),
        **{verdict: sum(n for ruling, n in lines if ruling.verdict == verdict) for verdict in get_args(Verdict)},
        made_in_time=sum(n for ruling, n in lines if ruling.made_in_time),
        uncertain=sum(n for ruling, n in lines if ruling.uncertain),
        touched_by_missing_notices=sum(n for ruling, n in lines if ruling.missing_notices),
    )
