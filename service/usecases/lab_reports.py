"""Records, lists and withdraws what the user's own lab told them. Each is a document of one statement, with no file."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from ingest.lab_reports import Happening, LabReport
from ingest.messages import Message
from service.errors import Conflict, NotFound, Refused
from service.ledger import codec
from service.models import lab_reports as out
from service.rules.documents import Document
from service.rules.entries import Details, Draft
from service.rules.reported import wording
from service.rules.reported.claims import check_claim, subject_of
from service.rules.reported.facts import ReportedFact
from service.rules.reported.settling import settled
from service.rules.timeline import Timeline
from service.usecases.backend import Backend
from service.usecases.conversion import model_from
from service.usecases.review import SHORTEST_PREFIX
from service.usecases.typed import given_day

_LONGEST_TEXT, _MOST_SUCCESSORS = 500, 10


def record_lab_report(
    tracker: Backend,
    actor: str,
    subject: str,
    fact: Happening,
    source: str,
    *,
    day: str | None = None,
    successors: Sequence[str] = (),
    promulgated: str | None = None,
    note: str | None = None,
) -> out.LabReport:
    """Records a report from values as typed. The same report again changes nothing, unless it was withdrawn."""
    timeline, actor = tracker.ledger.timeline(), _line(actor, Message("name of who decides"))
    if len(successors) > _MOST_SUCCESSORS:
        raise Refused("A report names {most} successors at most.", most=_MOST_SUCCESSORS)
    report = LabReport(
        subject_of(timeline, subject),
        _line(source, Message("source", context="of a report")),
        fact,
        given_day(tracker, day),
        tuple(dict.fromkeys(subject_of(timeline, successor) for successor in successors)),
        given_day(tracker, promulgated),
        tracker.today(),
        _line(note, Message("note", context="of a report")) if note and note.strip() else None,
    )
    check_claim(timeline, report, tracker.today())
    sha256 = codec.digest([report])

    def drafts(now: Timeline) -> list[Draft]:
        if _standing_copy(now, report):
            return []
        if sha256 in now.documents:
            return [Draft("accept", sha256, actor)]
        details = Details(f"lab report: {report.subject}", "other", digest=sha256)
        return [Draft("read", sha256, actor, details=details, statements=(report,))]

    _, after = tracker.ledger.append(drafts)
    return _described(after, _standing_copy(after, report) or after.documents[sha256], tracker.today())


def list_lab_reports(tracker: Backend, *, everything: bool = False) -> out.LabReports:
    """The lab reports, newest first. `everything` adds those that were withdrawn."""
    timeline = tracker.ledger.timeline()
    documents = (document for document in reversed(_documents(timeline)) if everything or not document.set_aside)
    return out.LabReports(reports=[_described(timeline, document, tracker.today()) for document in documents])


def withdraw_lab_report(tracker: Backend, actor: str, key: str, reason: str) -> out.LabReport:
    """Takes a report out of the answers. `key` is its id, or the start of it."""
    actor, reason = _line(actor, Message("name of who decides")), _line(reason, Message("reason"))
    sha256 = _whole_id(tracker.ledger.timeline(), key)

    def drafts(now: Timeline) -> list[Draft]:
        if now.documents[sha256].set_aside:
            raise Conflict("The report {key} is already withdrawn.", key=key)
        return [Draft("retract", sha256, actor, reason)]

    _, after = tracker.ledger.append(drafts)
    return _described(after, after.documents[sha256], tracker.today())


def _documents(timeline: Timeline) -> list[Document]:
    return [document for document in timeline.documents.values() if document.each(LabReport)]


def _standing_copy(timeline: Timeline, report: LabReport) -> Document | None:
    """The document that says the same, on whichever day it was told."""
    standing = (document for document in _documents(timeline) if not document.set_aside)
    return next((copy for copy in standing if replace(copy.each(LabReport)[0], told=report.told) == report), None)


def _whole_id(timeline: Timeline, key: str) -> str:
    fitting = [document.sha256 for document in _documents(timeline) if document.sha256.startswith(key.lower())]
    if not fitting or len(key) < SHORTEST_PREFIX:
        raise NotFound("No lab report has the id {key!r}. `denan lab list` shows them.", key=key[:80])
    if len(fitting) > 1:
        raise Conflict("{key!r} fits {names}. Name one by its hash.", key=key, names=fitting)
    return fitting[0]


def _line(text: str, what: str) -> str:
    """Free text as one line, since it goes into sentences and cells."""
    line = " ".join(text.split())
    if not 0 < len(line) <= _LONGEST_TEXT or re.search(r"[\x00-\x1f\x7f\ud800-\udfff]", line):
        raise Refused("The {what} must be text of 1 to {longest} characters.", what=what, longest=_LONGEST_TEXT)
    return line


def _described(timeline: Timeline, document: Document, today: date) -> out.LabReport:
    (report,), first, last = document.each(LabReport), document.entries[0], document.entries[-1]
    fact = ReportedFact.told_by_lab(report, document.sha256)
    settlement, withdrawn = settled(timeline, fact), document.set_aside
    state = "standing" if settlement is None else "contradicted" if settlement.disagreement else "confirmed"
    return model_from(
        out.LabReport,
        report,
        id=document.sha256,
        sentence=wording.telling(fact, today),
        state="withdrawn" if withdrawn else state,
        disagreement=settlement.disagreement if settlement else None,
        recorded_at=first.recorded_at,
        recorded_by=first.actor,
        withdrawal=out.ReportWithdrawal(at=last.recorded_at, by=last.actor, reason=last.reason) if withdrawn else None,
    )
