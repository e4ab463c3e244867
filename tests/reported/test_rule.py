"""What is reported of editions and appendices, against the bundled facts and made-up documents."""

from datetime import date

import pytest

from ingest.notation.appendices import parse_appendix
from ingest.notation.citations import parse_citation
from ingest.notation.dates import DAY
from ingest.notation.editions import parse_edition_id
from service.language import show
from service.language.reported import lead, with_reports
from service.ledger.bundled import reported_amendments
from service.ledger.resources import DATA
from service.rules.reported.index import Reports
from service.usecases.query import resolve
from service.usecases.reported import reported, reported_last_days
from tests.support import madeup
from tests.support.madeup import ending, printed_rows, record, row

OLD, NEW = "J62368-1(2020)", "J62368-1(2023)"


def ask(tracker, query, on="2026-12-21"):
    timeline, day = tracker.ledger.timeline(), date.fromisoformat(on)
    found = resolve(timeline, query, day)
    editions, products = [edition.id for edition, _ in found.editions], [product for product, _ in found.products]
    return reported(timeline, day, query, editions, products)


def brief(reports):
    return [
        (report.id, report.status, str(report.valid_until or ""), report.differs, report.uncertain)
        for report in reports
    ]


def full_table(tracker, *, without=(), rows=()):
    tables = printed_rows(tracker, "2022-08-31")
    tables[1] = {name: cells for name, cells in tables[1].items() if name not in without}
    tables[1] |= {cells[0]: cells for cells in rows}
    return madeup.table(*(table.values() for table in tables.values()))


def successor():
    return (NEW, "架空の機器", "JIS C 62368-1:2021", "IEC 62368-1(2018)に対応")


@pytest.mark.parametrize(
    ("query", "on", "expected"),
    [
        (OLD, "2023-04-30", [(OLD, "current", "2026-04-30", False, False), (NEW, "upcoming", "", False, False)]),
        (OLD, "2026-04-30", [(OLD, "transitional", "2026-04-30", True, False), (NEW, "current", "", True, False)]),
        (OLD, "2026-05-01", [(OLD, "expired", "2026-04-30", True, True), (NEW, "current", "", True, False)]),
        (OLD, "2020-09-30", [(OLD, "upcoming", "2026-04-30", True, True), (NEW, "upcoming", "", False, False)]),
        (NEW, "2026-12-21", [(NEW, "current", "", True, False)]),
        ("JIS C 62368-1:2021", "2026-12-21", [(NEW, "current", "", True, False)]),
        ("J62368-1", "2026-12-21", [(OLD, "expired", "2026-04-30", True, True), (NEW, "current", "", True, False)]),
        ("J60065(H26)", "2026-12-21", [("J60065(H26)", "expired", "2020-06-30", False, False)]),
        ("J60065(H26)", "2021-01-01", [("J60065(H26)", "expired", "2020-06-30", True, True)]),
        ("J60335-2-7(H20)", "2018-06-01", [("J60335-2-7(H20)", "transitional", "", True, True)]),
        ("J60335-2-7(H20)", "2026-12-21", [("J60335-2-7(H20)", "expired", "", False, False)]),
        ("J60065", "2026-12-21", []),
        ("J62368-11", "2026-12-21", []),
        ("別表第九", "2024-12-27", [("別表第九", "transitional", "2024-12-27", True, False)]),
        ("Appendix 9", "2024-12-28", [("別表第九", "expired", "2024-12-27", True, True)]),
        ("別表第四", "2024-05-31", [("別表第四", "current", "", False, False)]),
        ("別表第四", "2024-06-01", [("別表第四", "transitional", "", True, True)]),
        ("別表第八", "2026-12-21", [("別表第八", "current", "", False, False)]),
        ("別表第十第7章", "2028-08-31", [("別表第十第7章", "expired", "2028-08-30", True, True)]),
        ("J60065(H26)", "2022-08-30", [("J60065(H26)", "expired", "2020-06-30", False, False)]),
        ("電気スタンド", "2025-08-30", []),  # METI ends its chapter sooner
        ("電気掃除機", "2026-12-21", [("別表第十第5章", "transitional", "2028-08-30", True, False)]),
    ],
)
def test_what_is_reported_on_a_day(tracker, query, on, expected):
    assert brief(ask(tracker, query, on)) == expected


def test_the_lead_and_its_sources(tracker):
    old, new = reports = ask(tracker, "J62368-1")
    assert lead(reports) == f"{OLD} is reported to have ended on 2026-04-30; {NEW} is reported to follow."
    assert show(lead(reports), "ja") == f"{OLD}は2026年4月30日で終了したとの情報があります。後継は{NEW}とされています。"
    assert (old.second_source, old.valid_from) == ("may_share_origin", date(2020, 10, 1))
    assert "http://www.gzbrstone.com/ja/news/meti" in old.sources
    assert (new.valid_from, new.promulgated) == (None, date(2023, 5, 1))  # no day of effect is reported
    assert (new.notes[0][:7], show(new.notes[0], "ja")[:7]) == ("Its JIS", "対応するJIS")
    assert lead(ask(tracker, "J62368-1", "2022-08-31")) is None


