"""Use service.cli.extractions."""

from service.cli.extractions import MOST_ROWS

__all__ = ["MOST_ROWS"]
