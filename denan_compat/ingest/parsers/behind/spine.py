"""Use ingest.parsers.proposals_and_texts.spine."""

from ingest.parsers.proposals_and_texts.spine import Number, Opening, find_spine

__all__ = ["Number", "Opening", "find_spine"]
