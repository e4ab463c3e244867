import pytest
from fastapi.testclient import TestClient

from service.ledger.tokens import create_token
from service.web.app import create_app
from tests.feed.conftest import clock, make_receiver, receiver, timed  # noqa: F401
from tests.support.mailbox import Mailbox
from tests.support.tls import self_signed


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    return self_signed(tmp_path_factory.mktemp("tls"), "IP:127.0.0.1")


@pytest.fixture(scope="session")
def misnamed(tmp_path_factory):
    return self_signed(tmp_path_factory.mktemp("tls"), "DNS:mail.example")


@pytest.fixture
def make_mailbox(home, setenv):
    made = []

    def make(*options):
        made.append(Mailbox(*options))
        setenv(made[-1].env())
        return made[-1]

    yield make
    for one in made:
        one.stop()


@pytest.fixture
def mailbox(make_mailbox):
    return make_mailbox()


@pytest.fixture
def web(timed):  # noqa: F811
    return TestClient(create_app(timed))


@pytest.fixture
def secret(timed):  # noqa: F811
    """Makes a token of a scope."""
    return lambda scope: create_token(timed.database, None, scope, timed.clock())[1]


@pytest.fixture
def portfolio(denan, tmp_path):
    """Saves {SKU: citation} under a name."""

    def save(items, name="vacuums"):
        quoted = ('"{}","{}"'.format(*(cell.replace('"', '""') for cell in item)) for item in items.items())
        (path := tmp_path / "list.csv").write_text("\n".join(["SKU,standard", *quoted]), encoding="utf-8")
        assert denan("portfolio", "save", name, path).status == 0
        return name

    return save
