"""What applies on a day."""

from datetime import date, datetime
from functools import partial

from ingest.messages import Message, joined
from service.language.appendices import appendices_summary, told_ends
from service.language.coverage import warning
from service.language.reported import with_reports
from service.language.summary import NO_TABLE, editions_summary, products_summary
from service.models.answers import Applies
from service.models.appendices import Appendix
from service.models.common import Coverage
from service.models.editions import Companion, Edition, Match, Role
from service.models.products import Product
from service.rules import editions as rules
from service.rules.companions import companions, possible_companions
from service.rules.editions import USABLE
from service.rules.endings import Texts
from service.rules.timeline import Timeline
from service.usecases.appendices import appendices_on
from service.usecases.conversion import model_from
from service.usecases.coverage import coverage
from service.usecases.editions import edition_on
from service.usecases.products import product_fields
from service.usecases.query import LONGEST_QUERY, Found, resolve
from service.usecases.reported import reported_of
from service.usecases.reuse import by_stretch, remembered
from service.usecases.routes import likeliest_first, route_editions, routes_of
from service.usecases.scope import catalogue

NOT_YET = Message("This ledger had recorded nothing by that time. Its bundled facts count from its first start.")


def applies(
    timeline: Timeline,
    on: date,
    query: str | None = None,
    *,
    everything: bool = False,
    known_at: datetime | None = None,
) -> Applies:
    query = (query or "").strip() or None
    found = resolve(timeline, query, on) if query else Found()
    if query:
        editions = [
            queried_edition(timeline, edition, on, match, found.roles.get(edition.id), found.texts.get(edition.id))
            for edition, match in found.editions
        ]
    else:
        chosen = (edition for edition in timeline.editions.values() if everything or edition.on(on).status in USABLE)
        editions = [edition_on(timeline, edition, on) for edition in chosen]
    products = [Product(**product_fields(timeline, product, on, fit)) for product, fit in found.products]
    appendices = appendices_on(timeline, found.divisions, on)
    also = route_editions(timeline, products, editions)
    reports = reported_of(timeline, on, query, found, also=also) if query or timeline.editions else []
    summary = with_reports(_summary(timeline, found, products, editions, appendices, on), reports)
    answer = Applies(
        on=on,
        query=query,
        known_at=known_at,
        summary=NOT_YET if known_at and not timeline.version else summary,
        coverage=_coverage(timeline, on, found),
        editions=editions,
        products=products,
        suggestions=found.suggestions,
        appendices=appendices,
        reported=reports,
        scope=found.scope,
        scope_note=found.scope_note,
        routes=[],
    )
    if routes := routes_of(timeline, found, answer):
        answer.routes, answer.reported = routes, likeliest_first(reports, routes)
    return answer


def queried_edition(
    timeline: Timeline,
    edition: rules.Edition,
    on: date,
    match: Match,
    role: Role | None = None,
    texts: Texts | None = None,
) -> Edition:
    def turns() -> set[date]:
        return edition.turns().union(*(other.turns() for other in possible_companions(timeline, edition.id)))

    def work() -> list[Companion]:
        others = companions(timeline, edition.on(on).row, on)
        return [model_from(Companion, other, match="exact" if other.stated else "suggested") for other in others]

    goes_with = by_stretch(timeline, (companions, id(edition)), on, turns, work)
    return edition_on(timeline, edition, on, texts, match=match, role=role, goes_with=goes_with)


def build_indexes(timeline: Timeline) -> None:
    """Asks for a standard and for a product, so that no later query has anything slow to build."""
    names = (product.row.name for product in timeline.products.values())
    for query in (next(iter(timeline.editions), "J0"), next(names, "?")):
        applies(timeline, date(2030, 1, 1), query[:LONGEST_QUERY])  # any day will do
    catalogue(timeline).index.warm()


def _coverage(timeline: Timeline, on: date, found: Found) -> Coverage:
    """The answer's coverage. It is kept for each stretch of days, within which only the day that it names differs."""
    names, appendices = frozenset(found.names), found.appendices
    key = appendices, _touched(timeline, names, appendices)
    work = partial(coverage, timeline, [on], names, appendices)
    alike = by_stretch(timeline, key, on, lambda: timeline.coverage_turns, work)
    covered = Coverage.model_validate(vars(alike) | {"unverified_day": alike.unverified_day and on})
    covered.warning = warning(covered, "en")
    return covered


@remembered
def _touched(timeline: Timeline, names: frozenset[str], appendices: tuple[int, ...]) -> tuple[bool, ...]:
    return tuple(bool(names) and report.touches(names, appendices) for report in timeline.missing)


def _summary(
    timeline: Timeline,
    found: Found,
    products: list[Product],
    editions: list[Edition],
    appendices: list[Appendix],
    on: date,
) -> str:
    if found.by_appendix:
        return appendices_summary(appendices, on)
    if products or found.roles:
        return products_summary(products, editions, on, appendices=appendices)
    if not timeline.editions:
        return joined([NO_TABLE, found.scope_note]) if found.scope and found.scope_note else NO_TABLE
    if found.scope and found.scope_note:
        return joined([found.scope_note, *told_ends(appendices, on)])
    return found.refusal or editions_summary(editions, on)
