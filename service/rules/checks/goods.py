"""What a line's 電気用品名 tells: how the Act covers the product, and which standards may fit it."""

from dataclasses import dataclass
from datetime import date

from ingest.messages import Message
from ingest.notation.citations import parse_citation
from ingest.notation.dates import DAY
from ingest.statements import NOISE, appendix_name
from service.rules.checks.ruling import Ruling
from service.rules.editions import USABLE
from service.rules.lookup import NumberIndex
from service.rules.products import Product
from service.rules.timeline import Timeline


@dataclass(frozen=True, slots=True, eq=False)
class Goods:
    """A name as a list writes it. `rows` are its rows of 別表第十, which are only suggested unless it is `exact`.

    `safety` are the suggested J numbers, and `scope` is the sentence on how the Act covers it.
    """

    name: str
    scope: str
    rows: tuple[Product, ...] = ()
    exact: bool = False
    safety: tuple[str, ...] = ()

    def rules(self, day: date) -> tuple[str, ...]:
        """The chapters and J-standards that any of its rows has on the day."""
        return tuple(dict.fromkeys(rule for row in self.rows for rule in row.on(day).rules))

    def noise_note(self, day: date) -> str:
        """Says what 別表第十 gives it on the day."""
        if not (rules := [*map(rule_name, self.rules(day))]):
            return Message("{name} was not found in 別表第十, so its own noise rule was not checked.", name=self.name)
        if self.exact:
            return Message("For noise, 別表第十 gives {name}: {rules}.", name=self.name, rules=rules)
        return Message("For noise, 別表第十 may give {name}: {rules}.", name=self.name, rules=rules)


def product_turns(timeline: Timeline) -> list[date]:
    """The days on which any product's noise rules change."""
    days: set[date] = set()
    for product in timeline.products.values():
        for version in product.versions:
            lasts = (version.grace, version.between.after if version.between else None)
            days |= {*filter(None, [version.start]), *(last + DAY for last in lasts if last)}
    return sorted(days)


def rule_name(rule: str) -> str:
    """A noise rule as a list cites it."""
    return f"{appendix_name(NOISE)}第{rule}章" if rule.isdecimal() else rule


def usable_as(timeline: Timeline, rules: tuple[str, ...], day: date) -> tuple[str, ...]:
    """What to cite for these chapters and J numbers: of a number, the editions usable that day."""
    index, names = timeline.derive(NumberIndex), []
    for rule in rules:
        citation = None if rule.isdecimal() else parse_citation(rule)
        editions = index.find(citation) if citation else []
        names += [edition.id for edition in editions if edition.on(day).status in USABLE] or [rule_name(rule)]
    return tuple(dict.fromkeys(names))


def by_name(timeline: Timeline, goods: Goods, day: date) -> Ruling:
    """For a line that cites nothing: what may apply. Nothing says what it was tested to, so it stays `unknown`."""
    notes = [Message("No standard is cited, so nothing was judged."), goods.scope]
    notes += [goods.noise_note(day)] if goods.rules(day) else []
    return Ruling("unknown", suggestions=usable_as(timeline, goods.safety, day), notes=tuple(notes), by_name=True)
