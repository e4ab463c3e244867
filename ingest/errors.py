"""Why an input was refused. Each message names the cause and, where there is one, the mend."""

from ingest.messages import Worded


class InputError(Worded, ValueError):
    """Base of every refusal that is the input's fault."""


class NotationError(InputError):
    """A date or a standard's number that cannot be read."""


class UnreadableFile(InputError):
    """An empty, broken, locked or unsupported file, or one with no text."""


class FileTooLarge(InputError):
    """A file past one of the documented limits."""
