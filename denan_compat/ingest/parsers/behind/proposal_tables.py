"""Use ingest.parsers.proposals_and_texts.proposal_tables."""

from ingest.parsers.proposals_and_texts.proposal_tables import Part, SheetTables

__all__ = ["Part", "SheetTables"]
