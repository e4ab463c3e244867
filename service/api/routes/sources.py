"""The watched sources, and the consultations found there."""

from typing import Annotated

from fastapi import APIRouter, Query

from service.api.access import Reader, TheTracker
from service.models.watch import Consultations, SourceHealth, Sources
from service.usecases.consultations import consultations
from service.usecases.sources import source_health, sources

router = APIRouter(prefix="/v1", tags=["sources"])


@router.get("/sources", summary="The health of each watched source")
def get_sources(tracker: TheTracker, _: Reader) -> Sources:
    """It shows folder paths and error messages, so it needs a token."""
    return sources(tracker)


@router.get("/consultations", summary="Proposals open for public comment: early warning, never law")
def get_consultations(
    tracker: TheTracker,
    first: Annotated[str | None, Query(alias="from", description="Today in Japan by default")] = None,
    last: Annotated[str | None, Query(alias="to", description="The same day as `from` by default")] = None,
) -> Consultations:
    first_day = tracker.day(first)
    last_day = tracker.day(last) if last else first_day
    return Consultations(
        first_day=first_day,
        last_day=last_day,
        consultations=consultations(tracker, first_day, last_day),
        sources=[_public(source) for source in source_health(tracker) if source.kind == "feed"],
    )


def _public(source: SourceHealth) -> SourceHealth:
    """A source without its address's query and its errors, which may hold what only the operator should see."""
    return source.model_copy(update={"address": source.address.partition("?")[0], "error": None, "failures": []})
