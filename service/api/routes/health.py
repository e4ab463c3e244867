"""For load balancers, container health checks and Prometheus."""

from datetime import date
from typing import Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse

from service.api.access import TheTracker
from service.models.common import Model

router = APIRouter(tags=["operations"])


class Health(Model):
    status: Literal["ok"]
    ledger_version: int
    verified_through: date | None


@router.get("/healthz", summary="Whether the database answers")
def get_health(tracker: TheTracker) -> Health:
    timeline = tracker.ledger.state().timeline
    through = timeline.spans[-1].last if timeline.spans else None
    return Health(status="ok", ledger_version=timeline.version, verified_through=through)


@router.get("/metrics", summary="Metrics for Prometheus", response_class=PlainTextResponse)
def get_metrics(request: Request) -> Response:
    return Response(request.app.state.metrics.exposition(), media_type="text/plain; version=0.0.4")
