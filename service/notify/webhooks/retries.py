"""When a failed delivery is tried again."""

import random
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

# The schedule that Standard Webhooks gives as its example: ten attempts over three days.
WAITS = tuple(timedelta(seconds=one) for one in (5, 300, 1800, 7200, 18000, 36000, 50400, 72000, 86400))
JITTER = 0.1


def next_attempt(failures: int, now: datetime, retry_after: str | None = None) -> datetime | None:
    """None once the schedule is used up."""
    if failures > len(WAITS):
        return None
    return now + max(WAITS[failures - 1] * random.uniform(1, 1 + JITTER), _asked(retry_after or "", now))


def _asked(header: str, now: datetime) -> timedelta:
    """Retry-After holds seconds or a date. It can put off an attempt by the longest wait at most."""
    try:
        if header.isdecimal():
            return timedelta(seconds=min(int(header), WAITS[-1].total_seconds()))
        moment = parsedate_to_datetime(header)
        return min(moment.replace(tzinfo=moment.tzinfo or UTC) - now, WAITS[-1])
    except (ValueError, OverflowError):
        return timedelta()
