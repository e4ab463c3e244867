"""Every version of a standard."""

from datetime import date

from service.models.answers import EditionHistory, History
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.editions import edition_fields, versions_of
from service.usecases.query import resolve


def history(timeline: Timeline, query: str, today: date) -> History:
    found = resolve(timeline, query).or_refuse()
    return History(
        query=query,
        on=today,
        coverage=coverage(timeline, [today], found.names),
        editions=[
            EditionHistory(**edition_fields(timeline, edition, today, match), versions=versions_of(edition))
            for edition, match in found.editions
        ],
    )
