"""Questions about the regulation."""

from fastapi import APIRouter

from service.api.access import TheTracker
from service.api.caching import versioned
from service.api.errors import problems
from service.api.parameters import (
    Everything,
    FromDay,
    KnownAt,
    NewEdition,
    NoticeNumber,
    OldEdition,
    On,
    OptionalSubject,
    Subject,
    ToDay,
)
from service.api.reads import Read
from service.models.answers import Applies, Compare, Diff, History
from service.models.notices import NoticeDetail, Notices
from service.usecases.compare import compare
from service.usecases.diff import diff
from service.usecases.history import history
from service.usecases.notices import notice, notices
from service.usecases.typed import applies_as_typed

router = APIRouter(prefix="/v1", tags=["regulation"], route_class=Read)


@router.get("/applies", summary="What applies on a day", dependencies=[versioned("on")])
def get_applies(
    tracker: TheTracker,
    on: On = None,
    q: OptionalSubject = None,
    known_at: KnownAt = None,
    everything: Everything = False,
) -> Applies:
    return applies_as_typed(tracker, on, q, known_at, everything=everything)


@router.get(
    "/history", summary="Every version of a standard or product", responses=problems(404), dependencies=[versioned()]
)
def get_history(tracker: TheTracker, q: Subject) -> History:
    return history(tracker.ledger.timeline(), q, tracker.today())


@router.get("/diff", summary="What differs between two days", dependencies=[versioned("from", "to")])
def get_diff(tracker: TheTracker, first: FromDay, to: ToDay) -> Diff:
    return diff(tracker.ledger.timeline(), tracker.day(first), tracker.day(to))


@router.get("/compare", summary="Two editions, field by field", responses=problems(404), dependencies=[versioned()])
def get_compare(tracker: TheTracker, old: OldEdition, new: NewEdition) -> Compare:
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
def get_notice(tracker: TheTracker, number: NoticeNumber) -> NoticeDetail:
    return notice(tracker.ledger.timeline(), number, tracker.today())
