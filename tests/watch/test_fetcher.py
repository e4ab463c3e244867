"""Politeness and bounds, against loopback servers."""

import gzip
import socket
from email.utils import format_datetime

import httpx
import pytest

from ingest.limits import MB
from service.settings.watch import WatchSettings
from service.watch.errors import CheckFailed
from service.watch.fetcher import Fetcher
from tests.support.site import Reply, redirect


def test_it_names_itself_and_asks_only_for_what_changed(site, fetcher):
    site.file("/a", b"one")
    first = fetcher.get(site.url("/a"))
    assert (first.content, fetcher.get(site.url("/a"), first.version).content) == (b"one", None)
    site.file("/a", b"two")
    assert fetcher.get(site.url("/a"), first.version).content == b"two"
    assert [hit.target for hit in site.hits] == ["/robots.txt", "/a", "/a", "/a"]
    headers = site.hits[-1].headers
    assert headers["User-Agent"].startswith("denan-tracker/") and "pse@example.com" in headers["User-Agent"]
    assert headers["Cache-Control"] == "no-cache"


def test_a_time_serves_where_the_etag_could_not_be_sent_back(site, fetcher):
    site.file("/a", b"one", etag=False, ETag='"é"', Last_Modified="Mon, 01 Jun 2026 00:00:00 GMT")
    assert fetcher.get(site.url("/a"), fetcher.get(site.url("/a")).version).content is None


def test_a_redirect_to_another_file_of_the_same_age_is_a_change(site, fetcher):
    for name in ("old", "new"):
        site.file(f"/{name}", name.encode(), etag=False, Last_Modified="Mon, 01 Jun 2026 00:00:00 GMT")
    site.reply("/a", redirect("old"))
    known = fetcher.get(site.url("/a")).version
    assert fetcher.get(site.url("/a"), known).content is None
    site.reply("/a", redirect("new"))
    assert fetcher.get(site.url("/a"), known).content == b"new"


@pytest.mark.parametrize(
    ("reply", "cause", "tries"),
    [
        (Reply(status=404), "404 Not Found", 1),
        (Reply(status=304), "304", 1),
        (Reply(b"part", status=206), "206", 1),
        (Reply(status=302), "302", 1),
        (Reply(status=503), "503", 3),
        (Reply(b"half", length=8), "connection failed", 3),
        (Reply(gzip.compress(b"text" * 99)[:-9], headers={"Content-Encoding": "gzip"}), "cut short", 3),
        (Reply(b"text", headers={"Content-Encoding": "br"}), "cannot be unpacked", 1),
        (Reply(gzip.compress(b"half") * 2, headers={"Content-Encoding": "gzip"}), "cannot be unpacked", 1),
        (redirect("/a"), "more than 5 times", 6),
        (redirect("file:///nowhere"), "not on a configured host", 1),
    ],
)
def test_anything_but_a_whole_answer_is_a_named_failure(site, fetcher, reply, cause, tries):
    site.reply("/a", reply)
    with pytest.raises(CheckFailed, match=cause):
        fetcher.get(site.url("/a"))
    assert len(site.statuses("/a")) == tries


def test_it_backs_off_and_obeys_retry_after_in_both_forms(site, fetcher, clock):
    site.file("/a", b"one")
    site.once("/a", Reply(status=500), Reply(status=503, headers={"Retry-After": "soon"}))
    assert (fetcher.get(site.url("/a")).content, clock.waits) == (b"one", [2, 8])
    later = format_datetime(clock().replace(minute=1), usegmt=True)
    site.once("/a", *(Reply(status=429, headers={"Retry-After": value}) for value in ("20", later)))
    assert (fetcher.get(site.url("/a")).content, clock.waits[2:]) == (b"one", [20, 40])


def test_a_host_that_keeps_failing_is_left_alone(site, fetcher):
    for name in "abcd":
        site.reply(f"/{name}", Reply(status=500))
        with pytest.raises(CheckFailed, match="left alone" if name == "d" else "500"):
            fetcher.get(site.url(f"/{name}"))
    assert site.statuses("/d") == []


def test_a_silent_server_times_out(clock):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}/"
        settings = WatchSettings(watch_pages=url, watch_timeout_seconds=0.02)
        with Fetcher(settings, clock, clock.wait) as fetcher, pytest.raises(CheckFailed, match="in time"):
            fetcher.get(url)


