"""Two editions side by side."""

from fastapi import APIRouter, Response

from service.usecases.compare import compare
from service.web.visit import Anyone

router = APIRouter()


@router.get("/compare")
def compare_page(visit: Anyone) -> Response:
    old, new = visit.asked("old"), visit.asked("new")
    if not (old or new):
        return visit.show("compare")
    return visit.show("compare", lambda: {"answer": compare(visit.timeline, old, new, visit.tracker.today())})
