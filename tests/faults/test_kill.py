import itertools
import signal
from functools import partial

import pytest

from tests.faults import child
from tests.faults.child import DAY

pytestmark = [pytest.mark.slow, pytest.mark.cold]


def killed_until_done(arguments, counts, faults, death=signal.SIGKILL):
    """Each run starts on what the one before left. Gives where each died, and the counts after it."""
    seen = []
    for fault in faults:
        ended = child.run(*arguments, fault=fault)
        if ended.status == 0:
            return seen
        assert ended.status == -death, ended.output
        seen.append((ended.output, counts()))
    raise AssertionError("no run got to its end")


def test_an_ingest_killed_at_every_step_is_wholly_before_or_after(any_database, table_file, counts, denan):
    denan("notices")
    faults = (partial(child.kill_at, point) for point in itertools.count())
    seen = killed_until_done(("ingest", table_file, *DAY), counts, faults)
    before, after = (0, 0, 0), counts()
    assert {state for _, state in seen} == {before, after}
    for inside in ("INSERT INTO originals", "INSERT INTO entries", "INSERT INTO statements"):
        assert {state for where, state in seen if inside in where} == {before}
    assert (after[::2], denan("verify").status) == ((2, 1), 0)
    assert len(denan("applies", DAY[1], "--json").json["editions"]) == 200


def test_a_first_start_killed_while_it_migrates_leaves_no_half_schema(any_database, counts, denan):
    faults = (partial(child.kill_at, point) for point in itertools.count(0, 3))
    seen = killed_until_done(("token", "list"), counts, faults)
    assert {state for where, state in seen if "CREATE T" in where} == {None}
    assert {state for _, state in seen} <= {None, (0, 0, 0), counts()}
    assert denan("verify").status == 0


def test_an_ingest_that_dies_in_the_middle_of_sqlites_commit(table_file, counts, denan):
    assert child.run("notices").status == 0
    faults = (partial(child.limit_files, size, fatal=True) for size in range(40_000, 2_000_000, 23_000))
    seen = killed_until_done(("ingest", table_file, *DAY), counts, faults, signal.SIGXFSZ)
    assert (0, 0, 0) in {state for _, state in seen} <= {(0, 0, 0), counts()}
    assert denan("verify").status == 0
