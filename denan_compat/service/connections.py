"""Use service.network.failures."""

from service.network.failures import failure_words

__all__ = ["failure_words"]
