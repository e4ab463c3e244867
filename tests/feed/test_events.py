import shutil
from dataclasses import replace
from datetime import date, timedelta

import pytest

from service.ledger.bundled import load_bundled
from service.ledger.bundling import bundle
from service.ledger.resources import DATA
from service.ledger.store import Draft
from service.rules.corrections import corrected
from service.rules.entries import Correction
from service.usecases import review
from service.usecases.digest import digest
from service.usecases.feed.calendar import days_passed
from service.usecases.feed.reading import changes, events_between
from tests.support import madeup
from tests.support.corpus import corpus_file
from tests.support.madeup import ending, printed_rows, record, row, table, vacuum_notice

OLD, NEW = "J60335-2-2(2022)", "J60335-2-2(2026)"


def brief(events):
    return [(event.type, str(event.day)) for event in events]


def fields(event, edition):
    return {one.field: (one.old, one.new) for effect in event.editions if effect.id == edition for one in effect.fields}


def mend(tracker, sha256, edition, field, value):
    review.correct(tracker.ledger, sha256, Correction(edition, field, value), "tester", "a test")


def test_a_notice_is_recorded_takes_effect_and_ends_a_transition(any_database, timed, clock, news):
    assert news() == []
    sha256 = record(timed, vacuum_notice(timed)).sha256
    (recorded,) = news()
    assert (recorded.type, recorded.documents, recorded.notice.effective) == (
        "notice.recorded",
        [sha256],
        date(2026, 6, 1),
    )
    ended, added = recorded.editions
    assert (ended.id, ended.old.valid_until, ended.new.valid_until, ended.successors) == (
        OLD,
        None,
        date(2029, 5, 31),
        [NEW],
    )
    assert (added.action, added.old, added.new.text, added.new.status) == (
        "add",
        None,
        "JIS C 9335-2-2:2026",
        "upcoming",
    )

    clock.set("2026-05-31T23:59:59")
    assert news() == []
    clock.move(seconds=1)
    (effect,) = news()
    assert brief([effect]) == [("notice.took_effect", "2026-06-01")]
    assert [(one.old and one.old.status, one.new.status) for one in effect.editions] == [
        ("current", "transitional"),
        (None, "current"),
    ]

    clock.set("2029-05-31T23:59:59")
    assert news() == []
    clock.move(seconds=1)
    (end,) = news()
    assert (brief([end]), end.edition_ids) == ([("transition.ended", "2029-05-31")], [OLD])
    assert fields(end, OLD) == {"status": ("transitional", "expired")}
    assert events_between(timed, effect.recorded_at, end.recorded_at) == [effect]


def test_downtime_is_caught_up_in_order_and_once(timed, clock, news):
    record(timed, vacuum_notice(timed))
    clock.set("2030-01-01")
    assert [one.type for one in news()] == ["notice.recorded", "notice.took_effect", "transition.ended"]
    for day in ("2026-02-01", "2030-01-02"):
        clock.set(day)
        assert news() == []


def test_the_bundled_facts_are_not_news_but_their_coming_days_are(make_tracker, clock):
    clock.set("2025-08-30")
    tracker = make_tracker(clock)
    assert changes(tracker).events == []
    clock.move(days=1)
    (event,) = changes(tracker).events
    printed = {
        e.id for e in tracker.ledger.timeline().editions.values() if e.versions[-1].valid_until == date(2025, 8, 30)
    }
    assert set(event.edition_ids) == printed and "J60335-2-2(H20)" in printed
    lamp = next(one for one in event.products if one.id == "電気スタンド")
    assert (lamp.action, lamp.old, lamp.new) == ("lapse", ["7"], ["J55015"])


def test_the_originals_of_the_bundled_facts_are_not_news(timed, news):
    for name in ("text/2015*", "text/2022*"):
        assert record(timed, corpus_file(name).read_bytes()).outcome == "reread"
    assert news() == []


def test_a_second_copy_is_not_news(timed, news):
    content = vacuum_notice(timed, "2026-01-05")
    record(timed, content)
    news()
    assert [record(timed, copy).state for copy in (content, content + b"\n")] == ["accepted", "accepted"]
    assert news() == []


def test_a_notice_recorded_late_still_takes_effect_and_ends(timed, news):
    record(timed, vacuum_notice(timed, "2026-01-02", "2026-01-05"))
    found = news()
    assert brief(found) == [
        ("notice.recorded", "2026-01-02"),
        ("notice.took_effect", "2026-01-02"),
        ("transition.ended", "2026-01-05"),
    ]
    assert (found[0].editions[0].old.status, found[0].editions[0].new.status) == ("current", "expired")


def test_an_end_that_a_later_notice_moved_passes_in_silence(timed, clock, news):
    old = printed_rows(timed, "2022-08-31")[1][OLD]
    record(timed, vacuum_notice(timed, until="2027-05-31"))
    record(timed, madeup.notice("2026-09-01", [(ending(old, "2028-05-31"), ending(old, "2027-05-31"))]))
    clock.set("2030-01-01")
    assert [str(one.day) for one in news() if one.type == "transition.ended" and OLD in one.edition_ids] == [
        "2028-05-31"
    ]


