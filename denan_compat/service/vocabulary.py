"""Use service.ledger.vocabulary."""

from service.ledger.vocabulary import english_title, vocabulary

__all__ = ["english_title", "vocabulary"]
