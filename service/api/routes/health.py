"""For load balancers and container health checks."""

from datetime import date
from typing import Literal

from fastapi import APIRouter

from service.api.access import TheTracker
from service.api.errors import problems
from service.models.common import Model

router = APIRouter(tags=["operations"], responses=problems())


class Health(Model):
    status: Literal["ok"]
    ledger_version: int
    verified_through: date | None


@router.get("/healthz", summary="Whether the database answers")
def get_health(tracker: TheTracker) -> Health:
    timeline = tracker.ledger.timeline()
    through = timeline.spans[-1].last if timeline.spans else None
    return Health(status="ok", ledger_version=timeline.version, verified_through=through)
