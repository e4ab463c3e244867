"""Use service.cli.proposals_and_texts."""

from service.cli.proposals_and_texts import show_documents, show_proposal, show_text

__all__ = ["show_documents", "show_proposal", "show_text"]
