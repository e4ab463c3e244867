"""Use service.ledger.resources."""

from service.ledger.resources import DATA, MIGRATIONS

__all__ = ["DATA", "MIGRATIONS"]