@pytest.mark.parametrize(
    "drip",
    [
        (b"HTTP/1.1 200 OK\r\n\r\n", b"."),
        (b"HTTP/1.1 200 OK\r\nSlow: ", b"."),
        (b"", b"HTTP/1.1 102 Processing\r\n\r\n"),
    ],
    ids=["body", "header", "interim"],
)
def test_an_answer_that_drips_for_ever_is_given_up(site, clock, monkeypatch, drip):
    monkeypatch.setattr("service.watch.fetcher.TIMEOUTS_PER_ANSWER", 0.01)
    site.reply("/robots.txt", Reply(drip=drip))
    with Fetcher(WatchSettings(), clock, clock.wait) as fetcher, pytest.raises(CheckFailed, match=r"than 0\.3 seconds"):
        fetcher.get(site.url("/a"))


def test_a_cookie_in_japanese_spoils_no_later_request(site, fetcher):
    site.file("/a", b"one", Set_Cookie="name=名".encode("cp932").decode("latin-1"))
    assert [fetcher.get(site.url("/a")).content for _ in range(2)] == [b"one", b"one"]


@pytest.mark.parametrize("form", ["declared", "undeclared", "compressed"])
def test_the_size_cap_holds_however_the_body_comes(site, fetcher, form):
    for size in (MB, MB + 1):
        packed = Reply(gzip.compress(bytes(size)), headers={"Content-Encoding": "gzip"})
        site.reply("/a", packed if form == "compressed" else Reply(bytes(size), length=form == "declared" and size))
        fetched = fetcher.get(site.url("/a"))
        assert fetched.whole == (size == MB) and len(fetched.content) <= MB


def test_another_host_is_contacted_only_once_it_is_configured(site, other, fetcher, clock):
    other.file("/b", b"elsewhere")
    site.reply("/a", redirect(other.url("/b")))
    for url in (site.url("/a"), other.url("/b")):
        with pytest.raises(CheckFailed, match="DENAN_WATCH_HOSTS"):
            fetcher.get(url)
    assert other.hits == []
    with Fetcher(WatchSettings(watch_hosts=other.host), clock, clock.wait) as allowed:
        assert allowed.get(site.url("/a")).content == b"elsewhere"
    assert [hit.target for hit in other.hits] == ["/robots.txt", "/b"]


def test_https_is_never_given_up_for_http(site, clock):
    def answer(asked):
        return (
            httpx.Response(302, headers={"Location": site.url("/a")}) if asked.url.path == "/a" else httpx.Response(404)
        )

    fetcher = Fetcher(WatchSettings(), clock, clock.wait, transport=httpx.MockTransport(answer))
    with fetcher, pytest.raises(CheckFailed, match="plain http"):
        fetcher.get(f"https://{site.host}/a")


def test_the_systems_proxy_is_used(site, other, fetcher, monkeypatch):
    monkeypatch.delenv("no_proxy")
    monkeypatch.setenv("http_proxy", other.url(""))
    other.file("/a", b"by proxy")
    assert fetcher.get(site.url("/a")).content == b"by proxy"
    assert (site.hits, other.hits[-1].target) == ([], site.url("/a"))


@pytest.mark.parametrize("start", ["gopher://me:secret", "http://me:secret#1"])
def test_a_proxy_setting_that_cannot_be_used_is_named(site, other, fetcher, monkeypatch, start):
    monkeypatch.setenv("http_proxy", f"{start}@{other.host}")
    with pytest.raises(CheckFailed, match="proxy or certificate settings") as failure:
        fetcher.get(site.url("/a"))
    assert "secret" not in str(failure.value)


def test_a_proxy_port_out_of_range_is_a_named_failure(site, fetcher, monkeypatch):
    monkeypatch.delenv("no_proxy")
    monkeypatch.setenv("http_proxy", "http://127.0.0.1:99999")
    with pytest.raises(CheckFailed, match="port must be 0-65535"):
        fetcher.get(site.url("/a"))


def test_certificates_that_cannot_be_read_are_named(site, fetcher, monkeypatch, tmp_path):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "absent.pem"))
    with pytest.raises(CheckFailed, match=r"SSL_CERT_FILE.*directory\. That was"):
        fetcher.get(site.url("/a"))


def test_a_refused_connection_says_so(clock):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{deaf.getsockname()[1]}/"
        fetcher = Fetcher(WatchSettings(watch_pages=url), clock, clock.wait)
        with fetcher, pytest.raises(CheckFailed, match="refused"):
            fetcher.get(url)
