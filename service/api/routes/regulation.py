"""Questions about the regulation."""

from typing import Annotated

from fastapi import APIRouter, Path, Query

from ingest.notation.dates import parse_instant
from service.api.access import TheTracker
from service.api.caching import versioned
from service.api.errors import problems
from service.models.answers import Applies, Compare, Diff, History
from service.models.notices import NoticeDetail, Notices
from service.usecases.applies import applies
from service.usecases.compare import compare
from service.usecases.diff import diff
from service.usecases.history import history
from service.usecases.notices import notice, notices

router = APIRouter(prefix="/v1", tags=["regulation"], responses=problems())
_QUERY = "A J, JIS, IEC or CISPR number, or a product"


@router.get("/applies", summary="What applies on a day", dependencies=[versioned("on")])
def get_applies(
    tracker: TheTracker,
    on: Annotated[str | None, Query(description="Today in Japan by default", examples=["2025-08-30"])] = None,
    q: Annotated[str | None, Query(description=_QUERY, examples=["J60335-2-2"])] = None,
    known_at: Annotated[str | None, Query(description="Answer from what was recorded by this time")] = None,
    everything: Annotated[bool, Query(alias="all", description="Without `q`: every status, not only usable")] = False,
) -> Applies:
    moment = parse_instant(known_at) if known_at else None
    return applies(tracker.ledger.timeline(moment), tracker.day(on), q, everything=everything, known_at=moment)


@router.get(
    "/history", summary="Every version of a standard or product", responses=problems(404), dependencies=[versioned()]
)
def get_history(tracker: TheTracker, q: Annotated[str, Query(description=_QUERY, examples=["J60335-2-2"])]) -> History:
    return history(tracker.ledger.timeline(), q, tracker.today())


@router.get("/diff", summary="What differs between two days", dependencies=[versioned("from", "to")])
def get_diff(
    tracker: TheTracker,
    first: Annotated[str, Query(alias="from", min_length=1, examples=["2022-08-30"])],
    to: Annotated[str, Query(min_length=1, examples=["2022-08-31"])],
) -> Diff:
    return diff(tracker.ledger.timeline(), tracker.day(first), tracker.day(to))


@router.get("/compare", summary="Two editions, field by field", responses=problems(404), dependencies=[versioned()])
def get_compare(
    tracker: TheTracker,
    old: Annotated[str, Query(examples=["J60335-2-2(H20)"])],
    new: Annotated[str, Query(examples=["J60335-2-2(2022)"])],
) -> Compare:
    return compare(tracker.ledger.timeline(), old, new, tracker.today())


@router.get("/notices", summary="The accepted notices, and those reported missing", dependencies=[versioned()])
def list_notices(tracker: TheTracker) -> Notices:
    return notices(tracker.ledger.timeline(), tracker.today())


@router.get(
    "/notices/{number}",
    summary="One notice, with its transition and redline",
    responses=problems(404),
    dependencies=[versioned()],
)
def get_notice(tracker: TheTracker, number: Annotated[str, Path(examples=["20220816保局第1号"])]) -> NoticeDetail:
    return notice(tracker.ledger.timeline(), number, tracker.today())
