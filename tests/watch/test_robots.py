import pytest

from service.settings.watch import WatchSettings
from service.watch.errors import CheckFailed
from service.watch.fetcher import Fetcher
from tests.support.site import Reply, redirect


@pytest.mark.parametrize(
    ("rules", "allowed"),
    [
        ("User-agent: *\nDisallow: /d/", False),
        ("\ufeffUser-agent: *\nDisallow: /", False),
        ("User-agent: *\nDisallow:", True),
        ("User-agent: *\nDisallow: /*.pdf$", False),
        ("User-agent: *\nDisallow: /*.pd$", True),
        ("User-agent: *\nDisallow: /\nAllow: /d/", True),  # the longest match wins, not the first
        ("User-agent: *\nAllow: /\nDisallow: /d/", False),
        ("User-agent: *\nDisallow: /d/\nAllow: /d/", True),
        ("User-agent: *\nDisallow: /D/", True),
        ("User-agent: *\nDisallow: /d/表", False),
        ("User-agent: *\nDisallow: /\n\nUser-agent: DENAN-Tracker\nDisallow: /x", True),
        ("User-agent: denan-tracker\nDisallow: /x\n\nUser-agent: denan-tracker\n\nDisallow: /d", False),
        ("User-agent: other\nDisallow: /", True),
        ("User-agent: *\nDisallow: /\n\nUser-agent: denan\nAllow: /", False),  # the whole name must match
        ("User-agent: denan-tracker/1.0\nDisallow: /", False),
        ("User-agent: *\nDisallow: /\n\nUser-agent: denan-tracker", True),
        ("User-agent: denan-tracker\nNoindex: /x\nUser-agent: other\nDisallow: /", False),  # still one group
        ("User-agent: denan-tracker\nDisallow:\nUser-agent: other\nDisallow: /", True),
        ("User-agent: other\nCrawl-delay: 600\nUser-agent: *\nDisallow: /x", True),
        ("Disallow: /\nUser-agent: *\nDisallow: /x", True),
        ("User-agent: *\nDisallow: /d # \u2028Allow: /d/", False),
        pytest.param("User-agent: *\rDisallow: /d\r" + "#\r" * 300_000, False, id="long, with CR"),
        pytest.param("User-agent: *\n" + "#\n" * 250_000 + "Disallow: /d\n" + "#\n" * 99_000, False, id="long"),
    ],
)
def test_robots_txt_is_read_as_rfc_9309_says(site, fetcher, rules, allowed):
    site.robots(rules)
    site.file("/d/表.pdf", b"one")
    if allowed:
        assert fetcher.get(site.url("/d/%E8%A1%A8.pdf")).content == b"one"
    else:
        with pytest.raises(CheckFailed, match="forbids"):
            fetcher.get(site.url("/d/%E8%A1%A8.pdf"))
    assert len(site.hits) == 1 + allowed


@pytest.mark.parametrize(("status", "allowed"), [(204, True), (404, True), (403, True), (429, False), (503, False)])
def test_a_missing_robots_txt_allows_and_an_unreachable_one_forbids(site, fetcher, status, allowed):
    site.reply("/robots.txt", Reply(status=status))
    with pytest.raises(CheckFailed, match="404" if allowed else "robots.txt"):
        fetcher.get(site.url("/a"))
    assert len(site.statuses("/a")) == allowed


def test_robots_txt_is_found_through_five_redirects_and_binds_every_step(site, fetcher):
    for here, there in zip(["robots.txt", *"1234"], "12345", strict=True):
        site.reply(f"/{here}", redirect(there))
    site.file("/5", b"User-agent: *\nDisallow: /closed")
    site.reply("/a", redirect("/closed"))
    with pytest.raises(CheckFailed, match="forbids"):
        fetcher.get(site.url("/a"))
    assert site.statuses("/closed") == []


@pytest.mark.parametrize(("rules", "pause"), [("", 1), ("User-agent: *\nCrawl-delay: 7", 7)])
def test_it_pauses_between_requests(site, clock, rules, pause):
    site.robots(rules)
    site.file("/a", b"one")
    with Fetcher(WatchSettings(watch_pause_seconds=1), clock, clock.wait) as fetcher:
        fetcher.get(site.url("/a"))
        fetcher.get(site.url("/a"))
    assert clock.waits == [pause, pause]
