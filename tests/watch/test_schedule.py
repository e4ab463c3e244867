"""Settings, the lease and the schedule."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import timedelta

import pytest

from service.api.jobs.watch import job
from service.errors import Conflict, Refused
from service.ledger.leases import LeaseLost, LeaseRow, lease
from service.ledger.watched import recall
from service.settings import load
from service.sources import DEFAULTS, WatchSettings
from service.usecases.sources import LEASE, source_health, sources
from service.watch.run import watch_if_due
from tests.support.server import wait_for


@pytest.mark.parametrize("kind", ["page", "feed", "folder"])
def test_any_source_replaces_all_the_defaults(site, tmp_path, kind):
    nothing = {"watch_pages": "", "watch_feeds": "", "watch_folders": ""}
    assert WatchSettings(**nothing).sources == DEFAULTS
    address = str(tmp_path) if kind == "folder" else site.url("/a")
    settings = WatchSettings(**nothing | {f"watch_{kind}s": address})
    assert [(one.kind, one.address) for one in settings.sources] == [(kind, address)]
    assert settings.hosts <= {site.host}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PAGES", " , "),
        ("PAGES", "site.example/a"),
        ("PAGES", "http://site.example:port/"),
        ("FEEDS", "http://me:secret@site.example/"),
        ("HOSTS", "https://site.example/"),
        ("CONTACT", "a\nX-Header: b"),
        ("HOURS", "0"),
    ],
)
def test_a_bad_setting_is_refused_by_name(monkeypatch, name, value):
    monkeypatch.setenv(f"DENAN_WATCH_{name}", value)
    with pytest.raises(Refused, match=f"DENAN_WATCH_{name}") as refusal:
        load(WatchSettings)
    assert "secret" not in str(refusal.value)


def test_an_address_is_either_a_page_or_a_feed(site, monkeypatch):
    monkeypatch.setenv("DENAN_WATCH_FEEDS", site.url("/denan/act.html"))
    with pytest.raises(Refused, match="also in DENAN_WATCH_PAGES"):
        load(WatchSettings)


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
