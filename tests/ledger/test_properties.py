"""Made-up histories of a table, told in notices and full tables."""

import itertools
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.extraction import extract
from service.rules.entries import Details, Entry
from service.rules.timeline import Timeline
from service.usecases.applies import applies
from service.usecases.diff import diff
from tests.support import madeup
from tests.support.madeup import ending, record, row

DAY = timedelta(days=1)
START = date(2020, 1, 15)
read = cache(extract)


@dataclass
class History:
    files: list  # (content, the day given with it)
    tables: dict  # day of effect: {id: end date or None}


@st.composite
def histories(draw):
    table = {f"J6000{n}(H20)": None for n in range(4)}
    files, tables, day = [(madeup.table([row(one) for one in table]), START)], {START: dict(table)}, START
    for step in range(draw(st.integers(1, 4))):
        day += DAY * draw(st.integers(1, 400))
        added = f"J6000{draw(st.integers(0, 3))}({step + 1}版-{day.year})"
        pairs = [(row(added), None)]
        for edition in draw(st.lists(st.sampled_from(sorted(table)), max_size=2, unique=True)):
            if table[edition] is None:
                table[edition] = day + DAY * draw(st.integers(0, 500))
                pairs.append((ending(row(edition), table[edition]), row(edition)))
            elif table[edition] < day:
                pairs.append((None, row(edition, table.pop(edition))))
        table[added] = None
        tables[day] = dict(table)
        files.append((madeup.notice(day, pairs), None))
        if draw(st.booleans()):
            files.append((madeup.table([row(*one) for one in table.items()]), day))
    return History(files, tables)


def timeline_of(files):
    entries, now = [], datetime(2026, 1, 1, tzinfo=UTC)
    for content, day in files:
        found = read(content)
        entries.append(
            Entry(len(entries) + 1, now, "read", found.sha256, "t", None, Details(kind=found.kind), found.statements)
        )
        if day:
            entries.append(Entry(len(entries) + 1, now, "date", found.sha256, "t", None, Details(day=day)))
    return Timeline.of(entries)


def listed(timeline, day):
    return {one.id: one.valid_until for one in applies(timeline, day, everything=True).editions if one.listed}


def some_of(data, history):
    """With notices missing too, so that some documents are held and some changes only implied."""
    return [one for one in history.files if data.draw(st.integers(0, 3))]


@pytest.mark.slow
@given(histories())
def test_the_whole_history_gives_the_table_of_every_day(history):
    timeline = timeline_of(history.files)
    assert timeline.holds == {}
    for day, table in history.tables.items():
        assert listed(timeline, day) == table
    for earlier, later in itertools.pairwise(history.tables):
        assert listed(timeline, later - DAY) == history.tables[earlier]


@given(histories(), st.data())
def test_any_order_and_repetition_gives_one_timeline(history, data):
    files = some_of(data, history)
    first, second = timeline_of(files), timeline_of(data.draw(st.permutations(files + files[:2])))
    assert (first.editions, first.spans, first.holds) == (second.editions, second.spans, second.holds)


@given(histories(), st.data())
def test_a_verified_day_is_right_whatever_is_missing(history, data):
    files = some_of(data, history)
    timeline = timeline_of(files)
    for day in [day for _, day in files if day]:
        assert applies(timeline, day).coverage.state == "verified"
        assert listed(timeline, day) == history.tables[day]


@pytest.mark.slow
@given(histories())
def test_every_end_date_is_right_on_the_day_before_the_day_and_the_day_after(history):
    timeline = timeline_of(history.files)
    for edition, until in {key: end for table in history.tables.values() for key, end in table.items() if end}.items():
        before, on, after = (applies(timeline, until + DAY * step, edition).editions[0] for step in (-1, 0, 1))
        assert before.status in ("current", "transitional")
        assert (on.status, on.days_left, after.status) == ("transitional", 0, "expired")


def test_every_bundled_end_date_too(tracker):
    timeline = tracker.ledger.timeline()
    ends = {
        one.id: one.valid_until
        for one in applies(timeline, date(2022, 8, 31), everything=True).editions
        if one.valid_until
    }
    statuses = {
        tuple(timeline.editions[one].on(end + DAY * step).status for step in (-1, 0, 1)) for one, end in ends.items()
    }
    assert (len(ends), statuses) == (73, {("transitional", "transitional", "expired")})


@given(histories(), st.data(), st.lists(st.integers(-400, 2200), min_size=2, max_size=2))
def test_applying_the_diff_to_one_day_gives_the_other(history, data, offsets):
    timeline = timeline_of(some_of(data, history))
    first, second = (START + DAY * offset for offset in offsets)
    found, table = diff(timeline, first, second), listed(timeline, first)
    for edition in found.added + found.removed + found.undated:
        if table.pop(edition.id, "absent") == "absent":
            table[edition.id] = edition.valid_until
    for edition in found.changed:
        (change,) = edition.fields
        assert change.old == (table[edition.id] and str(table[edition.id]))
        table[edition.id] = change.new and date.fromisoformat(change.new)
    assert table == listed(timeline, second)
    usable = [{one.id for one in applies(timeline, day).editions} for day in (first, second)]
    gone = {one.id for one in found.removed + found.lapsed + found.undated}
    assert usable[0] - usable[1] <= gone


@pytest.mark.slow
@settings(max_examples=12)
@given(histories(), st.data())
def test_a_later_ingest_never_changes_an_earlier_answer(make_tracker, tmp_path_factory, history, data):
    # A clock that stands still is the hard case.
    tracker = make_tracker(
        lambda: datetime(2026, 1, 1, tzinfo=UTC), home=tmp_path_factory.mktemp("home"), bundled=False
    )
    day, believed = max(history.tables), {}
    for content, given_day in data.draw(st.permutations(history.files * 2)):
        record(tracker, content, given_day)
        believed[tracker.ledger.entries()[-1].recorded_at] = applies(tracker.ledger.timeline(), day, everything=True)
    reopened = make_tracker(home=tracker.settings.home, bundled=False)
    assert {then: applies(reopened.ledger.timeline(then), day, everything=True) for then in believed} == believed
    assert reopened.ledger.timeline().editions == timeline_of(history.files).editions
