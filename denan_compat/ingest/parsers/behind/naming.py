"""Use ingest.parsers.proposals_and_texts.naming."""

from ingest.parsers.proposals_and_texts.naming import named_basis, named_standard

__all__ = ["named_basis", "named_standard"]
