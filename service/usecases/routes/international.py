"""The route of 別表第十二: a safety standard of 表1, and a noise standard of 表2."""

from collections.abc import Iterator, Sequence

from ingest.messages import Message
from ingest.notation.editions import number_of
from service.language.reported import reported_only
from service.models.answers import Applies
from service.models.editions import Edition
from service.models.products import Product
from service.models.routes import Requirement, Route, RouteRule
from service.rules.editions import USABLE
from service.rules.noise_table import fitting_standards
from service.rules.timeline import Timeline
from service.usecases.editions import edition_on
from service.usecases.products import editions_named
from service.usecases.routes.rules import RouteRules, alike

_NAME = Message("International route: 別表第十二, with its 表2")
_NO_SAFETY = Message("No safety standard is known to fit. The table may still have one.")
_NO_NOISE = Message("Which standard of 表2 fits, if any, is not known here.")
_SUGGESTED = Message("No notice says which of 表2 fits: it is suggested from the chapter and the safety standard.")
_SEVERAL = Message("More than one may apply.")
_OWN_LIMITS = Message("表2 does not apply where the safety standard has noise limits of its own.")


def international_route(rules: RouteRules, answer: Applies) -> Route:
    editions = [edition for edition in answer.editions if edition.role == "safety"]
    safety = _safety(rules, editions)
    requirements = [safety, *_noise(rules, answer.products, editions, safety)]
    return Route(kind="international", name=_NAME, ended=False, requirements=requirements)


def _safety(rules: RouteRules, editions: list[Edition]) -> Requirement:
    """The safety standards. They come likeliest first, and the first number with a usable edition leads."""
    listed = _with_reported(rules, editions, "suggested")
    numbers = (number_of(rule.id) for rule in listed if rule.status in (*USABLE, None))
    likeliest = next(numbers, None)
    standing = [rule for rule in listed if rule.status != "expired"]
    return Requirement(
        role="safety",
        rules=[rule for rule in standing if number_of(rule.id) == likeliest],
        others=[rule for rule in standing if number_of(rule.id) != likeliest],
        ended=[rule for rule in listed if rule.status == "expired"],
        notes=[] if likeliest else [_NO_SAFETY],
    )


def _with_reported(rules: RouteRules, editions: Sequence[Edition], match: str) -> list[RouteRule]:
    """The editions, and those of their numbers that only reports know. Of one number, what lasts longest is first."""
    numbers = list(dict.fromkeys(number_of(edition.id) for edition in editions))
    listed = [rules.of_edition(edition, match) for edition in editions]
    listed += (
        rules.of_report(report, match) for report in reported_only(rules.reports) if number_of(report.id) in numbers
    )
    order = ["current", "reported_only", "reported_to_end", "transitional", "uncertain", "upcoming", "expired"]
    return sorted(listed, key=lambda rule: (numbers.index(number_of(rule.id)), order.index(rule.standing)))


def _noise(
    rules: RouteRules, products: list[Product], editions: list[Edition], safety: Requirement
) -> Iterator[Requirement]:
    first = next((edition for rule in safety.rules for edition in editions if edition.id == rule.id), None)
    if first and first.conditions and not any(other.why == "table_2" for other in first.goes_with):
        note = Message("By the condition of {edition}, 表2 does not apply.", edition=first.id)
        yield Requirement(role="noise", rules=[], notes=[note])
        return
    if not products:
        yield Requirement(role="noise", rules=[], notes=[_NO_NOISE])
    likeliest = first.id if first else None
    groups = alike((product, fitting_noise(rules.timeline, product, likeliest)) for product in products)
    for group, fitting in groups:
        listed = [rule for number, match in fitting.items() for rule in _usable(rules, number, match)]
        notes: list[str] = [_SUGGESTED] if "suggested" in fitting.values() else []
        notes += [_SEVERAL] if len(fitting) > 1 else []
        notes += _with_others(rules, group[0], safety.others, fitting)
        notes += [_OWN_LIMITS] if group is groups[-1][0] else []
        names = [product.id for product in group] if groups[1:] else []
        yield Requirement(role="noise", products=names, rules=listed, notes=notes if listed else [_NO_NOISE])


def fitting_noise(timeline: Timeline, product: Product, safety: str | None) -> dict[str, str]:
    """The J numbers of 表2 for a product, each with its match: `exact` where 別表第十 names it for the product."""
    latest = [rule for rule in product.noise if rule.status == "current"] or product.noise
    named = [rule.referral.standard if rule.referral else rule.standard for rule in latest]
    chapters = [rule.chapter for rule in latest if rule.chapter and not rule.referral]
    fitting = {number_of(standard): "exact" for standard in named if standard}
    for number in fitting_standards(timeline.lives, chapters, safety):
        fitting.setdefault(number, "suggested")
    return fitting


def _usable(rules: RouteRules, number: str, match: str) -> list[RouteRule]:
    editions = [edition_on(rules.timeline, edition, rules.day) for edition in editions_named(rules.timeline, number)]
    return [rule for rule in _with_reported(rules, editions, match) if rule.status in (*USABLE, None)]


def _with_others(
    rules: RouteRules, product: Product, others: list[RouteRule], fitting: dict[str, str]
) -> list[Message]:
    """Says where a less likely safety standard would go with another noise standard."""
    leading: dict[tuple[str, ...], list[str]] = {}
    for number in dict.fromkeys(number_of(rule.id) for rule in others):
        if (other := fitting_noise(rules.timeline, product, number)) != fitting:
            leading.setdefault(tuple(other), []).append(number)
    return [
        Message("Under {safety}, the suggestion is {noise} instead.", safety=safety, noise=noise)
        for noise, safety in leading.items()
    ]
