"""When a failed delivery is tried again."""

import random
from datetime import datetime, timedelta

from service.network.retry_after import retry_after

# The schedule that Standard Webhooks gives as its example: ten attempts over three days.
WAITS = tuple(timedelta(seconds=wait) for wait in (5, 300, 1800, 7200, 18000, 36000, 50400, 72000, 86400))
JITTER = 0.1


def next_attempt(failures: int, now: datetime, header: str | None = None) -> datetime | None:
    """When to try again, or None once the schedule is used up. `header` is the receiver's Retry-After."""
    if failures > len(WAITS):
        return None
    return now + max(WAITS[failures - 1] * random.uniform(1, 1 + JITTER), retry_after(header or "", now))
