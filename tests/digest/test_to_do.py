"""The table that a digest leads with, its reports and its links. The register and the notices are made up."""

import re
from datetime import date
from pathlib import Path

import feedparser
import pytest
from icalendar import Calendar
from selectolax.lexbor import LexborHTMLParser

from service.notify.digest.composing import compose
from service.notify.digest.formats import WRITERS
from service.notify.feeds.atom import write_atom
from service.notify.feeds.calendar import write_calendar
from service.usecases import review
from service.usecases.digest import digest
from service.usecases.digest.feed_contents import followed_changes, followed_days
from tests.digest.support import text
from tests.digest.test_feeds import events
from tests.ledger.test_later_papers import fault
from tests.support import madeup, madeup_ends
from tests.support.actions import portfolio_actions
from tests.web.support import sign_in

BASE = "https://denan.example"
REGISTER = """型番,品名,電気用品名,適用規格,証明書番号,証明書有効期限,担当者
VC-1,Stick <b>,電気掃除機,J60335-2-2(H20),,,Sato
VC-2,Canister,電気掃除機,J60335-2-2(2022),,,Sato
AD-1,Charger,直流電源装置,J62368-1(2020),JET-1,2025/10/31,Tanaka
AD-2,Dock,直流電源装置,J62368-1(2020),JET-2,2030/1/31,Tanaka
PB-1,Power bank,リチウムイオン蓄電池,別表第九,,,Chen
X-1,Dryer,毛髪乾燥機,J99999,,,Chen
"""


@pytest.fixture
def register(timed, denan, tmp_path):
    (path := tmp_path / "register.csv").write_text(REGISTER, encoding="utf-8")
    assert denan("portfolio", "save", "製品 1", path).status == 0
    return "製品 1"


def table(week):
    rows = compose(week, "en").sections[0].rows
    return [(row.urgency, row.day and str(row.day), row.subject.head, row.reported) for row in rows]


def test_a_portfolios_items_are_told_by_urgency_with_their_names(timed, register):
    week = digest(timed, date(2025, 8, 25), register)
    assert table(week) == [
        ("now", "2025-08-30", "VC-1 Stick <b>", False),
        ("now", "2024-12-27", "PB-1 Power bank", True),
        ("soon", "2025-10-31", "AD-1 Charger", False),
        ("later", "2026-04-30", "AD-1 Charger, AD-2 Dock", True),
        ("open", None, "X-1 Dryer", False),
    ]
    words = text(week)
    assert "2 of your items need action now." in words
    assert "電気掃除機, owner Sato\n  → Retest to J60335-2-2(2022) before any more" in words
    assert "1 item has a later deadline, on 31 Jan 2030." in words


def test_an_item_is_not_overdue_until_its_last_day_has_passed(make_tracker, clock, portfolio):
    clock.set("2025-08-30")
    tracker, name = make_tracker(clock), portfolio({"VC-1": "J60335-2-2(H20)"})
    week = digest(tracker, tracker.today(), name)
    assert (table(week), week.portfolio.overdue) == ([("soon", "2025-08-30", "VC-1", False)], 0)
    clock.set("2025-08-31")
    assert table(digest(tracker, tracker.today(), name)) == [("now", "2025-08-30", "VC-1", False)]


def test_a_week_without_news_names_what_is_overdue_in_its_subject(timed, portfolio):
    week = digest(timed, date(2026, 12, 21), portfolio({"AD-1": "J62368-1(2020)"}))
    assert compose(week, "en").subject.endswith("1 item needs action now (not fully checked)")


def test_reports_lead_until_their_notice_is_recorded(timed):
    week = digest(timed, date(2026, 12, 21))
    assert table(week) == [
        ("now", "2026-04-30", "J62368-1(2020)", True),
        ("now", "2024-12-27", "別表第九", True),
        ("soon", None, "別表第一, 別表第四, 別表第七", True),
    ]
    assert "Later: 別表第十 is reported to end on 30 Aug 2028." in text(week)
    assert all(source in text(week) for report in week.reported if report.ends for source in report.sources)
    assert ("later", "2026-05-31", "Some clauses of 別表第八", True) in table(digest(timed, date(2026, 1, 5)))
    madeup.record(timed, madeup_ends.batteries())
    assert "別表第九" not in [row[2] for row in table(digest(timed, date(2026, 12, 21)))]
    assert ("soon", "2024-12-27", "別表第九", False) in table(digest(timed, date(2024, 12, 2)))
    assert "別表第九 is abolished from 28 Dec 2022; its last day is 27 Dec 2024." in text(digest(timed, timed.today()))


