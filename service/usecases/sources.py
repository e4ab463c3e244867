"""The health of the watched sources, and where each document was found."""

import json
from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from typing import cast, get_args

from sqlmodel import Session

from ingest.messages import Message, quoting
from service.ledger.leases import is_held
from service.ledger.watched import SourceRow, recall_all, remember
from service.models.stored import dump_stored, load_stored
from service.models.watch import Failure, SourceCheck, SourceHealth, SourceKind, Sources
from service.settings import load
from service.settings.watch import WatchedSource, WatchSettings
from service.usecases.backend import Backend
from service.usecases.conversion import model_from
from service.usecases.feed.incidents import Told, newly_failed, not_recovered, recovery, remedy, told_of
from service.usecases.feed.writing import record_incident

LEASE = "watch"


def sources(tracker: Backend) -> Sources:
    return Sources(checking=is_held(tracker.database, LEASE, tracker.clock()), sources=source_health(tracker))


def source_health(tracker: Backend) -> list[SourceHealth]:
    """The sources of the last run and those configured here, as the watcher may have settings of its own."""
    settings = load(WatchSettings)
    rows = {row.address: row for row in recall_all(tracker.database, SourceRow)}
    here = settings.configured if rows else settings.sources
    by_address = {source.address: model_from(SourceHealth, source, state="never") for source in here}
    by_address |= {address: _health(row) for address, row in rows.items() if address in by_address or not row.retired}
    return sorted(by_address.values(), key=lambda health: (get_args(SourceKind).index(health.kind), health.address))


def is_due(tracker: Backend, settings: WatchSettings) -> bool:
    """Whether to check again. It goes by the stored checks, so no restart or other replica brings a run forward."""
    checked = {row.address: row.checked_at for row in recall_all(tracker.database, SourceRow)}
    now, every = tracker.clock(), timedelta(hours=settings.watch_hours)
    times = (checked.get(source.address) for source in settings.sources)
    return any(time is None or abs(now - time) >= every for time in times)


def record_checks(tracker: Backend, checks: Sequence[SourceCheck], now: datetime, tried: Collection[str] = ()) -> None:
    """Stores a run's checks, and in the same transaction raises the incidents of what began or ceased to fail."""
    with tracker.database.writing() as session:
        for check in checks:
            last = session.get(SourceRow, check.address)
            row = SourceRow(
                address=check.address,
                kind=check.kind,
                checked_at=now,
                succeeded_at=(last.succeeded_at if last else None) if check.failures else now,
                changed_at=now if check.documents or check.consultations else last.changed_at if last else None,
                failures=f"[{','.join(map(dump_stored, check.failures))}]",
                told=json.dumps(_tell(session, check, told_of(last), tried, tracker.clock())),
            )
            session.merge(row)


def _tell(session: Session, check: SourceCheck, told: list[Told], tried: Collection[str], now: datetime) -> list[Told]:
    """Raises a check's incidents, and gives all that now counts as told."""
    if told and not check.failures:
        record_incident(session, recovery(check, now))
    told = not_recovered(check, told, tried)
    for incident, addresses in newly_failed(check, told, now):
        key = record_incident(session, incident)
        told += [Told(address, incident.cause or "unusable", key) for address in sorted(addresses)]
    return told


def retire_others(tracker: Backend, current: Collection[WatchedSource]) -> None:
    addresses = {source.address for source in current}
    others = [row for row in recall_all(tracker.database, SourceRow) if row.address not in addresses]
    for row in others:
        row.retired = True
    remember(tracker.database, *others)


def _health(row: SourceRow) -> SourceHealth:
    failures = [load_stored(Failure, json.dumps(stored)) for stored in json.loads(row.failures)]
    error = None
    if failures:
        first, *more = failures
        error = first.message if first.address == row.address else quoting(first.address, first.message)
        if more:
            error = Message("{error} (and {count} more)", error=error, count=len(more))
    return SourceHealth(
        kind=cast(SourceKind, row.kind),
        address=row.address,
        state="failed" if failures else "ok",
        last_checked=row.checked_at,
        last_success=row.succeeded_at,
        last_change=row.changed_at,
        error=error,
        failures=failures,
        remedy=remedy(cast(SourceKind, row.kind), failures),
    )
