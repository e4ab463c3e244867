"""Words in the accepted documents."""

from math import ceil
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response

from service.usecases.search import USUAL_HITS, search
from service.web.templating import Paged
from service.web.visit import Anyone

router = APIRouter()


@router.get("/search")
def search_page(visit: Anyone, p: Annotated[int, Query(ge=1)] = 1) -> Response:
    def answer() -> dict[str, Any]:
        matches = search(visit.timeline, visit.asked("q"), visit.tracker.today(), offset=(p - 1) * USUAL_HITS)
        return {"answer": matches, "hits": Paged(matches.hits, p, ceil(matches.total / USUAL_HITS), matches.total)}

    return visit.show("search", answer if visit.asked("q") else dict)
