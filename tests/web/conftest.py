import shutil

import pytest
from fastapi.testclient import TestClient

from service.ledger.tokens import create_token
from service.web.app import create_app
from tests.web.support import Tab, sign_in


@pytest.fixture
def token(tracker):
    """Makes a token named after its scope."""
    return lambda scope: create_token(tracker.database, scope, scope, tracker.clock())[1]


@pytest.fixture
def signed(tracker, token):
    """Gives a client with a session of this scope."""

    def make(scope="admin"):
        client = TestClient(create_app(tracker))
        sign_in(client, token(scope))
        return client

    return make


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        started = playwright.chromium.launch(executable_path=chromium, args=quiet)
        yield started
        started.close()


@pytest.fixture
def tab(browser, tracker, serve):
    """Opens a watched tab on a real server. Any complaint fails the test."""
    server, tabs = serve(), []

    def open_tab(**options):
        tabs.append(Tab(browser, server, **options))
        return tabs[-1]

    yield open_tab
    for one in tabs:
        one.page.context.close()
    assert [complaint for one in tabs for complaint in one.complaints] == []
