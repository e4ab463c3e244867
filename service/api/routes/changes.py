"""The change feed."""

from typing import Annotated

from fastapi import APIRouter, Query

from service.api.access import TheTracker
from service.api.errors import problems
from service.models.feed import Feed
from service.usecases.feed import reading

router = APIRouter(prefix="/v1", tags=["changes"], responses=problems(409))


@router.get("/changes", summary="What happened since a cursor")
def list_changes(
    tracker: TheTracker,
    after: Annotated[
        str | None, Query(description="The `cursor` of an earlier answer or event, or `now`. Empty for the start.")
    ] = None,
    limit: Annotated[int, Query(ge=1, le=reading.LONGEST_PAGE)] = reading.PAGE,
) -> Feed:
    return reading.changes(tracker, after or None, limit)
