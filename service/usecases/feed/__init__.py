"""The change feed: which events there are, how they are written, and how they are read."""
