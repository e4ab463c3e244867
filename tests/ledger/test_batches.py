"""Several made-up files in one ingest."""

from datetime import date

import pytest

from ingest.extraction import extract
from service.errors import Conflict
from service.rules.coverage import Span
from service.usecases.confirmations import confirm
from service.usecases.ingest import Upload, ingest
from tests.support import madeup_products as products
from tests.support.madeup import ending, notice, record, row, table

A, B, NEW = row("J60001(H20)"), row("J60002(H20)"), row("J60001(2024)")
ADDING = notice("2024-01-01", [(NEW, None)])
ENDING = notice("2025-01-01", [(ending(NEW, "2028-01-01"), NEW), (None, B)])


@pytest.fixture
def small(empty):
    record(empty, table([A, B]), "2023-01-01")
    return empty


def batch(tracker, *contents, effective=None, dry_run=False):
    uploads = [Upload("made-up.txt", content, extract(content)) for content in contents]
    return ingest(tracker.ledger, uploads, "tester", effective, dry_run=dry_run).documents


def told(document):
    return [(one.action, one.id) for one in (*document.changes, *document.products)]


@pytest.mark.parametrize("dry_run", [False, True])
@pytest.mark.parametrize("order", [1, -1])
def test_each_file_is_told_with_its_own_changes_in_any_order(small, order, dry_run):
    found = batch(small, *[ADDING, ENDING][::order], dry_run=dry_run)[::order]
    assert list(map(told, found)) == [[("add", NEW[0])], [("change", NEW[0]), ("remove", B[0])]]
    assert len(small.ledger.timeline().documents) == (1 if dry_run else 3)


def test_a_table_is_told_only_what_no_notice_explains(small):
    record(small, later := table([A, NEW]))
    record(small, undated := notice("2023-02-01", [(NEW, None)], dated=False))
    found = batch(small, later, undated, effective=date(2024, 1, 1))
    assert [(one.outcome, told(one)) for one in found] == [("dated", [("remove", B[0])]), ("dated", [("add", NEW[0])])]


def test_products_are_told_under_the_file_that_moves_them(small):
    record(small, products.table(), "2023-01-01")
    found = batch(small, products.moved_to("J55015"), notice("2025-01-01", [(None, B)]))
    assert list(map(told, found)) == [[("change", "架空灯")], [("remove", B[0])]]


def test_a_released_document_is_told_under_a_file_that_changes_something(small):
    held = record(small, ENDING).sha256
    first, known = batch(small, ADDING, table([A, B]))
    assert (first.released, told(first)) == ([held], [("add", NEW[0]), ("remove", B[0])])
    assert (known.outcome, known.released, told(known)) == ("unchanged", [], [])


def test_a_file_given_twice_is_recorded_once(small):
    found = batch(small, ADDING, ADDING)
    assert [(one.outcome, len(one.changes)) for one in found] == [("recorded", 1), ("unchanged", 0)]
    assert len(small.ledger.timeline().documents[found[0].sha256].entries) == 1


def test_all_the_files_are_one_transaction(any_database, small, make_tracker):
    def fail(_session, _before, after, _added):
        if len(after.documents) == 3:
            raise RuntimeError("once the last file is written")

    small.ledger.listeners.append(fail)
    with pytest.raises(RuntimeError):
        batch(small, ADDING, ENDING)
    assert len(make_tracker().ledger.timeline().documents) == 1


@pytest.mark.parametrize("order", [1, -1])
def test_an_old_table_does_not_stand_across_a_notice_that_comes_with_it(small, order):
    version, files = small.ledger.timeline().version, [table([A, B]), notice("2023-03-01", [(None, B)])]
    with pytest.raises(Conflict, match="amendment of 2023-03-01"):
        batch(small, *files[::order], effective=date(2023, 3, 1))
    assert small.ledger.timeline().version == version


def test_a_file_that_is_given_again_and_released_is_told_as_released(small):
    held = record(small, ENDING).sha256
    first, known = batch(small, ADDING, ENDING)
    assert (first.released, told(first)) == ([held], [("add", NEW[0]), ("remove", B[0])])
    assert (known.outcome, known.state, told(known)) == ("unchanged", "accepted", [])


@pytest.mark.parametrize("order", [1, -1])
def test_a_release_is_told_under_a_file_of_the_same_appendix(small, order):
    held = record(small, ENDING).sha256
    adding, moving = batch(small, *[ADDING, products.moved_to("J55015").replace(b"99", b"98")][::order])[::order]
    assert (adding.released, told(adding)) == ([held], [("add", NEW[0]), ("remove", B[0])])
    assert (moving.released, told(moving)) == ([], [("add", "架空灯")])


def test_older_notices_that_the_table_already_shows_change_nothing(small):
    first, second = (row(A[0], jis_year=year) for year in (2001, 2002))
    found = batch(small, notice("2020-01-01", [(second, first)]), notice("2021-01-01", [(A, second)]))
    assert [(one.state, told(one)) for one in found] == [("accepted", [])] * 2


@pytest.mark.parametrize("groups", [[(0, 1)], [(0,), (1,)], [(1,), (0,)]])
def test_late_notices_leave_the_same_confirmations_however_they_come(small, groups):
    for month in (2, 3, 4):
        confirm(small.ledger, list(small.ledger.timeline().documents), date(2023, month, 1), None)
    late = notice("2023-02-15", [(None, A)]), notice("2023-03-15", [(None, B)])
    for group in groups:
        batch(small, *(late[index] for index in group))
    assert small.ledger.timeline().spans == (Span(date(2023, 1, 1), date(2023, 2, 1)),)