def test_a_replaced_text_ends_though_its_edition_stays(timed, clock, news):
    old = printed_rows(timed, "2022-08-31")[1][OLD]
    record(timed, madeup.notice("2026-06-01", [((*old[:2], "JIS C 9335-2-2:2022", old[3]), old)]))
    clock.set("2026-06-01")
    end = news()[-1]
    assert (brief([end]), fields(end, OLD)) == (
        [("transition.ended", "2026-05-31")],
        {"earlier_texts": ("JIS C 9335-2-2:2021", None)},
    )


def test_a_held_notice_is_no_event_until_it_is_released(timed, news):
    old = printed_rows(timed, "2022-08-31")[1][OLD]
    second = madeup.notice("2027-06-01", [(ending(old, "2030-05-31"), ending(old, "2029-05-31"))])
    assert (record(timed, second).state, news()) == ("held", [])
    record(timed, vacuum_notice(timed))
    assert brief(news()) == [("notice.recorded", "2026-06-01"), ("notice.recorded", "2027-06-01")]


def test_a_held_notice_is_an_event_once_accepted(timed, news):
    held = record(timed, madeup.notice("2026-06-01", [(row("J99001(2026)"), None)], dated=False))
    assert (held.state, news()) == ("held", [])
    review.decide(timed.ledger, held.sha256, "accept", "tester", "a test", date(2026, 6, 1))
    assert [(one.type, one.edition_ids) for one in news()] == [("notice.recorded", ["J99001(2026)"])]


def test_a_newer_table_dates_its_changes_between(timed, news):
    tables = printed_rows(timed, "2022-08-31")
    tables[1][OLD] = ending(tables[1][OLD], "2025-12-31")
    tables[1][NEW] = row(NEW)
    content = madeup.table(*(rows.values() for rows in tables.values()))
    assert record(timed, content, "2026-01-08").state == "accepted"
    table, end = news()
    assert (table.type, table.cause, table.notice, table.edition_ids) == ("notice.recorded", "table", None, [OLD, NEW])
    assert {(str(one.between.after), str(one.between.by)) for one in table.editions} == {("2022-08-31", "2026-01-08")}
    assert (table.products, brief([end]), end.edition_ids) == ([], [("transition.ended", "2025-12-31")], [OLD])
    assert (record(timed, content, "2026-01-09").outcome, news()) == ("dated", [])


@pytest.fixture
def notice(timed, news):
    """In effect, and already read from the feed."""
    sha256 = record(timed, vacuum_notice(timed, "2026-01-05")).sha256
    news()
    return sha256


def test_a_corrected_value(timed, news, notice):
    mend(timed, notice, NEW, "text", "JIS C 9335-2-2:2025")
    (event,) = news()
    assert (event.type, event.cause, event.edition_ids) == ("correction", "corrected", [NEW])
    assert fields(event, NEW) == {"text": ("JIS C 9335-2-2:2026", "JIS C 9335-2-2:2025")}


def test_a_corrected_day_takes_effect_again_only_if_it_moved_ahead(timed, clock, news, notice):
    mend(timed, notice, None, "effective", "2026-01-07")
    (event,) = news()
    assert fields(event, OLD) == {"changed_on": ("2022-08-31 2026-01-05", "2022-08-31 2026-01-07")}
    assert fields(event, NEW)["valid_from"] == ("2026-01-05", "2026-01-07")
    assert [(one.old.effective.day, one.new.effective.day) for one in event.corrected_notices] == [(5, 7)]
    mend(timed, notice, None, "effective", "2026-02-01")
    clock.set("2026-03-01")
    assert brief(news()) == [("correction", "2026-01-10"), ("notice.took_effect", "2026-02-01")]


def test_a_corrected_number_is_no_new_notice(timed, news, notice):
    mend(timed, notice, None, "number", "20260105保局第98号")
    (event,) = news()
    assert (event.type, event.editions, len(event.corrected_notices)) == ("correction", [], 2)


def test_a_corrected_product(timed, news):
    bundle = timed.ledger.timeline().amendments[-1].document.sha256
    review.correct(timed.ledger, bundle, Correction("電気スタンド", "rules", "5", "J55015"), "tester", "a test")
    (event,) = news()
    assert [(one.id, one.old, one.new) for one in event.products] == [("電気スタンド", ["J55015"], ["5"])]


def test_a_retraction_undoes_the_notice_and_its_coming_days(timed, clock, news, notice):
    review.decide(timed.ledger, notice, "retract", "tester", "a test")
    clock.set("2030-01-01")
    (event,) = news()
    assert (event.cause, [one.new for one in event.corrected_notices]) == ("retracted", [None])
    assert [(one.id, one.action) for one in event.editions] == [(OLD, "change"), (NEW, "remove")]
    assert fields(event, OLD)["valid_until"] == ("2029-05-31", None)