def test_the_calendar_carries_reported_last_days_for_whom_they_touch(web, portfolio, secret):
    def reported(**params):
        return {str(day): event for day, event in events(web, **params).items() if "Reported" in event["summary"]}

    (event,) = reported(q="J62368-1(2020)").values()
    assert event["summary"] == "Reported last day 30 Apr 2026: J62368-1(2020)"
    assert "http://www.gzbrstone.com/ja/news/meti" in event["description"]
    assert ("2028-08-30" in reported(q="電気掃除機"), reported(q="J60335-2-2")) == (True, {})
    name = portfolio({"PB-1": "別表第九", "VC-1": "別表第十 第5章", "SW-1": "J61058-1(2021)"})
    found = reported(portfolio=name, token=secret("read"))
    skus = {day: re.findall(r"[A-Z]{2}-1", event["description"]) for day, event in found.items()}
    assert skus == {"2024-12-27": ["PB-1"], "2028-08-30": ["VC-1"]}


@pytest.mark.parametrize("language", ["en", "ja"])
def test_no_command_is_printed_and_without_a_public_url_no_link_of_ours(timed, register, language):
    madeup.record(timed, madeup.notice("2026-01-15", [(madeup.row("J60335-1(2026)"), None)], dated=False))
    written = [write_calendar(followed_days(timed), language).decode().replace("\r\n ", "")]
    for day in (date(2022, 8, 31), date(2025, 8, 25), timed.today()):
        outline = compose(digest(timed, day, register), language)
        written += [writer.write(outline) for writer in WRITERS.values()]
    assert re.findall(r"denan [a-z]+|lang=(?:en|ja)|/update(?!-)", "".join(written)) == []


@pytest.mark.slow
def test_every_link_leads_to_a_page_also_after_a_retraction(timed, web, secret, register):
    madeup.record(timed, madeup_ends.batteries())
    wrong = madeup.record(timed, madeup.notice("2025-09-01", [(madeup.row("J69999(2025)"), None)]))
    review.decide(timed.ledger, wrong.sha256, "retract", "tester", "Not METI's.")
    pages = [write_atom(followed_changes(timed), "ja", BASE, BASE).decode()]
    for day, name in ((timed.today(), register), (timed.today(), None), (date(2025, 8, 25), None)):
        pages.append(WRITERS["html"].write(compose(digest(timed, day, name), "ja", base=BASE)))
    links = {node.attributes["href"] for page in pages for node in LexborHTMLParser(page).css("[href]")}
    ours = {
        re.sub(r"(line|page)=\d+", r"\1=1", link.removeprefix(BASE)) for link in links if link.startswith(f"{BASE}/")
    }
    kinds = {link.split("?")[0].split("/")[1] for link in ours}
    assert kinds == {"", "digest", "history", "notices", "portfolios", "source", "update"}
    sign_in(web, secret("read"))
    assert [link for link in sorted(ours) if web.get(link).status_code != 200] == []


def test_atom_links_are_taken_from_where_the_feed_was_fetched(web):
    feed = feedparser.parse(web.get("/v1/feed.atom").content, response_headers={"content-location": f"{BASE}/v1/feed"})
    pages = {tuple(re.match(f"{BASE}/([a-z]+)", link.href)[1] for link in entry.links) for entry in feed.entries[1:]}
    assert pages == {("digest", "source"), ("notices", "source")}


