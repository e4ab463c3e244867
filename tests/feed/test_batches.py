"""Several documents in one append. Every document is made up."""

import sys
from dataclasses import replace
from datetime import date, timedelta

import pytest

from ingest.extraction import extract
from service.ledger import codec
from service.ledger.store import Draft
from service.notify.webhooks.courier import Courier
from service.notify.webhooks.management import add_webhook
from service.notify.webhooks.sending import Sender
from service.notify.webhooks.settings import WebhookSettings
from service.rules.corrections import corrected
from service.rules.entries import Correction, Details
from service.usecases.feed.reading import changes
from service.usecases.feed.writing import record_append
from tests.support.madeup import MARK, ending, notice, record, row, table

A, B, C, D = (row(f"J6000{number}(H20)") for number in range(1, 5))


@pytest.fixture
def timed(make_tracker, clock, monkeypatch):
    """With an empty ledger, also for the commands."""
    monkeypatch.setenv("DENAN_BUNDLED", "0")
    return make_tracker(clock)


@pytest.fixture
def start(timed, news):
    """The table of 2025-01-01, already read from the feed."""
    sha256 = record(timed, table([A, B]), "2025-01-01").sha256
    news()
    return timed.ledger.timeline().documents[sha256]


def drafts(content, day=None):
    found = extract(content)
    details = Details("made-up.txt", found.kind, found.format, codec.digest(found.statements))
    dated = [Draft("date", found.sha256, "tester", details=Details(day=date.fromisoformat(day)))] if day else []
    return [Draft("read", found.sha256, "tester", details=details, statements=found.statements), *dated]


def reread(document, *corrections):
    statements = document.statements
    for correction in corrections:
        statements = corrected(statements, correction)
    details = replace(document.reading, digest="another")
    return [Draft("read", document.sha256, "tester", details=details, statements=statements)]


def append(tracker, *documents):
    """Gives each document's hash."""
    tracker.ledger.append(lambda _: [draft for document in documents for draft in document])
    return [document[0].sha256 for document in documents]


def told(events):
    return [
        (one.cause, str(one.day), one.documents, {effect.id: effect.action for effect in one.editions})
        for one in events
        if one.cause != "calendar"
    ]


def ends(event):
    return [(str(one.old.valid_until), str(one.new.valid_until)) for one in event.editions]


def test_each_notice_is_told_once_in_the_order_of_its_day(any_database, timed, news, start):
    first = notice("2025-06-01", [(ending(A, "2028-05-31"), A)])
    second = notice("2026-06-01", [(ending(A, "2029-05-31"), ending(A, "2028-05-31"))])
    undated = notice("2026-07-01", [(C, None)], dated=False)
    late, _, early, copy, _ = append(timed, *map(drafts, (second, undated, first, first + b"\n", MARK.encode())))
    events = news()
    assert told(events) == [
        ("notice", "2025-06-01", sorted([early, copy]), {A[0]: "change"}),
        ("notice", "2026-06-01", [late], {A[0]: "change"}),
    ]
    assert [ends(one) for one in events[:2]] == [[("None", "2028-05-31")], [("2028-05-31", "2029-05-31")]]
    assert [(one.type, str(one.day)) for one in events[2:]] == [("notice.took_effect", "2025-06-01")]


def test_each_table_and_the_notice_between_them_tell_only_their_own_step(timed, news, start):
    steps = [ending(A, f"{year}-05-31") for year in (2028, 2029, 2030)]
    last, middle, first = append(
        timed,
        drafts(table([steps[2], B, C, D]), "2025-09-01"),
        drafts(notice("2025-06-01", [(steps[1], steps[0])])),
        drafts(table([steps[0], B, C]), "2025-03-01"),
    )
    events = news()
    assert told(events) == [
        ("table", "2025-03-01", [first], {A[0]: "change", C[0]: "add"}),
        ("notice", "2025-06-01", [middle], {A[0]: "change"}),
        ("table", "2025-09-01", [last], {A[0]: "change", D[0]: "add"}),
    ]
    assert [[(one.old, one.new) for one in event.editions[0].fields] for event in events[:3]] == [
        [(None, "2028-05-31")],
        [("2028-05-31", "2029-05-31")],
        [("2029-05-31", "2030-05-31")],
    ]
    assert [str(event.editions[0].between.after) for event in (events[0], events[2])] == ["2025-01-01", "2025-06-01"]


def test_the_first_table_of_a_ledger_adds_its_rows(timed, news):
    first, second, third = append(
        timed,
        drafts(table([A, B]), "2025-01-01"),
        drafts(table([ending(A, "2028-05-31"), B, C]), "2025-03-01"),
        drafts(notice("2026-06-01", [(ending(B, "2029-05-31"), B), (D, None)])),
    )
    assert told(news()) == [
        ("table", "2025-01-01", [first], {A[0]: "add", B[0]: "add"}),
        ("table", "2025-03-01", [second], {A[0]: "change", C[0]: "add"}),
        ("notice", "2026-06-01", [third], {B[0]: "change", D[0]: "add"}),
    ]


