"""Search in the accepted documents."""

from typing import Annotated

from fastapi import APIRouter, Query

from service.api.access import TheTracker
from service.api.caching import versioned
from service.api.reads import Read
from service.models.search import Search
from service.usecases.search import MOST_HITS, USUAL_HITS, search

router = APIRouter(prefix="/v1", tags=["regulation"], route_class=Read)


@router.get("/search", summary="Clauses and rows that hold every word", dependencies=[versioned()])
def get_search(
    tracker: TheTracker,
    q: Annotated[str, Query(description="Words parted by spaces; plain text", examples=["電気掃除機"])],
    limit: Annotated[int, Query(ge=1, le=MOST_HITS)] = USUAL_HITS,
    offset: Annotated[int, Query(ge=0)] = 0,
) -> Search:
    return search(tracker.ledger.timeline(), q, tracker.today(), limit, offset)
