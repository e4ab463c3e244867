"""Saved product lists. None of this is ever open without a token."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Request, Response
from pydantic import BaseModel, Field

from service.api.access import Reader, TheTracker, Writer
from service.api.downloads import InLanguage, Prefer, as_preferred
from service.api.errors import problems
from service.api.lists import (
    LIST_BODY,
    REPORT,
    AsShape,
    ListOptions,
    in_turn,
    only_list,
    read_sent,
    respond_with_portfolio,
    with_form,
    with_upload,
)
from service.api.uploads import Sent
from service.models.portfolios import Portfolio, PortfolioNotices, Portfolios, SavedPortfolio
from service.usecases import portfolios

router = APIRouter(prefix="/v1/portfolios", tags=["products"], responses=problems(404))
Name = Annotated[str, Path(examples=["appliances"])]


class SaveOptions(ListOptions):
    forget_columns: bool = Field(False, description="Do not use the columns chosen for the earlier file")


@router.get("", summary="The saved lists")
def list_portfolios(tracker: TheTracker, _: Reader) -> Portfolios:
    return portfolios.list_portfolios(tracker)


@router.put(
    "/{name}",
    summary="Save a list, or replace it",
    openapi_extra=LIST_BODY,
    response_model=SavedPortfolio,
    response_description="Replaced",
    responses={201: {"model": SavedPortfolio, "description": "Saved under a new name"}, **problems(408)},
)
async def save_portfolio(
    tracker: TheTracker, actor: Writer, name: Name, request: Request, asked: Annotated[SaveOptions, Query()]
) -> Response:
    """Columns that were chosen for the list of that name are used again, unless others are given."""

    def work(sent: Sent) -> Response:
        options = with_form(asked, sent)
        if options.forget_columns:
            listed = read_sent(sent, options)
        else:
            listed = portfolios.read_for_portfolio(tracker, name, only_list(sent)[1], options.hints())
        saved = portfolios.save_portfolio(tracker, name, listed, actor)
        return _json(saved, 200 if saved.replaced else 201)

    return await with_upload(request, work)


@router.get("/{name}", summary="A saved list against the table", responses=REPORT)
async def get_portfolio(
    tracker: TheTracker,
    _: Reader,
    name: Name,
    on: Annotated[str | None, Query(description="For lines without a date; today by default")] = None,
    shape: AsShape = "json",
    lang: InLanguage = "en",
    prefer: Prefer = "",
) -> Response:
    response = await in_turn(lambda: respond_with_portfolio(tracker, name, tracker.day(on), shape, lang))
    return as_preferred(response, prefer)


@router.get("/{name}/notices", summary="The items that each notice touches", response_model=PortfolioNotices)
async def get_portfolio_notices(tracker: TheTracker, _: Reader, name: Name) -> Response:
    return await in_turn(lambda: _json(portfolios.portfolio_notices(tracker, name)))


@router.delete("/{name}", summary="Delete a saved list")
def delete_portfolio(tracker: TheTracker, _: Writer, name: Name) -> Portfolio:
    return portfolios.delete_portfolio(tracker, name)


def _json(answer: BaseModel, status: int = 200) -> Response:
    return Response(answer.model_dump_json(), status, media_type="application/json")
