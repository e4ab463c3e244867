"""Use service.language.phrases."""

from service.language.phrases import cite, cite_first, fields_words

__all__ = ["cite", "cite_first", "fields_words"]
