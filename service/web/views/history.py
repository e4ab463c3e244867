"""A standard, a product or a clause through time."""

from typing import Any

from fastapi import APIRouter, Response

from service.usecases.history import history
from service.web.charts import timeline_chart
from service.web.visit import Anyone

router = APIRouter()


@router.get("/history")
def history_page(visit: Anyone) -> Response:
    def answer() -> dict[str, Any]:
        timeline, day = visit.tracker.ledger.timeline(), visit.tracker.day(visit.asked("on"))
        found = history(timeline, visit.asked("q"), day)
        return {"answer": found, "chart": timeline_chart(timeline, found, day)}

    return visit.show("history", answer if visit.asked("q") else dict)