@pytest.mark.parametrize(("on", "ids"), [("2010-01-01", []), ("2022-08-30", []), ("2026-12-21", [OLD, NEW])])
def test_the_whole_table_tells_only_what_changes_it(tracker, on, ids):
    assert [report.id for report in reported(tracker.ledger.timeline(), date.fromisoformat(on))] == ids


def test_only_chapter_5_has_reported_successors(tracker):
    found = [ask(tracker, query)[0].successors for query in ("別表第十第5章", "別表第十第7章", "別表第十")]
    assert found == [["J55014-1(H27)", "J55032(H29)"], [], []]


def test_a_last_day_of_some_clauses_never_ends_the_appendix(tracker):
    index, day = tracker.ledger.timeline().derive(Reports), date(2026, 12, 21)
    (report,) = index.of_appendix(8, day)
    kettles = report.amendments[-1]
    assert (report.valid_until, kettles.old_usable_until, kettles.products) == (
        None,
        date(2026, 5, 31),
        ("電気湯沸器",),
    )
    assert kettles in index.of_appendix(8, day, products=["電気湯沸器"])[0].amendments
    assert kettles not in index.of_appendix(8, day, products=["電気掃除機"])[0].amendments
    assert kettles not in index.of_appendix(8, date(2024, 5, 31))[0].amendments


def test_last_days_between_two_days(tracker):
    days = reported_last_days(tracker.ledger.timeline(), date(2024, 12, 27), date(2028, 8, 30))
    assert [(last.id, str(last.day), last.whole) for last in days] == [
        ("別表第九", "2024-12-27", True),
        (OLD, "2026-04-30", True),
        ("別表第八", "2026-05-31", False),
        ("別表第十", "2028-08-30", True),
    ]


def test_a_report_reads_alike_between_its_turns(tracker):
    timeline = tracker.ledger.timeline()
    editions = [fact.subject for amendment in timeline.reported for fact in amendment.facts if not fact.division]
    bound = [name for amendment in timeline.reported for fact in amendment.facts for name in fact.products]

    def told(index, day, products):
        appendices = [index.of_appendix(number, day, chapter, products) for number, chapter in timeline.lives]
        return index.differing(day), index.of_editions(editions, day), appendices

    index = timeline.derive(Reports)
    for first, following in zip(index.turns, index.turns[1:], strict=False):
        for products in ([], bound[:1], ["電気掃除機"]):
            assert told(index, first, products) == told(Reports(timeline), following - DAY, products)


@pytest.mark.parametrize("by", ["notice", "table"])
@pytest.mark.parametrize("until", ["2026-04-30", "2026-10-31"])
def test_metis_document_replaces_a_report_and_a_disagreement_is_told(tracker, by, until):
    old = printed_rows(tracker, "2022-08-31")[1][OLD]
    if by == "notice":
        result = record(tracker, madeup.notice("2023-05-01", [(successor(), None), (ending(old, until), old)]))
    else:
        result = record(tracker, full_table(tracker, rows=[successor(), ending(old, until)]), "2023-06-01")
    assert result.state == "accepted"
    reports = ask(tracker, "J62368-1")
    told = f" The last day of {OLD} was reported as 2026-04-30, but METI's documents give {until}."
    assert with_reports("Summary.", reports) == "Summary." + told * (until != "2026-04-30")
    assert not any(report.differs or report.uncertain for report in reports)
    assert reported_last_days(tracker.ledger.timeline(), date(2026, 4, 30), date(2026, 4, 30)) == []


def test_a_later_table_that_shows_none_of_it_contradicts_the_reports(tracker):
    assert record(tracker, full_table(tracker, rows=[row("J60001(2023)")]), "2023-06-01").state == "accepted"
    assert [report.sentence for report in ask(tracker, "J62368-1") if report.replaced and not report.uncertain] == [
        f"{OLD} was reported to end, but METI's table of 2023-06-01 has it with no end.",
        f"{NEW} was reported as added, but METI's table of 2023-06-01 does not list it.",
    ]


def test_a_table_that_has_dropped_the_edition_leaves_only_its_day_to_the_report(tracker):
    assert record(tracker, full_table(tracker, without=[OLD], rows=[successor()]), "2026-12-01").state == "accepted"
    assert brief(ask(tracker, OLD)) == [(OLD, "expired", "2026-04-30", False, False)]
    assert brief(ask(tracker, OLD, "2026-11-30"))[0] == (OLD, "expired", "2026-04-30", True, True)


def test_a_jis_finds_the_edition_that_the_ledger_lacks(tracker):
    index = tracker.ledger.timeline().derive(Reports)
    found = [index.named(parse_citation(cited)) for cited in ("JIS C 62368-1:2018", "JIS C 62368-1:2020", "J62368")]
    assert found == [["J62368-1(H30)"], [], []]


def test_every_bundled_fact_is_loaded_and_well_formed():
    facts = [fact for amendment in reported_amendments() for fact in amendment.facts]
    assert len(facts) == len((DATA / "reported-facts.csv").read_text("utf-8").splitlines()) - 1
    for fact in facts:
        assert all(
            name == (parse_edition_id(name) or str(parse_appendix(name))) for name in (fact.subject, *fact.successors)
        )
        assert fact.kind in ("added", "ended", "amended")
        assert fact.second_source in (("agrees", "may_share_origin") if fact.sources[1:] else ("none",))
