"""The answer for a product, arranged by the two routes that it may follow."""

from service.models.answers import Applies
from service.models.editions import Edition
from service.models.products import Product
from service.models.reported import Reported
from service.models.routes import Route
from service.rules.timeline import Timeline
from service.usecases.products import editions_named
from service.usecases.query import Found
from service.usecases.routes.international import fitting_noise, international_route
from service.usecases.routes.older import older_route
from service.usecases.routes.rules import RouteRules


def routes_of(timeline: Timeline, found: Found, answer: Applies) -> list[Route]:
    """A product's two routes, with one that has or may have ended last.

    There are none for a number, or a name that leads to no rule.
    """
    if not (found.products or found.roles or (found.scope and timeline.editions)):
        return []
    rules = RouteRules(timeline, answer.on, answer.reported)
    routes = older_route(rules, found, answer), international_route(rules, answer)
    return sorted(routes, key=_is_doubtful)


def _is_doubtful(route: Route) -> bool:
    safety = route.requirements[0].rules
    return route.kind == "older" and any(rule.standing in ("expired", "uncertain") for rule in safety)


def likeliest_first(reports: list[Reported], routes: list[Route]) -> list[Reported]:
    """Puts the reports on less likely standards after the others that differ."""
    unlikely = {rule.id for route in routes for requirement in route.requirements for rule in requirement.others}
    return sorted(reports, key=lambda report: (not report.differs, report.id in unlikely))


def route_editions(timeline: Timeline, products: list[Product], editions: list[Edition]) -> list[str]:
    """What a route may name beyond an answer's own editions, and so needs reports on: Part 1, and those of 表2."""
    safety = [edition for edition in editions if edition.role == "safety"]
    choices = [*(edition.id for edition in safety), None]
    numbers = {
        number: None for product in products for name in choices for number in fitting_noise(timeline, product, name)
    }
    parts = [other.id for edition in safety for other in edition.goes_with if other.why != "table_2"]
    return [*parts, *(edition.id for number in numbers for edition in editions_named(timeline, number))]
