"""Use ingest.parsers.proposals_and_texts.proposal."""

from ingest.parsers.proposals_and_texts.proposal import parse_proposals

__all__ = ["parse_proposals"]
