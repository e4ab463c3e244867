"""A saved product list against the table."""

from typing import Any

from fastapi import APIRouter, Response
from starlette.datastructures import ImmutableMultiDict

from ingest.errors import InputError
from ingest.lists.columns import Hints
from service.api.lists import in_turn, respond_with_portfolio
from service.usecases.outlook import outlook_of
from service.usecases.portfolios import (
    choose_columns,
    delete_portfolio,
    portfolio_columns,
    portfolio_notices,
    portfolio_status,
)
from service.web.column_choices import asked_hints, column_form
from service.web.quarter_chart import quarter_chart
from service.web.reports import AsDownload, report_values
from service.web.visit import PostedByWriter, Reading, Visit

router = APIRouter(prefix="/portfolios/{name}")


@router.get("")
async def portfolio_page(visit: Reading, name: str, p: int = 1, form: AsDownload = None) -> Response:
    if form:
        return await in_turn(lambda: respond_with_portfolio(visit.tracker, name, visit.day("on"), form, visit.language))
    return await in_turn(lambda: _page(visit, name, p))


@router.post("")
async def portfolio_change(visit: PostedByWriter, name: str) -> Response:
    """Both forms post to the page's own address, so that its relative links hold under a refusal."""
    if "columns" in visit.fields:
        return await _choose_columns(visit, name)
    return await in_turn(lambda: portfolio_delete(visit, name))


def portfolio_delete(visit: Visit, name: str) -> Response:
    delete_portfolio(visit.tracker, name)
    return visit.redirect(visit.url("/check", done="deleted"))


async def _choose_columns(visit: Visit, name: str) -> Response:
    posted = (await visit.request.form()).multi_items()  # `visit.fields` has one value a name
    hints = asked_hints(ImmutableMultiDict([(field, text) for field, text in posted if isinstance(text, str)]))

    def work() -> Response:
        try:
            choose_columns(visit.tracker, name, hints, visit.actor)
        except InputError as error:
            return _page(visit, name, 1, error, hints)
        return visit.redirect(visit.url(f"/portfolios/{name}", on=visit.asked("on"), done="saved"))

    return await in_turn(work)


def _page(visit: Visit, name: str, page: int, error: InputError | None = None, hints: Hints | None = None) -> Response:
    def answer() -> dict[str, Any]:
        report = portfolio_status(visit.tracker, name, visit.day("on"))
        ahead = {"touching": portfolio_notices(visit.tracker, name), "quarters": quarter_chart(outlook_of(report))}
        return report_values(visit, report, page) | ahead

    register = portfolio_columns(visit.tracker, name)
    form = register and column_form(hints or register.hints, register.tables)
    return visit.show("portfolio", answer, error, portfolio=name, choosing=form)
