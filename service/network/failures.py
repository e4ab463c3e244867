"""Why a connection failed."""

import os


def failure_words(error: BaseException) -> str:
    """The system's own words for a failure. Those of httpx are empty, or only "All connection attempts failed"."""
    words = ""
    step: BaseException | None = error
    while step:
        if isinstance(step, ExceptionGroup):  # one for each address that was tried
            step = step.exceptions[-1]
            continue
        if isinstance(step, OSError) and step.errno and str(step.strerror).startswith("Connect call failed"):
            return os.strerror(step.errno)  # asyncio puts the address in place of the cause
        words = words or str(step).rstrip(".")
        step = step.__cause__ or step.__context__
    return words or type(error).__name__
