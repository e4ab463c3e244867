"""Why something could not be checked. None of these stops a run."""

from ingest.errors import InputError
from ingest.limits import MB


class CheckFailed(InputError):
    """A page, feed, folder or file whose present state is unknown."""


class Unavailable(CheckFailed):
    """A failure that may pass, and so is worth another try."""

    def __init__(self, message: str, retry_after: float | None = None) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class NotServed(CheckFailed):
    """A 4xx status that another try would not change."""


def too_large(limit: int) -> str:
    return f"It is larger than the limit of {limit // MB} MB (DENAN_WATCH_MEGABYTES)."
