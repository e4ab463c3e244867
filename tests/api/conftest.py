import pytest

from service.ledger.tokens import create_token


@pytest.fixture
def bearer(tracker):
    """bearer(scope): headers with a new token, named after its scope."""
    return lambda scope: {"Authorization": f"Bearer {create_token(tracker.database, scope, scope, tracker.clock())[1]}"}
