"""Use ingest.parsers.proposals_and_texts.deviations."""

from ingest.parsers.proposals_and_texts.deviations import parse_deviations

__all__ = ["parse_deviations"]