def test_a_second_reading_is_news_only_where_facts_differ(timed, news, notice):
    def reread(statements):
        details = replace(document.reading, digest="another")
        timed.ledger.append(lambda _: [Draft("read", notice, "tester", details=details, statements=statements)])
        return news()

    document = timed.ledger.timeline().documents[notice]
    assert reread(document.statements) == []
    (event,) = reread(corrected(document.statements, Correction(NEW, "title", "架空の題")))
    assert (event.cause, fields(event, NEW)["title"][1]) == ("reread", "架空の題")


def test_a_restored_ledger_starts_its_feed_that_day(make_tracker, clock, denan, tmp_path, monkeypatch):
    clock.set("2022-09-01")
    first = make_tracker(clock)
    record(first, vacuum_notice(first, until=first.today() + timedelta(days=9000)))
    cursor = changes(first).cursor
    denan("export", tmp_path / "ledger.zip")
    monkeypatch.setenv("DENAN_HOME", str(tmp_path / "new"))
    assert denan("restore", tmp_path / "ledger.zip").status == 0
    assert denan("changes", "--json").json["events"] == []
    assert "another ledger" in denan("changes", "--after", cursor).err
    clock.set("2099-01-01")
    assert changes(make_tracker(clock)).events[-1].edition_ids == [OLD]


def test_a_further_document_that_puts_a_known_one_on_hold(timed, news, notice):
    other = record(timed, vacuum_notice(timed, "2026-01-05", "2028-05-31"))
    assert (other.state, news()) == ("held", [])
    review.decide(timed.ledger, other.sha256, "accept", "tester", "a test")
    (event,) = news()
    assert (event.type, event.cause, event.documents) == ("correction", "contradicted", [notice])
    assert fields(event, OLD)["valid_until"] == ("2029-05-31", "2028-05-31")


def test_a_further_copy_that_adds_a_fact(timed, news):
    pairs = [(None, printed_rows(timed, "2022-08-31")[1][OLD])]
    record(timed, madeup.notice("2026-06-01", pairs))
    news()
    clause = "ただし、適用から令和11年5月31日までは、なお従前の例によることができる。"
    copy = record(timed, madeup.notice("2026-06-01", pairs, clause=clause))
    (event,) = news()
    assert (event.type, event.cause, event.documents) == ("correction", "copy", [copy.sha256])
    assert [(one.old.transition_until, one.new.transition_until) for one in event.corrected_notices] == [
        (None, date(2029, 5, 31))
    ]


def test_newer_bundled_facts_are_news(timed, news, tmp_path):
    folder = shutil.copytree(DATA / "facts", tmp_path / "facts")
    (path := tmp_path / "n.txt").write_bytes(vacuum_notice(timed))
    (folder / "n.jsonl").write_text(bundle([path])["n.jsonl"], encoding="utf-8")
    load_bundled(timed.ledger, folder)
    assert [(one.type, one.edition_ids) for one in news()] == [("notice.recorded", [OLD, NEW])]


def test_the_feed_warns_while_only_the_product_table_is_stale(timed):
    tables = printed_rows(timed, "2022-08-31")
    tables[1]["J60001(2025)"] = row("J60001(2025)")
    record(timed, table(*(rows.values() for rows in tables.values())), timed.today())
    covered = changes(timed).coverage
    assert (covered.state, covered.appendix) == ("after", 10)


def test_a_replaced_text_ends_though_a_later_table_changes_its_row(empty):
    old, new = (row("J60001(H20)", jis_year=year) for year in (2010, 2024))
    record(empty, madeup.notice("2024-01-01", [(new, old)], clause="3年間は、なお従前の例によることができる。"))
    record(empty, table([ending(new, "2030-01-01")]), "2025-01-01")
    passed = days_passed(empty.ledger.timeline(), date(2025, 1, 1), date(2029, 1, 1))
    assert brief(passed) == [("transition.ended", "2026-12-31")]
    assert fields(passed[0], old[0]) == {"earlier_texts": (old[2], None)}


def test_the_digest_gives_no_last_day_to_a_text_whose_notice_is_missing(empty, denan, tmp_path):
    old, new = (row("J60001(H20)", jis_year=year) for year in (2010, 2024))
    record(empty, table([old]), "2023-01-01")
    record(empty, table([ending(new, "2030-01-01")]), "2025-01-01")
    (path := tmp_path / "list.csv").write_text(f"SKU,standard\nOLD,{old[2]}\nNEW,{new[2]}\n", encoding="utf-8")
    assert denan("portfolio", "save", "lamps", path).status == 0
    items = digest(empty, date(2025, 1, 1), "lamps").portfolio.items
    assert {one.sku: one.last_day for one in items} == {"OLD": None, "NEW": date(2030, 1, 1)}
