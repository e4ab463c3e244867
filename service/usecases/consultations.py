"""Proposals open for public comment. They warn early, and never change an answer."""

from collections.abc import Iterable
from datetime import date, timedelta

from ingest.notation.dates import JAPAN, day_in_japan
from service.errors import Refused
from service.ledger.watched import ConsultationRow, recall_all
from service.models.watch import Consultation
from service.usecases.backend import Backend
from service.usecases.conversion import model_from

SHOWN_WITHOUT_DEADLINE = timedelta(days=90)


def consultations(tracker: Backend, first_day: date, last_day: date) -> list[Consultation]:
    """The consultations open at some time on these days in Japan, the nearest deadline first."""
    if last_day < first_day:
        raise Refused(
            "The span ends on {last_day}, before it begins on {first_day}.", last_day=last_day, first_day=first_day
        )
    rows = recall_all(tracker.database, ConsultationRow)
    open_rows = [row for row in rows if _opens(row) <= last_day and first_day <= _closes(row)]
    return [_model(row) for row in sorted(open_rows, key=lambda row: (_closes(row), row.id))]


def record_consultations(tracker: Backend, items: Iterable[Consultation]) -> list[Consultation]:
    """Stores consultations, and gives those that are new or changed. One that leaves the feed is kept."""
    changed = {}
    with tracker.database.writing() as session:
        for item in items:
            row = session.get(ConsultationRow, item.id)
            before = row and _model(row)
            row = row or ConsultationRow(id=item.id, title=item.title, first_seen=tracker.clock())
            for name, value in item.model_dump(exclude_none=True).items():
                # A result has a title and a page of its own, so it only adds to what the call for comments said.
                if item.result_published is None or getattr(row, name) is None:
                    setattr(row, name, value)
            session.add(row)
            if _model(row) != before:
                changed[row.id] = _model(row)
    return list(changed.values())


def _model(row: ConsultationRow) -> Consultation:
    return model_from(Consultation, row, deadline=row.deadline and row.deadline.astimezone(JAPAN))


def _opens(row: ConsultationRow) -> date:
    return row.announced or day_in_japan(min(row.first_seen, row.deadline or row.first_seen))


def _closes(row: ConsultationRow) -> date:
    if row.deadline:  # one at 00:00 leaves none of its day
        return day_in_japan(row.deadline - timedelta(seconds=1))
    return row.result_published or _opens(row) + SHOWN_WITHOUT_DEADLINE
