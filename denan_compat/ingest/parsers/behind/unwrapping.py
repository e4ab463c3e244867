"""Use ingest.parsers.proposals_and_texts.unwrapping."""

from ingest.parsers.proposals_and_texts.unwrapping import (
    ends_sentence,
    joined,
    running_head,
    unwrap,
    width,
    without_head,
)

__all__ = ["ends_sentence", "joined", "running_head", "unwrap", "width", "without_head"]
