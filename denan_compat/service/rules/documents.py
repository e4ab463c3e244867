"""Use service.rules.documents.Provenance."""

from service.rules.documents import Provenance as Source

__all__ = ["Source"]
