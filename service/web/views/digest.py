"""The digest of any week."""

from typing import Any

from fastapi import APIRouter, Response

from service.rules.weeks import WEEK
from service.usecases.digest import digest
from service.usecases.portfolios import list_portfolios
from service.web.visit import Anyone

router = APIRouter()


@router.get("/digest")
def digest_page(visit: Anyone) -> Response:
    if portfolio := visit.asked("portfolio") or None:
        visit.require("read")

    def answer() -> dict[str, Any]:
        found = digest(visit.tracker, visit.tracker.day(visit.asked("week")), portfolio)
        return {"answer": found, "before": found.from_ - WEEK, "after": found.from_ + WEEK}

    return visit.show("digest", answer, portfolios=list_portfolios(visit.tracker).portfolios if visit.token else [])
