"""The digest of any week."""

from typing import Any

from fastapi import APIRouter, Response

from service.rules.weeks import WEEK
from service.usecases.digest import digest
from service.web.visit import Anyone

router = APIRouter()


@router.get("/digest")
def digest_page(visit: Anyone) -> Response:
    if portfolio := visit.asked("portfolio") or None:
        visit.require("read")

    def answer() -> dict[str, Any]:
        week = digest(visit.tracker, visit.day("week"), portfolio)
        return {"answer": week, "before": week.from_ - WEEK, "after": week.from_ + WEEK}

    return visit.show("digest", answer)