def test_each_noise_table_tells_its_own_step(timed, news):
    def noise(chapter, day):
        heads = ["電気用品名等\t\t適用章別", "政令品名\t省令における細部品名等\t"]
        return drafts(
            "\n".join([MARK, "", "別表第十 雑音の強さ", "", *heads, f"架空灯\t\t{chapter}", ""]).encode(), day
        )

    hashes = append(timed, noise(7, "2025-01-01"), noise(5, "2025-03-01"), noise(2, "2025-06-01"))
    assert [(event.documents, [(one.old, one.new) for one in event.products]) for event in news()] == [
        ([hashes[0]], [([], ["7"])]),
        ([hashes[1]], [(["7"], ["5"])]),
        ([hashes[2]], [(["5"], ["2"])]),
    ]


def test_a_table_is_no_correction_for_coming_with_a_second_reading(timed, news, start):
    _, newer = append(timed, reread(start), drafts(table([A, B, C]), "2025-03-01"))
    assert told(news()) == [("table", "2025-03-01", [newer], {C[0]: "add"})]


def test_a_second_reading_is_told_apart_from_a_notice_on_the_same_row(timed, news, start):
    sha256 = record(timed, MARK.encode()).sha256
    other = timed.ledger.timeline().documents[sha256]
    retitled = row(A[0], title="架空の題")
    ended, mended, _ = append(
        timed,
        drafts(notice("2026-06-01", [(ending(retitled, "2029-05-31"), retitled)])),
        reread(start, Correction(A[0], "title", retitled[1])),
        reread(other),
    )
    events = news()
    assert told(events) == [
        ("reread", "2026-01-10", [mended], {A[0]: "change"}),
        ("notice", "2026-06-01", [ended], {A[0]: "change"}),
    ]
    assert [[one.field for one in event.editions[0].fields] for event in events] == [["title"], ["valid_until"]]


def test_a_copy_that_adds_a_fact_is_told_apart_from_a_table(timed, news, start):
    record(timed, notice("2026-06-01", [(None, A)]))
    news()
    clause = "ただし、適用から令和11年5月31日までは、なお従前の例によることができる。"
    copy, newer, _ = append(
        timed,
        drafts(notice("2026-06-01", [(None, A)], clause=clause)),
        drafts(table([A, B, C]), "2025-03-01"),
        drafts(MARK.encode()),
    )
    assert told(news()) == [
        ("table", "2025-03-01", [newer], {C[0]: "add"}),
        ("copy", "2026-01-10", [copy], {A[0]: "change"}),
    ]


@pytest.mark.slow
def test_the_work_grows_no_faster_than_the_batch(make_tracker, clock, tmp_path):
    """Counted in lines run, which no load on the machine changes."""

    def lines_for(count):
        tracker, lines = make_tracker(clock, bundled=False, home=tmp_path / str(count)), 0

        def trace(*_):
            nonlocal lines
            lines += 1
            return trace

        def listener(*arguments):
            earlier = sys.gettrace()
            sys.settrace(lambda frame, *_: trace if frame.f_globals.get("__name__", "").startswith("service") else None)
            try:
                record_append(*arguments, clock())
            finally:
                sys.settrace(earlier)

        tracker.ledger.listeners[:] = [listener]
        days = [date(2025, 1, 1) + timedelta(number) for number in range(count)]
        append(tracker, *(drafts(notice(day, [(row(f"J7{day:%m%d}(2024)"), None)])) for day in days))
        assert len(changes(tracker, limit=1000).events) == 2 * count
        return lines

    assert lines_for(100) < 11 * lines_for(10)


def test_a_portfolio_gets_each_event_of_a_batch_with_its_own_items(timed, start, receiver, denan, tmp_path):
    (items := tmp_path / "items.csv").write_text(f"sku,standard\nA-1,{A[0]}\nB-1,{B[0]}\n")
    assert denan("portfolio", "save", "shop", items).status == 0
    add_webhook(timed, "erp", receiver.url, "tester", "shop")
    changed = [(ending(A, "2033-05-31"), A), (C, None), (ending(B, "2033-05-31"), B)]
    append(timed, *(drafts(notice(f"2027-0{month}-01", [pair])) for month, pair in enumerate(changed, 1)))
    Courier(timed, Sender(WebhookSettings())).deliver()
    found = [[item["sku"] for item in one.json["data"]["portfolio"]["items"]] for one in receiver.requests]
    assert found == [["A-1"], ["B-1"]]
