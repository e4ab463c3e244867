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
        timeline, last = visit.tracker.ledger.timeline(), visit.tracker.day(visit.asked("to"))
        latest = max((one.day for one in timeline.amendments if one.day <= last), default=last)
        found = diff(timeline, visit.tracker.day(visit.asked("from")) if visit.asked("from") else latest - DAY, last)
        return {"answer": found, "table": whole_diff(timeline, found) if visit.asked("all") else of_diff(found)}

    return visit.show("diff", answer)
