"""Use service.usecases.isolation."""

from service.usecases.isolation import T, extract_isolated, read_isolated

__all__ = ["T", "extract_isolated", "read_isolated"]
