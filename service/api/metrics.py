"""What Prometheus scrapes. Every label comes from a fixed set, never from a caller."""

from collections.abc import Iterator
from functools import cache

from prometheus_client import CollectorRegistry, Histogram, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily

from service.errors import StorageError
from service.tracker import Tracker

_SECONDS = (0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60)


class Metrics:
    def __init__(self, tracker: Tracker) -> None:
        self._tracker = tracker
        self._registry = CollectorRegistry()
        self._registry.register(self)
        ProcessCollector(registry=self._registry)
        requests = Histogram(
            "denan_http_request_duration_seconds",
            "Time to answer a request",
            ["method", "route", "status"],
            buckets=_SECONDS,
            registry=self._registry,
        )
        self._series = cache(requests.labels)

    def observe(self, method: str, route: str, status: int, seconds: float) -> None:
        self._series(method, route, status).observe(seconds)

    def exposition(self) -> bytes:
        return generate_latest(self._registry)

    def collect(self) -> Iterator[GaugeMetricFamily]:
        try:
            timeline = self._tracker.ledger.state().timeline
        except StorageError:
            timeline = None
        yield GaugeMetricFamily("denan_database_up", "Whether the database answers", timeline is not None)
        if timeline is None:
            return
        yield GaugeMetricFamily("denan_ledger_version", "The id of the last entry", timeline.version)
        yield GaugeMetricFamily("denan_held_documents", "Documents that wait for review", len(timeline.holds))
        yield GaugeMetricFamily("denan_missing_notices", "Amendments reported and not held", len(timeline.missing))
        stale = GaugeMetricFamily("denan_days_since_verified", "Days since the last verified day", labels=["appendix"])
        for appendix in sorted(timeline.appendices):
            spans = timeline.spans_of(appendix)
            stale.add_metric([str(appendix)], (self._tracker.today() - spans[-1].last).days if spans else float("inf"))
        yield stale
