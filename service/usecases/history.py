"""Every version of a standard or a product."""

from datetime import date

from service.models.answers import EditionHistory, History
from service.models.products import ProductHistory
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.editions import edition_fields, versions_of
from service.usecases.products import product_fields, product_version
from service.usecases.query import resolve


def history(timeline: Timeline, query: str, today: date) -> History:
    found = resolve(timeline, query).or_refuse()
    return History(
        query=query,
        on=today,
        coverage=coverage(timeline, [today], found.names, found.appendices),
        editions=[
            EditionHistory(
                **edition_fields(timeline, edition, today, match),
                role=found.roles.get(edition.id),
                versions=versions_of(edition),
            )
            for edition, match in found.editions
        ],
        products=[
            ProductHistory(
                **product_fields(timeline, product, today, fit),
                versions=[product_version(one) for one in product.versions if one.rules or one.start],
            )
            for product, fit in found.products
        ],
    )
