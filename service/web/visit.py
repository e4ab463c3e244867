"""One request for a page: who asks, in which language, and the response with its headers."""

import hmac
import re
import secrets
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from functools import cached_property, partial
from importlib import import_module
from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import Depends, HTTPException, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from ingest.errors import InputError
from ingest.messages import Message, messages_in
from service.language import (
    LANGUAGES,
    Language,
    coverage_text,
    date_words,
    long_date,
    moment_words,
    rule_words,
    rules_words,
    show,
)
from service.ledger.tokens import TokenRow, allows
from service.models.problems import problem_of
from service.models.tokens import Scope
from service.tracker import Tracker
from service.web import cookies
from service.web.computed_ends import ComputedEnds
from service.web.templating import TEMPLATES
from service.web.vocabulary import VOCABULARY

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "Vary": "Accept-Language, Cookie",
}


def _sentence(text: str, language: Language) -> str | None:
    """None for what has no translation, such as a library's words."""
    return show(text, language, "page") if isinstance(text, Message) else None


def _advises(text: str) -> bool:
    """Whether a refusal already says what to do on a page, so that general advice would only distract."""
    nested = (message.values for message in messages_in(text))
    return any({"on_page", "advised"} & {*values} or any(map(_advises, messages_in(values))) for values in nested)


_IN_A_LANGUAGE: dict[str, Callable[..., object]] = {
    "long_date": long_date,
    "short_date": partial(date_words, era=False),
    "moment": moment_words,
    "rule_words": rule_words,
    "rules_words": rules_words,
    "coverage_text": coverage_text,
    "reworded": _sentence,
}
_YEAR = timedelta(days=365)


