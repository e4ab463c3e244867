"""The answer of `applies` with no part reused from another day."""

from unittest.mock import patch

from service.models.editions import Edition
from service.usecases.applies import applies
from service.usecases.coverage import coverage
from service.usecases.editions import edition_fields
from service.usecases.query import Found, resolve


def applies_afresh(timeline, day, query):
    def edition_on(timeline, edition, day, texts=None, **more):
        return Edition(**edition_fields(timeline, edition, day, None, texts) | more)

    with patch.multiple("service.usecases.applies", edition_on=edition_on, by_stretch=lambda *given: given[-1]()):
        answer = applies(timeline, day, query)
    found = resolve(timeline, query, day) if query else Found()
    answer.coverage = coverage(timeline, [day], found.names, found.appendices)
    return answer
