"""HTTP's Retry-After header."""

from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

_LONGEST = timedelta(days=1)


def retry_after(header: str, now: datetime) -> timedelta:
    """The wait that it asks for, as seconds or as a date: a day at most, and zero where it cannot be read."""
    try:
        if header.isdecimal():
            return timedelta(seconds=min(int(header), _LONGEST.total_seconds()))
        moment = parsedate_to_datetime(header)
        return min(max(moment.replace(tzinfo=moment.tzinfo or UTC) - now, timedelta()), _LONGEST)
    except (ValueError, OverflowError):
        return timedelta()
