"""The facts that ship with the product, and the amendments reported missing from them."""

import json
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import cast

from ingest.lab_reports import Happening
from ingest.notation.references import match_adopted
from ingest.notation.text import squeeze
from ingest.statements import STANDARDS
from service.ledger import codec
from service.ledger.resources import DATA, bundled_rows
from service.ledger.store import Draft, Ledger
from service.rules.coverage import Reported
from service.rules.entries import Details
from service.rules.reported.facts import ReportedFact, SecondSource
from service.rules.reported.wording import in_both_languages
from service.rules.timeline import Timeline

ACTOR = "bundled"
_Row = dict[str, str]


def load_bundled(ledger: Ledger, folder: Path = DATA / "facts") -> None:
    """Adds what is new or was read anew. A document that a user ingested, and every decision, is left alone."""
    if _wanted(ledger.timeline(), folder):
        ledger.append(lambda timeline: [_draft(path) for path in _wanted(timeline, folder)])


def _wanted(timeline: Timeline, folder: Path) -> list[Path]:
    wanted = []
    for path in sorted(folder.glob("*.jsonl")):
        with path.open(encoding="utf-8") as lines:
            head = json.loads(lines.readline())
        document = timeline.documents.get(head["sha256"])
        readings = [entry.details for entry in document.entries if entry.action == "read"] if document else []
        # Any earlier digest counts, or replicas of two versions would overwrite each other in turn.
        if all(reading.bundled and reading.digest != head["digest"] for reading in readings):
            wanted.append(path)
    return wanted


def _draft(path: Path) -> Draft:
    first, *lines = path.read_text(encoding="utf-8").rstrip("\n").split("\n")
    head = json.loads(first)
    details = Details(head["name"], head["kind"], head["format"], head["digest"], bundled=True)
    return Draft("read", head["sha256"], ACTOR, details=details, statements=tuple(map(codec.from_line, lines)))


def reported_amendments() -> list[Reported]:
    """The amendments known at second hand, each with its facts by edition and appendix."""
    facts: dict[str, list[_Row]] = {}
    for row in bundled_rows("reported-facts.csv"):
        facts.setdefault(row["amendment"], []).append(row)
    return [_amendment(row, facts.get(row["promulgated"], [])) for row in bundled_rows("reported-amendments.csv")]


def _amendment(row: _Row, fact_rows: list[_Row]) -> Reported:
    facts = tuple(_fact(fact, row) for fact in fact_rows)
    editions = [fact for fact in facts if fact.promulgated and fact.division is None]
    return Reported(
        promulgated=date.fromisoformat(row["promulgated"]),
        appendix=int(row["appendix"] or STANDARDS),
        summary=row["summary"],
        source=row["source"],
        effective=_day(row["effective"]),
        number=row["number"] or None,
        affects=tuple(map(squeeze, row["affects"].split())),
        old_usable_until=_day(row["old_usable_until"]),
        summary_ja=row["summary_ja"],
        adds=tuple(fact.subject for fact in editions if fact.kind == "added"),
        ends=tuple(fact.subject for fact in editions if fact.kind == "ended"),
        rows=int(row["rows"] or 0),
        facts=facts,
        content_known=bool(row["appendix"]),
    )


def _fact(row: _Row, amendment: _Row) -> ReportedFact:
    text = match_adopted(squeeze(row["text"]))
    fact = ReportedFact(
        subject=row["subject"],
        kind=cast(Happening, "ended" if row["fact"] == "lapsed" else row["fact"]),
        sources=tuple(row["sources"].split()),
        second_source=cast(SecondSource, row["second_source"]),
        last_day=_day(row["last_day"]),
        successors=tuple(row["successors"].split()),
        text=text[0] if text else None,
        products=tuple(row["products"].split()),
        note=in_both_languages(row["note"], row["note_ja"]) if row["note"] else None,
    )
    if row["fact"] == "lapsed":  # it is only filed here: no report says which amendment set its last day
        return fact
    promulgated, effective = _day(amendment["promulgated"]), _day(row["effective"] or amendment["effective"])
    return replace(fact, promulgated=promulgated, effective=effective, number=amendment["number"] or None)


def _day(text: str) -> date | None:
    return date.fromisoformat(text) if text else None
