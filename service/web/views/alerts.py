"""Subscriptions to the digest, and the feeds."""

from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Response

from ingest.errors import InputError
from service.usecases import subscriptions
from service.web.visit import Anyone, Visit, posting

router = APIRouter(prefix="/alerts")


@router.get("")
def alerts_page(visit: Anyone) -> Response:
    return _page(visit)


@router.post("")
def alerts_change(
    visit: Annotated[Visit, Depends(posting("admin"))], do: Literal["subscribe", "unsubscribe", "retry"]
) -> Response:
    try:
        if do == "subscribe":
            subscriptions.add_subscription(
                visit.tracker,
                visit.actor,
                address=visit.asked("address"),
                language="ja" if visit.asked("language") == "ja" else "en",
                portfolio=visit.asked("portfolio") or None,
            )
        else:
            change = subscriptions.retry_subscription if do == "retry" else subscriptions.remove_subscription
            change(visit.tracker, visit.asked("id"))
    except InputError as error:
        return _page(visit, error)
    return visit.redirect(visit.url("/alerts", done=do))


def _page(visit: Visit, error: InputError | None = None) -> Response:
    if not visit.may("admin"):
        return visit.show("alerts")
    known = subscriptions.list_subscriptions(visit.tracker).subscriptions
    return visit.show("alerts", error=error, subscriptions=known)
