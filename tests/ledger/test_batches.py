"""Several made-up files in one ingest."""

from datetime import date

import pytest

from ingest.extraction import extract
from service.errors import Conflict
from service.usecases.ingest import Upload, ingest
from tests.ledger import test_products as products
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
