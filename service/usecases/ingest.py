"""Records files in the ledger."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Literal

from ingest.extraction import Extraction
from ingest.statements import NOISE, Consolidated, Notice
from service.errors import Conflict
from service.ledger import codec
from service.ledger.store import Draft, Ledger
from service.models.documents import Ingest, Ingested
from service.rules.documents import Document
from service.rules.entries import Details
from service.rules.timeline import Timeline
from service.usecases.confirmations import with_withdrawals
from service.usecases.documents import effect, summary

Outcome = Literal["recorded", "reread", "dated", "unchanged"]


@dataclass(frozen=True, slots=True)
class Upload:
    """`note` says where it came from, and shows in the document's log."""

    name: str
    content: bytes
    extraction: Extraction
    note: str | None = None


def ingest(
    ledger: Ledger, uploads: Sequence[Upload], actor: str, effective: date | None = None, *, dry_run: bool = False
) -> Ingest:
    """Each document is one transaction. A date that one of them contradicts refuses all before any is stored."""
    start = ledger.timeline()
    for upload in uploads:
        _drafts(upload, actor, effective, start)
    steps = []
    entries = ledger.entries()
    after = start
    for upload in uploads:
        decide = partial(_decide, ledger, upload, actor, effective)
        if dry_run:
            before = after
            entries, after = ledger.preview(decide(before), entries)
        else:
            before, after = ledger.append(decide, {upload.extraction.sha256: upload.content})
        steps.append((upload, before, after))
    # States come from the end, as a later file may release an earlier one.
    documents = [
        Ingested(
            **dict(summary(after, after.documents[sha256]).model_copy(update={"name": clean_name(upload.name)})),
            **dict(effect(then, next_, sha256)),
            outcome=_outcome(sha256, then, next_),
        )
        for upload, then, next_ in steps
        for sha256 in [upload.extraction.sha256]
    ]
    return Ingest(dry_run=dry_run, documents=documents)


def clean_name(name: str) -> str:
    """The file's own name, with no folder and nothing unprintable."""
    own = name.replace("\\", "/").rpartition("/")[2]
    return "".join(char if char.isprintable() or char == "\u3000" else "\ufffd" for char in own)[:200] or "upload"


def _decide(ledger: Ledger, upload: Upload, actor: str, effective: date | None, timeline: Timeline) -> list[Draft]:
    drafts = _drafts(upload, actor, effective, timeline)
    return with_withdrawals(ledger, timeline, drafts) if drafts else []


def _drafts(upload: Upload, actor: str, effective: date | None, timeline: Timeline) -> list[Draft]:
    extraction = upload.extraction
    known = timeline.documents.get(extraction.sha256)
    digest = codec.digest(extraction.statements)
    drafts = []
    if known is None or known.reading.digest != digest or known.reading.bundled:
        details = Details(clean_name(upload.name), extraction.kind, extraction.format, digest)
        drafts.append(Draft("read", extraction.sha256, actor, upload.note, details, extraction.statements))
    statements = known.statements if known and not drafts else extraction.statements
    notices = [one for one in statements if isinstance(one, Notice)]
    tables = [one for one in statements if isinstance(one, Consolidated)]
    if effective is None or not (notices or tables) or (known and effective in known.given):
        return drafts
    # A table may stand unchanged on many days. A notice takes effect on one.
    days = {notice.effective or (known.given[-1] if known and known.given else None) for notice in notices}
    if not notices:
        _refuse_old_copy(upload, tables, known, effective, timeline)
    if None in days or not notices:
        return [*drafts, Draft("date", extraction.sha256, actor, details=Details(day=effective))]
    if effective not in days:
        raise Conflict(
            f"{clean_name(upload.name)} takes effect on {', '.join(sorted(map(str, days)))}, not {effective}. "
            "Leave out --effective; a wrong day is mended with `denan review correct`."
        )
    return drafts


def _refuse_old_copy(
    upload: Upload, tables: list[Consolidated], known: Document | None, day: date, timeline: Timeline
) -> None:
    """A table is not taken to have stood unchanged across an amendment."""
    for table in tables:
        stood = max(known.stands_at(table), default=None) if known else table.stands_at
        if stood is None or (known and timeline.state_of(known) != "accepted"):
            continue
        days = [report.day for report in timeline.missing if report.appendix == table.appendix]
        days += [one.day for one in timeline.amendments if (one.products if table.appendix == NOISE else one.changes)]
        if amended := [one for one in days if stood < one <= day]:
            raise Conflict(
                f"{clean_name(upload.name)} is the table of {stood}, and an amendment of {max(amended)} is known or "
                f"reported, so it cannot stand at {day}. Get METI's current table; a wrong day is mended with "
                "`denan review correct`."
            )


def _outcome(sha256: str, before: Timeline, after: Timeline) -> Outcome:
    if sha256 not in before.documents:
        return "recorded"
    added = after.documents[sha256].entries[len(before.documents[sha256].entries) :]
    return "unchanged" if not added else "reread" if added[0].action == "read" else "dated"
