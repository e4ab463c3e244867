"""Which items a correction or a last day hits. The notices are made up."""

from datetime import date

import pytest

from service.notify.webhooks.courier import Courier
from service.notify.webhooks.management import add_webhook
from service.notify.webhooks.sending import Sender
from service.notify.webhooks.settings import WebhookSettings
from service.rules.entries import Correction
from service.usecases import review
from service.usecases.digest import digest
from service.usecases.digest.feed_contents import followed_changes, followed_days
from tests.digest.support import text
from tests.support import madeup

NEW = "J60335-2-2(2026)"


def told(followed):
    return [(one.news.cause, [item.sku for item in one.items]) for one in followed.happenings]


@pytest.fixture
def notice(timed, clock):
    sha256 = madeup.record(timed, madeup.vacuum_notice(timed, "2026-01-05")).sha256
    clock.set("2026-01-20")
    return sha256


@pytest.fixture
def lots(denan, tmp_path):
    def save(cited, **days):
        lines = [f"{sku},{cited},{day}" for sku, day in days.items()]
        (path := tmp_path / "lots.csv").write_text("\n".join(["SKU,standard,製造日", *lines]), encoding="utf-8")
        assert denan("portfolio", "save", "lots", path).status == 0
        return "lots"

    return save


@pytest.mark.parametrize("cited", [NEW, "JIS C 9335-2-2:2026", "IEC 60335-2-2:2025"])
def test_a_retraction_hits_who_cites_what_it_took_away(timed, notice, portfolio, cited):
    name = portfolio({"VC": cited, "SW": "J61058-1(H20)"})
    before = [one.key for one in followed_changes(timed, portfolio=name).happenings]
    review.decide(timed.ledger, notice, "retract", "tester", "a test")
    week = digest(timed, timed.today(), name)
    assert [(one.sku, one.edition, one.withdrawn) for one in week.portfolio.items] == [("VC", NEW, True)]
    assert "no longer has this edition" in text(week)
    assert [one.sku for one in digest(timed, date(2026, 1, 10), name).portfolio.items] == ["VC"]
    followed = followed_changes(timed, portfolio=name)
    assert told(followed)[:3] == [("retracted", ["VC"]), ("calendar", ["VC"]), ("notice", ["VC"])]
    assert [one.key for one in followed.happenings[1:]] == before


def test_a_corrected_text_hits_who_cites_either_and_later_news_only_the_right_one(timed, clock, notice, portfolio):
    name = portfolio({"WRONG": "JIS C 9335-2-2:2026", "RIGHT": "JIS C 9335-2-2:2025"})
    review.correct(timed.ledger, notice, Correction(NEW, "text", "JIS C 9335-2-2:2025"), "tester", "a test")
    items = digest(timed, timed.today(), name).portfolio.items
    assert [(one.sku, one.withdrawn) for one in items] == [("WRONG", True), ("RIGHT", False)]
    clock.move(days=1)
    review.correct(timed.ledger, notice, Correction(NEW, "title", "架空の題"), "tester", "a test")
    assert told(followed_changes(timed, portfolio=name))[:2] == [
        ("corrected", ["RIGHT"]),
        ("corrected", ["WRONG", "RIGHT"]),
    ]


def test_a_lot_made_in_time_is_not_hit_by_the_last_day(make_tracker, clock, lots, receiver):
    clock.set("2025-08-26")
    tracker = make_tracker(clock)
    name = lots("J60335-2-2(H20)", EARLY="2020/7/1", LAST="2025/8/30", LATE="2025/8/31", OPEN="")
    add_webhook(tracker, "erp", receiver.url, "tester", name)
    for day in (date(2025, 6, 2), tracker.today()):
        assert [one.sku for one in digest(tracker, day, name).portfolio.items] == ["LATE", "OPEN"]
    assert told(followed_days(tracker, portfolio=name))[-1] == ("calendar", ["LATE", "OPEN"])
    clock.set("2025-08-31")
    assert told(followed_changes(tracker, portfolio=name))[0] == ("calendar", ["LATE", "OPEN"])
    Courier(tracker, Sender(WebhookSettings())).deliver()
    assert [item["sku"] for item in receiver.requests[0].json["data"]["portfolio"]["items"]] == ["LATE", "OPEN"]


def test_a_dated_lot_is_hit_when_its_edition_is_retracted(timed, notice, lots):
    name = lots(NEW, MADE="2026/1/6")
    review.decide(timed.ledger, notice, "retract", "tester", "a test")
    assert [one.sku for one in digest(timed, timed.today(), name).portfolio.items] == ["MADE"]


def test_a_second_correction_spares_who_cited_the_first_misreading(timed, clock, notice, portfolio):
    name = portfolio({year: f"JIS C 9335-2-2:{year}" for year in ("2026", "2025", "2024")})
    for year in ("2025", "2024"):
        clock.move(days=7)
        review.correct(timed.ledger, notice, Correction(NEW, "text", f"JIS C 9335-2-2:{year}"), "tester", "a test")
    assert told(followed_changes(timed, portfolio=name))[0] == ("corrected", ["2025", "2024"])
    assert [one.sku for one in digest(timed, timed.today(), name).portfolio.items] == ["2025", "2024"]


def test_a_corrected_supplement_withdraws_an_item_for_the_erp_as_in_the_digest(timed, notice, portfolio, receiver):
    whole = "JIS C 9335-2-2:2026+追補1(2026)"
    name = portfolio({"WITHOUT": "JIS C 9335-2-2:2026", "WITH": whole})
    add_webhook(timed, "erp", receiver.url, "tester", name)
    review.correct(timed.ledger, notice, Correction(NEW, "text", whole), "tester", "a test")
    Courier(timed, Sender(WebhookSettings())).deliver()
    sent = {item["sku"]: item["withdrawn"] for item in receiver.requests[0].json["data"]["portfolio"]["items"]}
    assert sent == {"WITHOUT": True, "WITH": False}
    assert sent == {one.sku: one.withdrawn for one in digest(timed, timed.today(), name).portfolio.items}
