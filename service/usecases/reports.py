"""A checked list as JSON and as a spreadsheet, both written line by line."""

import json
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from itertools import islice
from json.encoder import encode_basestring as quoted

from pydantic_core import to_json

from ingest.lists.items import Item
from service.models.checks import CheckHead
from service.rules.checks.verdicts import Ruling
from service.spreadsheets import Sheet, Value
from service.usecases.check import URGENCY, Report

_CHUNK = 2_000
_REMEMBERED = 20_000
_RULED = (
    *("edition", "verdict", "valid_until", "successors", "candidates"),
    *("suggestions", "notes", "uncertain", "missing_notices", "made_in_time"),
)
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
}
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def report_json(report: Report) -> Iterator[str]:
    """The pieces of a `Check`."""
    problems = (_encode({"sheet": sheet, "line": line, "message": why}) for sheet, line, why in report.bad_lines())
    yield report.head.model_dump_json()[:-1] + ',"problems":['
    yield from _joined(problems)
    yield '],"lines":['
    yield from _joined(_lines(report))
    yield "]}"


def check_sheet(report: Report) -> Sheet:
    """Soonest deadline first."""
    head = report.head
    several = len({one.sheet for one in head.columns} | {item[0] for item in report.items}) > 1
    rows = (_row(item, ruling, head.on) + [item[0]] * several for item, ruling in report.soonest_first())
    columns = _COLUMNS | ({"sheet": 16} if several else {})
    return Sheet(" ".join([headline(head), *head.notes]), columns, rows, report.meanings(), head.coverage)


def headline(head: CheckHead) -> str:
    day = f"on each line's date, or else on {head.on}" if any(one.date for one in head.columns) else f"on {head.on}"
    found = ", ".join(f"{count:,} {word.replace('_', ' ')}" for word, count in tally(head).items() if count)
    return f"{head.summary.total:,} checked {day}: {found}."


def tally(head: CheckHead) -> dict[str, int]:
    """The lines by the wording of their verdicts, most urgent first."""
    counts = dict(head.summary) | {"expiring": head.summary.expiring - head.summary.made_in_time}
    return {word: counts[word] for word in URGENCY}


def days_left(ruling: Ruling, day: date) -> int | None:
    return (ruling.valid_until - day).days if ruling.valid_until and ruling.verdict == "expiring" else None


def remarks(ruling: Ruling) -> str:
    lists = (("Candidates", ruling.candidates), ("Near numbers", ruling.suggestions))
    return " ".join([*ruling.notes, *(f"{label}: {', '.join(ids)}." for label, ids in lists if ids)])


def _lines(report: Report) -> Iterator[str]:
    """This loop is the hot path: whatever lines share is encoded once."""
    on, encoded = report.head.on, lru_cache(_REMEMBERED)(lambda day: f'"{day}"')
    ruled = lru_cache(_REMEMBERED)(
        lambda ruling: to_json({name: getattr(ruling, name) for name in _RULED}).decode()[1:]
    )
    for (sheet, line, sku, cited, day, problem), ruling in zip(report.items, report.rulings, strict=True):
        day = day or on
        left = days_left(ruling, day) if ruling.verdict == "expiring" else None
        yield (
            f'{{"line":{line},"sheet":{quoted(sheet) if sheet else "null"},"sku":{quoted(sku) if sku else "null"},'
            f'"cited":{quoted(cited) if cited else "null"},"on":{"null" if problem else encoded(day)},'
            f'"days_left":{"null" if left is None else left},{ruled(ruling)}'
        )


def _joined(values: Iterator[str]) -> Iterator[str]:
    comma = ""
    while chunk := ",".join(islice(values, _CHUNK)):
        yield comma + chunk
        comma = ","


def _row(item: Item, ruling: Ruling, on: date) -> list[Value]:
    _, line, sku, cited, day, problem = item
    return [
        *(line, sku, cited, None if problem else day or on),
        *(ruling.verdict, ruling.edition, ruling.valid_until, days_left(ruling, day or on)),
        *(", ".join(ruling.successors), ", ".join(map(str, ruling.missing_notices)), remarks(ruling)),
    ]
