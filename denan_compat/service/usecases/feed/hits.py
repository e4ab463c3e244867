"""Use service.usecases.feed.affected."""

from service.usecases.feed.affected import affected_items as hit_items
from service.usecases.feed.affected import former_rows, is_in_time, with_rows

__all__ = ["former_rows", "hit_items", "is_in_time", "with_rows"]
