"""Use service.language.summary.lead."""

from service.language import show, summary
from service.models.answers import Applies
from service.web.visit import Visit

__all__ = ["lead"]


def lead(visit: Visit, answer: Applies, *, has_table: bool) -> str:
    return show(summary.lead(answer, has_table=has_table), visit.language, "page")