@dataclass
class Visit:
    """`fields` are those of a posted form, once it has passed `verify`."""

    request: Request
    token: TokenRow | None
    fields: Mapping[str, str] = field(default_factory=dict)
    _new_visitor: str | None = None

    @property
    def tracker(self) -> Tracker:
        tracker: Tracker = self.request.app.state.tracker
        return tracker

    @cached_property
    def language(self) -> Language:
        chosen = self.request.query_params.get("lang"), self.request.cookies.get(cookies.LANGUAGE)
        found = (language for one in chosen for language in LANGUAGES if language == one)
        return next(found, None) or preferred(self.request.headers.get("accept-language", ""))

    @cached_property
    def computed(self) -> ComputedEnds:
        return self.tracker.ledger.timeline().derive(ComputedEnds)

    @property
    def actor(self) -> str:
        return f"token:{self.require('read').name}"

    @property
    def here(self) -> str:
        return cookies.here(self.request)

    def t(self, key: str, /, **values: object) -> str:
        """Deprecated: it takes the released keys. Use `say`."""
        return str(import_module("service.web.words").catalogue().say(self.language, key, **values))

    def say(self, text: str) -> str:
        return show(text, self.language, "page")

    def asked(self, name: str) -> str:
        """What was typed, in a form or in the URL."""
        return self.fields.get(name, self.request.query_params.get(name, "")).strip()

    def url(self, path: str, /, **parameters: object) -> str:
        given = {name: value for name, value in parameters.items() if value is not None and value != ""}
        return f"{path}?{urlencode(given | {'lang': given.get('lang', self.language)})}"

    def again(self, **changed: object) -> str:
        """This page with other parameters. It has no path, so that it cannot lead anywhere else."""
        return self.url("", **{**self.request.query_params, "done": None, **changed})

    def may(self, scope: Scope) -> bool:
        return self.token is not None and allows(self.token, scope)

    def require(self, scope: Scope) -> TokenRow:
        if self.token is None:
            raise HTTPException(401)
        if not self.may(scope):
            raise HTTPException(
                403,
                Message(
                    "This needs the {needs} scope; the token {name} has {has}.",
                    needs=scope,
                    name=self.token.name,
                    has=self.token.scope,
                ),
            )
        return self.token

    def csrf(self) -> str:
        """Derived from a cookie that no other site can read: the session's, or before sign-in the visitor's."""
        secret = self.request.cookies.get(cookies.SESSION if self.token else cookies.VISITOR)
        if not secret:
            secret = self._new_visitor = self._new_visitor or secrets.token_urlsafe(32)
        return hmac.new(secret.encode(errors="replace"), b"form", "sha256").hexdigest()

    def verify(self, fields: Mapping[str, str]) -> None:
        # Cookies are shared between the ports of a host, so the browser's own word counts too.
        foreign = self.request.headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if foreign or not hmac.compare_digest(fields.get("csrf", "").encode(errors="replace"), self.csrf().encode()):
            raise HTTPException(
                403,
                Message("The form is out of date, or came from another site. Reload it and try again.", advised=True),
            )
        self.fields = fields

    def show(
        self, name: str, answer: Callable[[], Mapping[str, Any]] = dict, error: InputError | None = None, **values: Any
    ) -> Response:
        """Where `answer` refuses what was asked, the page shows why, under its form as it was filled in."""
        try:
            values |= answer()
        except InputError as refusal:
            error = error or refusal
        problem = problem_of(error) if error else None
        return self.render(name, problem.status if problem else 200, problem=problem, **values)

    def render(self, name: str, code: int, /, **values: Any) -> Response:
        words = {key: partial(say, language=self.language) for key, say in _IN_A_LANGUAGE.items()}
        values["t"] = lambda *texts, **named: self.say(Message(*texts, **named))
        values["term"] = lambda group, name: self.say(VOCABULARY[group][name])
        html = TEMPLATES.get_template(f"{name}.html").render(v=self, url=self.url, advises=_advises, **words, **values)
        return self._finished(HTMLResponse(html.encode(errors="replace"), code))

    def redirect(self, address: str) -> Response:
        return self._finished(RedirectResponse(address, 303))

    def _finished(self, response: Response) -> Response:
        response.headers.update(HEADERS)
        if self._new_visitor:
            cookies.set_cookie(self.request, response, cookies.VISITOR, self._new_visitor)
        if self.request.query_params.get("lang") == self.language != self.request.cookies.get(cookies.LANGUAGE):
            cookies.set_cookie(self.request, response, cookies.LANGUAGE, self.language, _YEAR)
        return response


def preferred(accept_language: str) -> Language:
    """Of ours, the one that the browser ranks highest."""
    ranked = re.findall(
        r"(?:^|,) *(en|ja)(?:-[\w-]+)? *(?:; *q=([01](?:\.[0-9]*)?))? *(?=,|$)", accept_language.lower()
    )
    best, weight = max(ranked, key=lambda offer: float(offer[1] or 1), default=("en", ""))
    return "ja" if best == "ja" and float(weight or 1) else "en"


def _visit(request: Request) -> Visit:
    # Set first, so that a database that is down is also reported as a page.
    visit = request.state.visit = Visit(request, None)
    visit.token = cookies.signed_in(request)
    return visit


Anyone = Annotated[Visit, Depends(_visit)]


def holding(scope: Scope) -> Callable[[Visit], Visit]:
    def check(visit: Anyone) -> Visit:
        visit.require(scope)
        return visit

    return check


def posting(scope: Scope | None) -> Callable[[Visit], Awaitable[Visit]]:
    """For a form without files."""

    async def check(visit: Anyone) -> Visit:
        if scope:
            visit.require(scope)
        async with visit.request.form(max_files=0) as form:
            visit.verify({name: value for name, value in form.items() if isinstance(value, str)})
        return visit

    return check


Reading = Annotated[Visit, Depends(holding("read"))]
Writing = Annotated[Visit, Depends(holding("write"))]
Posted = Annotated[Visit, Depends(posting(None))]
PostedByWriter = Annotated[Visit, Depends(posting("write"))]
