"""The facts that ship with the product, and the amendments reported missing from them."""

import csv
import json
from datetime import date
from pathlib import Path

from ingest.notation.text import squeeze
from service.ledger import codec
from service.ledger.resources import DATA
from service.ledger.store import Draft, Ledger
from service.rules.coverage import Reported
from service.rules.entries import Details
from service.rules.timeline import Timeline

ACTOR = "bundled"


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
    def day(text: str) -> date | None:
        return date.fromisoformat(text) if text else None

    with (DATA / "reported-amendments.csv").open(encoding="utf-8", newline="") as lines:
        return [
            Reported(
                promulgated=date.fromisoformat(row["promulgated"]),
                appendix=int(row["appendix"]),
                summary=row["summary"],
                source=row["source"],
                effective=day(row["effective"]),
                number=row["number"] or None,
                affects=tuple(map(squeeze, row["affects"].split())),
                old_usable_until=day(row["old_usable_until"]),
                summary_ja=row["summary_ja"],
                adds=tuple(row["adds"].split()),
                ends=tuple(row["ends"].split()),
                rows=int(row["rows"] or 0),
            )
            for row in csv.DictReader(lines)
        ]
