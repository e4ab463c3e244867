import pytest

from service.errors import Refused
from service.settings import load
from service.settings.watch import DEFAULTS, WatchSettings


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
        ("HOSTS", "site.example:99999"),
        ("FOLDERS", "~no-such-user/inbox"),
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
