from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from sqlalchemy import text

from service.usecases.feed.reading import changes
from tests.support.madeup import notice, record, row, vacuum_notice


def adding(number):
    return notice("2024-06-01", [(row(f"J{99000 + number}(2024)"), None)], number=f"20240601保局第{number}号")


def test_pages_join_up(tracker, client):
    start = client.get("/v1/changes").json()
    assert (start["events"], start["more"], start["coverage"]["state"]) == ([], False, "after")
    record(tracker, adding(1))
    first = client.get("/v1/changes", params={"after": start["cursor"], "limit": 1}).json()
    second = client.get("/v1/changes", params={"after": first["events"][0]["cursor"], "limit": 1}).json()
    assert first["events"] + second["events"] == client.get("/v1/changes?after=").json()["events"]
    assert (first["more"], second["more"]) == (True, False)
    for after in ("now", second["cursor"]):
        last = client.get("/v1/changes", params={"after": after}).json()
        assert (last["events"], last["cursor"]) == ([], second["cursor"])


def test_the_command_prints_what_the_route_returns(tracker, client, denan):
    record(tracker, adding(1))
    assert denan("changes", "--json").json == client.get("/v1/changes").json()
    assert "20240601保局第1号 took effect on 2024-06-01, for 1 edition." in denan("changes").out


def test_a_garbled_cursor_is_refused(client):
    good = client.get("/v1/changes").json()["cursor"]
    mistyped = [good[:at] + ("b" if good[at] == "a" else "a") + good[at + 1 :] for at in range(len(good))]
    for cursor in ("0", "カーソル", "\0", good[:-1], good + "a" * 8, *mistyped):
        answer = client.get("/v1/changes", params={"after": cursor})
        assert (answer.status_code, "is not a cursor" in answer.json()["detail"]) == (422, True)


def test_a_cursor_of_another_ledger_is_refused(client, make_tracker, tmp_path):
    answer = client.get("/v1/changes", params={"after": changes(make_tracker(home=tmp_path / "other")).cursor})
    assert (answer.status_code, "another ledger" in answer.json()["detail"]) == (409, True)


@pytest.mark.parametrize("refilled", [False, True])
def test_a_cursor_from_beyond_a_backup_is_refused(tracker, client, refilled):
    record(tracker, adding(1))
    cursor = changes(tracker).cursor
    with tracker.database.writing() as session:
        session.connection().execute(text("DELETE FROM events"))
    if refilled:
        record(tracker, adding(2))
    answer = client.get("/v1/changes", params={"after": cursor})
    assert (answer.status_code, "earlier backup" in answer.json()["detail"]) == (409, True)


def test_only_the_first_to_see_a_day_writes_it(any_database, timed, clock, make_tracker):
    record(timed, vacuum_notice(timed))
    others = [make_tracker(clock) for _ in range(4)]
    clock.set("2026-06-01")
    together = Barrier(len(others))

    def read(tracker):
        tracker.ledger.timeline().editions  # noqa: B018 (so that all reach the database together)
        together.wait()
        return changes(tracker).events

    with ThreadPoolExecutor(len(others)) as pool:
        seen = list(pool.map(read, others))
    assert [one.type for one in seen[0]] == ["notice.recorded", "notice.took_effect"]
    assert all(events == seen[0] for events in seen)


@pytest.mark.slow
def test_a_polling_reader_misses_nothing_beside_concurrent_writers(any_database, empty, make_tracker, serve):
    server, seen, page = serve(), [], {"cursor": ""}

    def write(tracker, first):
        for number in range(first, first + 4):
            record(tracker, adding(number))

    with ThreadPoolExecutor(4) as pool:
        writers = [pool.submit(write, make_tracker(), first) for first in (1, 5, 9, 13)]
        while True:
            done = all(writer.done() for writer in writers)
            page = server.http.get("/v1/changes", params={"after": page["cursor"], "limit": 3}).json()
            seen += page["events"]
            if done and not page["more"]:
                break
    assert [writer.result() for writer in writers] == [None] * 4
    assert seen == server.http.get("/v1/changes").json()["events"]
    assert len({(one["type"], one["notice"]["number"]) for one in seen}) == len(seen) == 32
