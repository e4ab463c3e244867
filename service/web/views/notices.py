"""The notices, and each as a 新旧対照表."""

from fastapi import APIRouter, Response

from service.usecases.notices import notice, notices
from service.usecases.side_by_side import of_notice
from service.web.redlines import whole_notice
from service.web.visit import Anyone

router = APIRouter()


@router.get("/notices")
def notices_page(visit: Anyone) -> Response:
    return visit.show("notices", lambda: {"answer": notices(visit.timeline, visit.tracker.today())})


@router.get("/notices/{number:path}")
def notice_page(visit: Anyone, number: str) -> Response:
    timeline = visit.timeline
    detail = notice(timeline, number, visit.tracker.today())
    table = whole_notice(timeline, detail) if visit.asked("all") else of_notice(detail)
    return visit.show("notice", lambda: {"answer": detail, "table": table})
