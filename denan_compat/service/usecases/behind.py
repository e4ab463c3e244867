"""Use service.usecases.proposals_and_texts."""

from service.usecases.proposals_and_texts import attached_documents as documents_behind
from service.usecases.proposals_and_texts import proposal_model, text_model

__all__ = ["documents_behind", "proposal_model", "text_model"]
