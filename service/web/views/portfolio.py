"""A saved product list against the table."""

from typing import Any

from fastapi import APIRouter, Response

from service.api.lists import in_turn, respond_with
from service.usecases.check import Report
from service.usecases.portfolios import delete_portfolio, portfolio_notices, portfolio_status
from service.web.reports import AsDownload, report_values
from service.web.visit import PostedByWriter, Reading

router = APIRouter(prefix="/portfolios/{name}")


@router.get("")
async def portfolio_page(visit: Reading, name: str, p: int = 1, form: AsDownload = None) -> Response:
    def report() -> Report:
        return portfolio_status(visit.tracker, name, visit.day("on"))

    def answer() -> dict[str, Any]:
        return report_values(visit, report(), p) | {"touching": portfolio_notices(visit.tracker, name)}

    if form:
        return await in_turn(lambda: respond_with(report(), form, name, visit.language))
    return await in_turn(lambda: visit.show("portfolio", answer, portfolio=name))


@router.post("")
def portfolio_delete(visit: PostedByWriter, name: str) -> Response:
    delete_portfolio(visit.tracker, name)
    return visit.redirect(visit.url("/check", done="deleted"))
