from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import timedelta

import pytest

from service.ledger.leases import LeaseLost, LeaseRow, lease
from service.ledger.watched import recall
from tests.support.server import wait_for


def test_of_many_replicas_one_gets_the_lease(any_database, make_tracker, clock):
    databases = [make_tracker(clock, bundled=False).database for _ in range(4)]
    with ExitStack() as stack, ThreadPoolExecutor(4) as pool:
        taken = list(pool.map(lambda database: stack.enter_context(lease(database, "mail", clock)), databases))
        assert sum(one is not None for one in taken) == 1
        assert stack.enter_context(lease(databases[0], "other", clock))
    with lease(databases[0], "mail", clock) as released:
        assert released


def test_a_stalled_holder_loses_the_lease_and_cannot_release_the_next(any_database, watched, clock):
    with ExitStack() as second:
        with lease(watched.database, "mail", clock) as first:
            clock.move(minutes=5)
            assert second.enter_context(lease(watched.database, "mail", clock))
            with pytest.raises(LeaseLost):
                first.renew()
        assert second.enter_context(lease(watched.database, "mail", clock)) is None


def test_a_lease_renews_itself(watched, clock):
    with lease(watched.database, "mail", clock, timedelta(seconds=0.05)):
        clock.move(hours=1)
        assert wait_for(lambda: recall(watched.database, LeaseRow, "mail").expires_at > clock())
