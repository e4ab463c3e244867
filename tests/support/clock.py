"""A clock that stands still until the test moves it."""

from datetime import UTC, datetime, timedelta

from ingest.notation.dates import JAPAN


class Clock:
    def __init__(self, moment):
        self.set(moment)
        self.waits = []

    def __call__(self):
        return self.now

    def set(self, moment):
        """In Japan."""
        self.now = datetime.fromisoformat(moment).replace(tzinfo=JAPAN).astimezone(UTC)

    def move(self, **span):
        self.now += timedelta(**span)

    def wait(self, seconds):
        """In place of `time.sleep`."""
        self.waits.append(seconds)
        self.move(seconds=seconds)
