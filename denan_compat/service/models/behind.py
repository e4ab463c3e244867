"""Use service.models.proposals_and_texts."""

from service.models.proposals_and_texts import (
    Article,
    Basis,
    Deviation,
    DocumentBehind,
    Heading,
    Named,
    Passage,
    Proposal,
    StandardText,
    TextClause,
    TextOutline,
)

__all__ = [
    "Article",
    "Basis",
    "Deviation",
    "DocumentBehind",
    "Heading",
    "Named",
    "Passage",
    "Proposal",
    "StandardText",
    "TextClause",
    "TextOutline",
]
