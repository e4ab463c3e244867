"""Use service.usecases.sources.record_checks."""

from datetime import datetime

from service.models.watch import SourceCheck
from service.usecases.backend import Backend
from service.usecases.sources import record_checks

__all__ = ["record_check"]


def record_check(tracker: Backend, check: SourceCheck, now: datetime) -> None:
    record_checks(tracker, [check], now)
