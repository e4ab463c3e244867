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
        timeline, day = visit.timeline, visit.day("on")
        versions = history(timeline, visit.asked("q"), day)
        return {"answer": versions, "chart": timeline_chart(timeline, versions, day)}

    return visit.show("history", answer if visit.asked("q") else dict)
