"""Use service.usecases.digest.feed_contents."""

from service.usecases.digest.feed_contents import MOST_CHANGES, Followed, Happening, followed_changes, followed_days

__all__ = ["MOST_CHANGES", "Followed", "Happening", "followed_changes", "followed_days"]
