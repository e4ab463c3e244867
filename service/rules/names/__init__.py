"""From what a user calls a product to its names in 別表第十 and the safety standards that fit it."""

from service.rules.names.index import Fit, NameIndex, NameMatch
from service.rules.names.printed import ProductName
from service.rules.names.terms import Term, Vocabulary

__all__ = ["Fit", "NameIndex", "NameMatch", "ProductName", "Term", "Vocabulary"]
