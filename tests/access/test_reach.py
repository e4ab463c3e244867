"""A token that is limited to some portfolios learns nothing of the others."""

import io
import pkgutil
import re
import zipfile
from importlib import import_module
from urllib.parse import urlencode

import pytest
from sqlmodel import select

from service.ledger.webhooks import DeliveryRow
from service.notify.webhooks.management import add_webhook
from service.usecases.portfolios import list_portfolios, portfolio_status
from service.usecases.subscriptions import add_subscription
from service.web import views
from tests.access.support import OTHER, OTHER_ITEM, OWN, OWN_ITEM, bearer, listing
from tests.support.corpus import ROOT
from tests.support.madeup import vacuum_notice
from tests.web.support import html, sign_in


@pytest.fixture
def followed(site, tracker, monkeypatch):
    """The other portfolio has a webhook and a subscription. No job runs, so nothing is sent."""
    monkeypatch.setenv("DENAN_WEBHOOK_ALLOW", "127.0.0.1")
    add_webhook(tracker, "erp", "http://127.0.0.1:9/never-called", "tester", OTHER)
    add_subscription(tracker, "tester", address="qa@example.invalid", portfolio=OTHER)


def everything(app):
    """Each operation of the schema and each page, with the query parameters that it takes; None for any."""
    for path, operations in app.openapi()["paths"].items():
        for method, operation in operations.items():
            taken = [parameter for parameter in operation.get("parameters", ()) if parameter["in"] == "query"]
            yield method.upper(), path, {parameter["name"] for parameter in taken}
    for module in pkgutil.iter_modules(views.__path__):
        for route in import_module(f"{views.__name__}.{module.name}").router.routes:
            yield from ((method, route.path, None) for method in route.methods)


def text_of(response):
    if not response.content.startswith(b"PK"):
        return response.text
    with zipfile.ZipFile(io.BytesIO(response.content)) as archive:
        return " ".join(archive.read(name).decode(errors="replace") for name in archive.namelist())


def walk(client, secret, tracker, methods):
    """Asks everywhere, plainly and for the other portfolio. Gives the routes that told its name or an item."""
    sign_in(client, secret)
    csrf, notice = html(client.get("/signin")).css_first("[name=csrf]").attributes["value"], vacuum_notice(tracker)
    told, asked = set(), 0
    named = dict.fromkeys(("portfolio", "name"), OTHER) | {"week": "2025-08-25"}
    for method, path, taken in everything(client.app):
        if method not in methods or path == "/signout":
            continue
        forms = [{}, {"format": "xlsx"}] if "{name}" in path else [{}]
        for query in ({}, *(named | form for form in forms)):
            query = {name: value for name, value in query.items() if taken is None or name in taken}
            address = f"{re.sub(r'{.*?}', OTHER, path)}?{urlencode(query)}"
            form = {"csrf": csrf} if taken is None else {}
            sent = listing(OWN_ITEM) if "check" in path or "portfolios" in path else notice
            body = {} if method == "GET" else {"data": form, "files": {"file": ("made-up.txt", sent)}}
            if method != "GET" and taken is None and path not in ("/check", "/update", "/documents"):
                del body["files"]
            response = client.request(method, address, headers=bearer(secret), **body)
            assert response.status_code < 500, address
            text, asked = text_of(response), asked + 1
            if OTHER_ITEM in text or (OTHER in text and OTHER not in address):
                told.add(path)
    assert asked > 50
    return told


@pytest.mark.slow
@pytest.mark.parametrize(("private", "methods"), [(False, ("GET", "POST", "PUT", "PATCH", "DELETE")), (True, ("GET",))])
def test_no_route_or_page_tells_of_another_portfolio(tracker, followed, client, token, methods):
    before = list_portfolios(tracker)
    narrow = token("supplier", "write", portfolios=[OWN])
    assert walk(client, narrow, tracker, methods) == set()
    assert list_portfolios(tracker) == before
    assert OWN_ITEM in client.get(f"/portfolios/{OWN}").text
    assert OWN_ITEM in client.get(f"/v1/portfolios/{OWN}", headers=bearer(narrow)).text


@pytest.mark.slow
def test_the_same_walk_finds_it_with_a_token_that_is_not_limited(tracker, followed, client, token):
    told = walk(client, token("owner", "admin"), tracker, ("GET",))
    assert told >= {"/v1/portfolios", "/v1/portfolios/{name}", "/v1/portfolios/{name}/notices", "/v1/digest"}
    assert told >= {"/v1/calendar.ics", "/v1/feed.atom", "/v1/webhooks", "/v1/subscriptions"}
    assert told >= {"/check", "/portfolios/{name}", "/digest", "/alerts", "/alerts/feeds"}


def test_a_route_that_forgets_to_ask_for_a_token_shows_nothing(tracker, client):
    client.app.get("/forgetful")(lambda: list_portfolios(tracker))
    client.app.get("/forgetful/items")(lambda: portfolio_status(tracker, OTHER, tracker.today()).head)
    assert client.get("/forgetful").json() == {"portfolios": []}
    assert client.get("/forgetful/items").status_code == 403
    assert len(list_portfolios(tracker).portfolios) == 2


def test_portfolios_are_queried_only_where_reach_is_held():
    naming = re.compile(r"\b(ItemRow|PortfolioFileRow|portfolio_items)\b|\((\w+\.)?PortfolioRow\b(?!\()")
    found = {path.name for path in (ROOT / "service").rglob("*.py") if naming.search(path.read_text(encoding="utf-8"))}
    # beside.py serves only the commands `export` and `restore`, which reach all.
    assert found - {"portfolios.py", "portfolio_files.py", "beside.py"} == set()


def test_a_refusal_does_not_tell_whether_the_portfolio_exists(client, token):
    narrow = bearer(token("supplier", "write", portfolios=[OWN, "new"]))
    for method in ("GET", "PUT", "DELETE"):
        there, absent = (
            client.request(method, f"/v1/portfolios/{name}", content=listing("A"), headers=narrow)
            for name in (OTHER, "absent")
        )
        assert (there.status_code, there.text) == (403, absent.text)
    assert client.put("/v1/portfolios/new", content=listing("A"), headers=narrow).status_code == 201


def test_an_event_that_a_narrow_token_causes_reaches_the_webhooks_of_others(tracker, followed, client, token):
    narrow = bearer(token("supplier", "write", portfolios=[OWN]))
    assert client.post("/v1/documents", content=vacuum_notice(tracker), headers=narrow).is_success
    with tracker.database.reading() as session:
        assert any(OTHER_ITEM in delivery.payload for delivery in session.exec(select(DeliveryRow)))
    changes = client.get("/v1/changes", headers=narrow)
    assert changes.json()["events"] and OTHER not in changes.text


def test_a_narrow_token_cannot_widen_itself(client, token, denan):
    narrow = bearer(token("supplier", "write", portfolios=[OWN]))
    asked = {
        "/v1/tokens": {"scope": "read"},
        "/v1/webhooks": {"name": "mine", "url": "http://127.0.0.1:9/never-called", "portfolio": OTHER},
        "/v1/subscriptions": {"address": "me@example.invalid", "portfolio": OTHER},
    }
    assert [client.post(path, json=body, headers=narrow).status_code for path, body in asked.items()] == [403] * 3
    refused = denan("token", "create", "boss", "--scope", "admin", "--portfolio", OWN)
    assert (refused.status, refused.out, "only a read or write token" in refused.err) == (1, "", True)
