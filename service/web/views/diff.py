"""Two days side by side."""

from typing import Any

from fastapi import APIRouter, Response

from ingest.notation.dates import DAY
from service.usecases.diff import diff
from service.usecases.side_by_side import of_diff
from service.web.redlines import whole_diff
from service.web.visit import Anyone

router = APIRouter()


@router.get("/diff")
def diff_page(visit: Anyone) -> Response:
    """By default, from the eve of the latest notice to today."""

    def answer() -> dict[str, Any]:
        timeline, last = visit.timeline, visit.day("to")
        latest = max((amendment.day for amendment in timeline.amendments if amendment.day <= last), default=last)
        changes = diff(timeline, visit.day("from") if visit.asked("from") else latest - DAY, last)
        return {"answer": changes, "table": whole_diff(timeline, changes) if visit.asked("all") else of_diff(changes)}

    return visit.show("diff", answer)
