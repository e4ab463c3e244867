"""MADE-UP notices that end a bundled edition or its text, in effect from 2026-06-01."""

from tests.support import madeup

EDITION, TEXT, NEW_TEXT = "J60335-2-2(2022)", "JIS C 9335-2-2:2021", "JIS C 9335-2-2:2026"
GRACE = "ただし、令和8年9月30日までは、なお従前の例によることができる。"


def amend(tracker, change):
    old = madeup.printed_rows(tracker, "2022-08-31")[1][EDITION]
    new = {"removed": None, "ended": madeup.ending(old, "2029-05-31")}.get(change, (*old[:2], NEW_TEXT, old[3]))
    notice = madeup.notice("2026-06-01", [(new, old)], clause=GRACE if change.endswith("grace") else "")
    assert madeup.record(tracker, notice).state == "accepted"
