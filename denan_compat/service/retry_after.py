"""Use service.network.retry_after."""

from service.network.retry_after import retry_after

__all__ = ["retry_after"]
