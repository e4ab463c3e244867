"""The weekly digest, the Atom feed and the calendar."""

from typing import Annotated, Any, Literal
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, HTTPException, Query, Request, Response
from fastapi.security.utils import get_authorization_scheme_param

from ingest.messages import Message
from service.api.access import TheTracker, authorize
from service.api.downloads import Prefer, as_preferred
from service.api.errors import problems
from service.language import Language
from service.models.digest import Digest
from service.notify.digest.composing import compose
from service.notify.digest.formats import WRITERS
from service.notify.feeds import atom, calendar
from service.settings import load
from service.settings.mail import MailSettings
from service.usecases.digest import digest
from service.usecases.digest.feed_contents import followed_changes, followed_days

router = APIRouter(prefix="/v1", tags=["digest"], responses=problems(401, 403, 404))
INERT = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'", "Referrer-Policy": "no-referrer"}
Narrowing = Annotated[str | None, Query(description="Only what touches this standard or product")]


def _portfolio(
    request: Request,
    portfolio: Annotated[str | None, Query(description="Its name. It needs a token with the read scope")] = None,
) -> str | None:
    if portfolio is not None:
        # Not through `Reader`, which would describe the whole route as needing a token.
        scheme, secret = get_authorization_scheme_param(request.headers.get("Authorization"))
        authorize(request, secret.strip() if scheme.lower() == "bearer" else None, "read")
    return portfolio


def _followed_portfolio(
    request: Request,
    portfolio: Annotated[str | None, Query(description="Only what touches its items. It needs a token")] = None,
    token: Annotated[str | None, Query(description="For a client that cannot send headers. Read scope only")] = None,
) -> str | None:
    if token is None:
        return _portfolio(request, portfolio)
    if authorize(request, token, "read").scope != "read":
        raise HTTPException(
            403, Message("A URL is kept and passed on, so only a token with the read scope may stand in it.")
        )
    return portfolio


_Followed = Annotated[str | None, Depends(_followed_portfolio)]


def _content(*media_types: str) -> dict[int | str, dict[str, Any]]:
    return {200: {"content": {kind: {"schema": {"type": "string"}} for kind in media_types}}}


@router.get(
    "/digest",
    summary="The week, Monday to Sunday in Japan, that holds a day",
    response_model=Digest,
    responses=_content(*(writer.media_type for writer in WRITERS.values())),
)
def get_digest(
    tracker: TheTracker,
    portfolio: Annotated[str | None, Depends(_portfolio)],
    week: Annotated[str | None, Query(description="Any day of it; today by default", examples=["2025-08-25"])] = None,
    form: Annotated[Literal["json", "text", "markdown", "html"], Query(alias="format")] = "json",
    lang: Language = "en",
    prefer: Prefer = "",
) -> Digest | Response:
    answer = digest(tracker, tracker.day(week), portfolio)
    if form == "json":
        return answer
    outline = compose(answer, lang, base=load(MailSettings).public_url)
    written = Response(WRITERS[form].write(outline), media_type=WRITERS[form].media_type, headers=INERT)
    return as_preferred(written, prefer)


@router.get(
    "/feed.atom", summary="The changes, for a feed reader", response_class=Response, responses=_content(atom.MEDIA_TYPE)
)
def get_atom_feed(
    request: Request, tracker: TheTracker, portfolio: _Followed, q: Narrowing = None, lang: Language = "en"
) -> Response:
    public_url = load(MailSettings).public_url
    base = public_url or str(request.base_url).rstrip("/")
    # Without the token: readers share and show this address.
    query = urlencode({name: value for name, value in {"q": q, "portfolio": portfolio, "lang": lang}.items() if value})
    content = atom.write_atom(followed_changes(tracker, q, portfolio), lang, f"{base}/v1/feed.atom?{query}", public_url)
    return Response(content, media_type=f"{atom.MEDIA_TYPE}; charset=utf-8", headers=INERT)


@router.get(
    "/calendar.ics",
    summary="Days of effect and last days, with reminders",
    response_class=Response,
    responses=_content(calendar.MEDIA_TYPE),
)
def get_calendar(tracker: TheTracker, portfolio: _Followed, q: Narrowing = None, lang: Language = "en") -> Response:
    content = calendar.write_calendar(followed_days(tracker, q, portfolio), lang, load(MailSettings).public_url)
    return Response(content, media_type=calendar.MEDIA_TYPE)
