"""Use ingest.parsers.proposals_and_texts.standard_text."""

from ingest.parsers.proposals_and_texts.standard_text import parse_standard_texts

__all__ = ["parse_standard_texts"]
