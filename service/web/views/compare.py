"""Two editions side by side."""

from typing import Any

from fastapi import APIRouter, Response

from service.usecases.compare import compare
from service.web.visit import Anyone

router = APIRouter()


@router.get("/compare")
def compare_page(visit: Anyone) -> Response:
    old, new = visit.asked("old"), visit.asked("new")

    def answer() -> dict[str, Any]:
        today = visit.tracker.today()
        return {"answer": compare(visit.tracker.ledger.timeline(), old, new, today), "today": today}

    return visit.show("compare", answer if old or new else dict)
