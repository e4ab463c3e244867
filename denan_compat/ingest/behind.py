"""Use ingest.proposals_and_texts."""

from ingest.proposals_and_texts import Article, Basis, Deviation, Field, Proposal, StandardText, TextClause

__all__ = ["Article", "Basis", "Deviation", "Field", "Proposal", "StandardText", "TextClause"]
