"""Refusals that the fronts turn into an exit status or a problem document."""

from ingest.errors import InputError


class Refused(InputError):
    """A request that is well-formed but cannot be done as asked."""


class NotFound(InputError):
    """A standard, notice or document that the ledger does not hold."""


class Conflict(InputError):
    """A request that contradicts what the ledger holds."""


class StorageError(RuntimeError):
    """The database cannot be reached, written or understood. Nothing was changed."""
