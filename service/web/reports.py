"""A checked list as a page of bounded size, or as a download."""

from collections import Counter
from datetime import date
from itertools import chain
from typing import Annotated, Any, Literal, get_args

from fastapi import Query

from service.rules.checks.ruling import Verdict
from service.usecases.actions import item_action, item_key, item_wordings, shared_actions
from service.usecases.check import Report
from service.usecases.reports import nothing_for, tally
from service.web.templating import paged
from service.web.visit import Visit

LINES_A_PAGE = 100
MOST_DEADLINES = 12
MOST_ACTIONS = 20
MOST_NAMED = 8  # items under one action
Download = Literal["csv", "xlsx"] | None
AsDownload = Annotated[Download, Query(alias="format")]


def report_values(visit: Visit, report: Report, page: int) -> dict[str, Any]:
    tallied, wordings = tally(report.head), item_wordings(report)
    items = Counter[str](chain.from_iterable(wordings.values()))
    lines, total = report.soonest_first(), report.head.summary.total
    if verdict := chosen if (chosen := visit.asked("verdict")) in tallied else None:
        shown = [line for line in lines if line[1].wording == verdict and verdict in wordings[item_key(line[0])]]
        lines, total = iter(shown), len(shown)
    deadlines = _deadlines(report)
    return {
        "head": report.head,
        **_actions(report),
        "certificates": report.certificates,
        "uncertified": sum(paper.fault not in (None, "expiring") for paper in report.certificates.values()),
        "verdict": verdict,
        "verdicts": {word: count for word, count in tallied.items() if count or word in get_args(Verdict)},
        "item_count": len(wordings),
        "tiles": {word: items[word] for word in tallied if items[word] or word in get_args(Verdict)},
        "lines": paged(lines, total, page, LINES_A_PAGE),
        "deadlines": sorted(deadlines[:MOST_DEADLINES]),
        "reported_deadlines": sum(
            count
            for ruling, count in Counter(report.rulings).items()
            if ruling.reported_until and ruling.wording != "ok"
        ),
        "more_deadlines": len(deadlines[MOST_DEADLINES:]),
    }


def _actions(report: Report) -> dict[str, Any]:
    """The most urgent things to do, each with its first items and the number of all."""
    shared = shared_actions(report)
    todo = [(action, items) for action, items in shared.items() if action.kind != "nothing"]
    done = sum(len(items) for action, items in shared.items() if action.kind == "nothing")
    return {
        "todo": [
            (action, [item_action(report, action, item) for item in items[:MOST_NAMED]], len(items))
            for action, items in todo[:MOST_ACTIONS]
        ],
        "overdue": sum(len(items) for action, items in todo if action.urgency == "overdue"),
        "more_todo": len(todo[MOST_ACTIONS:]),
        "nothing_todo": nothing_for(done) if done else None,
    }


def _deadlines(report: Report) -> list[tuple[date, str, int]]:
    """Each last day with its verdict and number of citations, the nearest to the day asked first."""
    counts: Counter[tuple[date, str]] = Counter()
    for ruling, count in Counter(report.rulings).items():
        if ruling.valid_until and ruling.standard_wording in ("expired", "expiring"):
            counts[ruling.valid_until, ruling.verdict] += count
    return sorted(((*key, count) for key, count in counts.items()), key=lambda due: abs(due[0] - report.head.on))
