"""When a run takes place, and the health that it leaves."""

import pytest

from service.api.jobs.watch import job
from service.errors import Conflict
from service.ledger.leases import lease
from service.settings.watch import WatchSettings
from service.usecases.sources import LEASE, source_health, sources
from service.watch.run import watch_if_due


def test_nothing_is_checked_while_another_process_watches(site, watched, look, clock):
    with lease(watched.database, LEASE, clock):
        with pytest.raises(Conflict, match="checked nothing"):
            look()
        assert (watch_if_due(watched, WatchSettings(), clock.wait), site.hits) == (None, [])
        assert sources(watched).checking
    assert not sources(watched).checking


def test_the_schedule_holds_across_restarts_and_replicas(any_database, make_tracker, clock):
    def ran_after(**span):
        clock.move(**span)
        return watch_if_due(make_tracker(clock, bundled=False), WatchSettings(), clock.wait) is not None

    assert [ran_after(), ran_after(), ran_after(hours=5), ran_after(hours=1)] == [True, False, False, True]


def test_a_server_does_not_watch_unless_told(watched):
    assert job(watched) is None


def test_health_follows_the_watchers_sources(site, watched, look, monkeypatch):
    assert [(one.state, one.last_checked) for one in source_health(watched)] == [("never", None)]
    look()
    monkeypatch.setenv("DENAN_WATCH_PAGES", site.url("/new"))
    assert [one.state for one in source_health(watched)] == ["failed", "never"]
    look()
    assert [one.address for one in source_health(watched)] == [site.url("/new")]
