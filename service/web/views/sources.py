"""The health of the watched sources, and the consultations found there."""

from fastapi import APIRouter, Response

from service.usecases.consultations import consultations
from service.usecases.sources import sources
from service.web.visit import Anyone

router = APIRouter()


@router.get("/sources")
def sources_page(visit: Anyone) -> Response:
    tracker, today = visit.tracker, visit.tracker.today()
    return visit.show("sources", health=sources(tracker), consultations=consultations(tracker, today, today))
