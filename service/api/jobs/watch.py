"""`denan serve --watch`."""

import logging

from service.api.background import Job
from service.settings import load
from service.settings.watch import WatchSettings
from service.tracker import Tracker

log = logging.getLogger("denan.watch")
POLL_SECONDS = 60


def job(tracker: Tracker) -> Job | None:
    if not tracker.settings.watch:
        return None
    from service.watch.run import watch_if_due

    settings = load(WatchSettings)

    def run() -> None:
        if report := watch_if_due(tracker, settings):
            for failure in (failure for source in report.sources for failure in source.failures):
                log.warning("Could not check %s: %s", failure.address, failure.message)
            log.info("Checked the sources: %s, %d held for review", report.result, report.held_documents)

    return Job("watch", min(POLL_SECONDS, settings.watch_hours * 3600), run)
