"""Use ingest.messages.Message and service.language.show."""

from denan_compat.service.language.catalogue import Catalogue
from denan_compat.service.language.terms import TERMS, status_words

__all__ = ["TERMS", "Catalogue", "status_words"]
