"""Use service.language.summary."""

from service.language.summary import MOST_NAMED, ends_to_tell, other_texts, soonest_ends

__all__ = ["MOST_NAMED", "ends_to_tell", "other_texts", "soonest_ends"]
