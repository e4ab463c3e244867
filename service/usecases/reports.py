"""A checked list in words and as a spreadsheet, which is written line by line."""

from collections.abc import Iterator
from datetime import date
from functools import lru_cache, partial
from typing import Any

from ingest.lists.items import Item
from ingest.memo import MOST_REMEMBERED
from ingest.messages import Message, joined
from service.language.phrases import term
from service.language.terms import VERDICTS
from service.models.checks import CheckHead
from service.rules.checks.actions import certificate_action, first_of
from service.rules.checks.certificates import Certificate
from service.rules.checks.ruling import Ruling
from service.usecases.check import URGENCY, Report
from service.usecases.check_json import check_json
from service.writers.spreadsheets import Sheet, Value

_COLUMNS = {
    "line": 8,
    "sku": 20,
    "cited": 32,
    "on": 12,
    "verdict": 11,
    "edition": 22,
    "valid_until": 13,
    "days_left": 11,
    "successors": 22,
    "missing_notices": 17,
    "notes": 100,
    "sheet": 16,
    "result": 20,
    "action": 60,
    "certificate": 50,
}
_LATER = ("result", "action", "certificate")


def report_json(report: Report) -> Iterator[str]:
    """A `Check` as JSON, piece by piece."""
    return map(bytes.decode, check_json(report))


def check_sheet(report: Report) -> Sheet:
    """A checked list as a spreadsheet, soonest deadline first."""
    head, worded = report.head, lru_cache(MOST_REMEMBERED)(_worded)
    several = len({read.sheet for read in head.columns} | {item[0] for item in report.items}) > 1
    outcome = lru_cache(MOST_REMEMBERED)(partial(_outcome, report))
    rows = (
        _row(item, ruling, head.on, *worded(ruling)) + [item[0]] * several for item, ruling in report.soonest_first()
    )
    outcomes = (outcome(ruling, report.certificates.get(item[:2])) for item, ruling in report.soonest_first())
    columns = {name: width for name, width in _COLUMNS.items() if several or name != "sheet"}
    later = {name: columns.pop(name) for name in _LATER}
    title = joined([headline(head), *head.notes])
    return Sheet(title, columns, rows, report.meanings(), head.coverage, later, outcomes)


def headline(head: CheckHead) -> str:
    counts = [
        Message("{count:,} {what}", count=count, what=VERDICTS[word]) for word, count in tally(head).items() if count
    ]
    values: dict[str, Any] = {"count": head.summary.total, "day": head.on, "found": counts}
    if any(read.date for read in head.columns):
        return Message("{count:,} checked on each line's date, or else on {day}: {found}.", **values)
    return Message("{count:,} checked on {day}: {found}.", **values)


def nothing_for(items: int) -> str:
    return Message(
        "{count:,} item needs nothing, as far as the ledger knows.",
        "{count:,} items need nothing, as far as the ledger knows.",
        count=items,
    )


def tally(head: CheckHead) -> dict[str, int]:
    """The lines by the wording of their verdicts, most urgent first."""
    by_verdict = dict(head.summary) | {"expiring": head.summary.expiring - head.summary.made_in_time}
    return head.tally or {word: by_verdict.get(word, 0) for word in URGENCY}


def days_left(ruling: Ruling, day: date) -> int | None:
    return ruling.days_left(day)


def remarks(ruling: Ruling) -> str:
    candidates = [Message("Candidates: {ids}.", ids=ruling.candidates)] if ruling.candidates else []
    near = [Message("Near numbers: {ids}.", ids=ruling.suggestions)] if ruling.suggestions else []
    if near and ruling.by_name:
        near = [Message("Suggested for safety, by its name alone: {ids}.", ids=ruling.suggestions)]
    return joined([*ruling.notes, *candidates, *near])


def _worded(ruling: Ruling) -> tuple[str, str]:
    return term(ruling.verdict), remarks(ruling)


def _outcome(report: Report, ruling: Ruling, certificate: Certificate | None) -> list[Value]:
    """The word that people are shown, which is never "ok" for a doubted line, and what this line asks for."""
    first = first_of(filter(None, [report.actions[ruling], certificate_action(certificate) if certificate else None]))
    todo = joined(action.todo for action in (first, *first.also))
    return [VERDICTS[ruling.wording], todo, certificate.note if certificate else None]


def _row(item: Item, ruling: Ruling, on: date, verdict: str, notes: str) -> list[Value]:
    _, line, sku, cited, day, problem = item
    return [
        *(line, sku, cited, None if problem and not ruling.by_name else day or on),
        *(verdict, ruling.edition, ruling.valid_until, days_left(ruling, day or on)),
        *(", ".join(ruling.successors), ", ".join(map(str, ruling.missing_notices)), notes),
    ]