def test_a_last_day_is_cited_from_its_notice_though_a_table_has_reprinted_it(empty, portfolio):
    old = madeup.row("J60001(H20)")
    ended = madeup.ending(old, "2025-05-31")
    madeup.record(empty, madeup.table([old]), "2023-01-01")
    setter = madeup.record(empty, madeup.notice("2024-06-01", [(ended, old)])).sha256
    madeup.record(empty, madeup.table([ended]), "2025-01-01")
    for name in (None, portfolio({"A": old[0]})):
        rows = compose(digest(empty, date(2025, 5, 31), name), "en", base=BASE).sections[0].rows
        assert [setter in row.action.sources[0].url for row in rows if not row.reported] == [True]
    calendar = Calendar.from_ical(write_calendar(followed_days(empty, old[0]), "en", BASE))
    (event,) = (event for event in calendar.walk("VEVENT") if event.start == date(2025, 5, 31))
    assert f"{BASE}/source/{setter}" in event["description"]
    feed = feedparser.parse(write_atom(followed_changes(empty, old[0]), "en", BASE, BASE))
    assert setter in next(entry for entry in feed.entries if entry.title.startswith("Last day")).content[0].value


@pytest.mark.parametrize(
    ("first", "later", "sentences"),
    [("june", "june-shortened", ["A later notice changed the days of notice 2024", "J60335-2-2(2022) moves from 31 May 2025 to 31 Dec 2024."]),
     ("october", "october-repealed", ["保局第99号 was repealed", "The ledger no longer holds J60335-2-2("]),
     ("misprinted", "misprinted-erratum", ["An erratum (正誤) ", "moves from 31 May 2027 to 31 May 2026."])],
)  # fmt: skip
def test_a_later_paper_is_told_in_a_sentence(timed, first, later, sentences):
    madeup.record(timed, fault(first))
    if (paper := madeup.record(timed, fault(later))).state == "held":
        review.decide(timed.ledger, paper.sha256, "accept", "tester", "Read it.")
    words = text(digest(timed, timed.today()))
    assert [sentence for sentence in sentences if sentence not in words] == [], words


def test_an_item_under_an_appendix_is_told_once_and_is_in_its_feeds(timed, register):
    madeup.record(timed, madeup_ends.batteries())
    rows = [row for row in table(digest(timed, timed.today(), register)) if "PB-1" in row[2]]
    assert rows == [("now", "2024-12-27", "PB-1 Power bank", False)]
    for followed in (followed_days(timed, portfolio=register), followed_changes(timed, portfolio=register)):
        (last,) = (told for told in followed.happenings if told.news.day == date(2024, 12, 27))
        assert ([item.sku for item in last.items], last.news.appendices[0].id) == (["PB-1"], "別表第九")


@pytest.fixture
def sample(timed, denan):
    assert denan("portfolio", "save", "sample", Path(__file__).parents[2] / "docs" / "sample-register.csv").status == 0
    return digest(timed, date(2025, 6, 2), "sample")


def test_a_last_day_that_binds_some_products_is_never_named_without_them(sample):
    (line,) = (line for line in compose(sample, "en").sections[0].points[-1].lines if "Radio noise" in line)
    assert line.count("Radio noise") == line.count("(only for ") > 0
    assert re.search(r"chapter 7 \(only for [^)]", line)


def test_an_item_that_cites_no_noise_rule_has_no_deadline_as_in_the_check(timed, sample):
    (checked,) = (item for item in portfolio_actions(timed, "sample", sample.to) if item.sku == "LS-500")
    rows = [row for row in compose(sample, "en").sections[0].rows if "LS-500" in row.subject.head]
    assert {(row.urgency, row.day) for row in rows} == {(checked.action.urgency, checked.action.deadline)}
    assert "For this product, 別表第十 第7章 has its last day on 30 Aug 2025." in text(sample)
    assert {row.when.head for row in rows} == {"To settle"}


def test_the_subject_counts_an_item_once_however_many_of_its_standards_end(timed, denan, tmp_path):
    (path := tmp_path / "one.csv").write_text("型番,規格\nA,J60598-1(H29) J61347-1(H29)\n", encoding="utf-8")
    denan("portfolio", "save", "one", path)
    week = digest(timed, date(2025, 6, 2), "one")
    assert week.portfolio.total == 2 and "1 of your items affected" in compose(week, "en").subject
